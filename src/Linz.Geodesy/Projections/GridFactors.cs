namespace Linz.Geodesy;

/// <summary>How a projection turns and stretches the ground at a point.</summary>
/// <param name="ConvergenceDegrees">
/// What is added to a true bearing to give a grid bearing, which is LINZ's sign. In New Zealand it is positive east of the central
/// meridian.
/// </param>
/// <param name="ScaleFactor">A short distance on the grid, in metres, over the same distance on the ellipsoid.</param>
public readonly record struct GridFactors(double ConvergenceDegrees, double ScaleFactor);
