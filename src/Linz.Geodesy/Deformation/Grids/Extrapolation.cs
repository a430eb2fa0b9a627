namespace Linz.Geodesy.Deformation;

/// <summary>What a piecewise time function does beyond its first or last point.</summary>
internal enum Extrapolation
{
    Zero,
    Constant,
    Linear,
}
