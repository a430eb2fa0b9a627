namespace Linz.Geodesy.Deformation;

/// <summary>The directions in which the rotation may vary at a knot. The values are those in solution.gns.</summary>
public enum RotationSlopes
{
    /// <summary>Neither, as on a rigid plate.</summary>
    None = 0,

    /// <summary>Along x only.</summary>
    AlongX = 1,

    /// <summary>Along y only.</summary>
    AlongY = 2,

    /// <summary>Along both, with the mixed derivative.</summary>
    Both = 3,
}
