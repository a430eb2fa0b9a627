using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Deformation;

/// <summary>The working storage for summing a gridded model over a block of points.</summary>
internal struct GridSums
{
    /// <summary>East, north, up and a spare for each point.</summary>
    public PerPoint Sums;

    /// <summary>The time factors of the component being added.</summary>
    public Lanes Factor;

    /// <summary>In the grid being added, the index of each point's south-west node, and the weights of its four.</summary>
    public Lanes Node, SouthWest, SouthEast, NorthWest, NorthEast;

    [InlineArray(Lanes.Points)]
    public struct PerPoint
    {
        private Vector256<double> _first;
    }
}
