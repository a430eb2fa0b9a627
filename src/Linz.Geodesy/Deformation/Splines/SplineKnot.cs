namespace Linz.Geodesy.Deformation;

/// <summary>A corner of a cell in a <see cref="SplineGrid"/>. Its slopes are in degrees per cell along the grid's x and y.</summary>
/// <param name="LongitudeDegrees">The knot's longitude.</param>
/// <param name="LongitudePerX">The slope of longitude along x.</param>
/// <param name="LongitudePerY">The slope of longitude along y.</param>
/// <param name="LatitudeDegrees">The knot's latitude.</param>
/// <param name="LatitudePerX">The slope of latitude along x.</param>
/// <param name="LatitudePerY">The slope of latitude along y.</param>
/// <param name="RotationIndex">Which of the field's rotations applies here, from zero. Knots on one rigid plate share one.</param>
/// <param name="Slopes">Which slopes of the rotation are taken from neighbouring knots. The rest are zero.</param>
public readonly record struct SplineKnot(
    double LongitudeDegrees,
    double LongitudePerX,
    double LongitudePerY,
    double LatitudeDegrees,
    double LatitudePerX,
    double LatitudePerY,
    int RotationIndex,
    RotationSlopes Slopes);
