namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>An observation of unit variance: a weighted sum of one site's east, north and up in millimetres.</summary>
internal readonly record struct SiteRow(int Site, Vector3D Weights, double Value);
