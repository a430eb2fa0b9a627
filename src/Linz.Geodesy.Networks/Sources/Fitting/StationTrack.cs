namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>A station's fitted curve.</summary>
/// <param name="Residuals">For each axis, the millimetres left on each day. They mean nothing on a day that has no weight.</param>
/// <param name="MillimetresAt">The curve, at a number of days since 2000.</param>
internal sealed record StationTrack(double[][] Residuals, Func<double, Vector3D> MillimetresAt);
