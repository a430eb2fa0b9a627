namespace Linz.Geodesy.Frames;

/// <summary>
/// The sign of a Helmert transform's rotations. There is no default, because the wrong one gives a plausible wrong answer.
/// </summary>
public enum RotationConvention
{
    /// <summary>The rotation turns the point. Used by the IERS, the 2008 GNS report and EPSG method 1053.</summary>
    PositionVector = 1,

    /// <summary>The rotation turns the axes, so the signs are opposite. Used by LINZ's older standard and EPSG method 1056.</summary>
    CoordinateFrame = 2,
}
