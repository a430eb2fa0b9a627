using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Deformation;

/// <summary>The cell of a <see cref="DisplacementGrid"/> that holds a point.</summary>
internal struct GridCell
{
    /// <summary>A node's east, north and up.</summary>
    public Vector128<float> SouthWest, SouthEast, NorthWest, NorthEast;

    /// <summary>How far across the cell the point is, east and north, from 0 to 1.</summary>
    public Vector128<double> Across;

    /// <summary>Cells per degree, east and north.</summary>
    public Vector128<double> PerDegree;
}
