using System.Runtime.CompilerServices;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>Two numbers that are bilinear near a point: d(x, y) = Value + PerEast x + (PerNorth + Twist x) y, for x and y in degrees.</summary>
/// <remarks>
/// A grid is one facet within each cell, so a sum of grids is one facet as far as the nearest edge of any of their cells. Two numbers
/// fill the one width of vector that every processor has.
/// </remarks>
internal struct Facet
{
    public Pair Value, PerEast, PerNorth, Twist;

    /// <summary>The value at an offset east and north.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Pair At(Pair offset)
    {
        (Pair x, Pair y) = (Pairs.First(offset), Pairs.Second(offset));
        return Pairs.MultiplyAdd(Pairs.MultiplyAdd(Twist, x, PerNorth), y, Pairs.MultiplyAdd(PerEast, x, Value));
    }

    /// <summary>Becomes one facet plus a multiple of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetTo(in Facet first, in Facet second, Pair factor)
    {
        Value = Pairs.MultiplyAdd(second.Value, factor, first.Value);
        PerEast = Pairs.MultiplyAdd(second.PerEast, factor, first.PerEast);
        PerNorth = Pairs.MultiplyAdd(second.PerNorth, factor, first.PerNorth);
        Twist = Pairs.MultiplyAdd(second.Twist, factor, first.Twist);
    }

    /// <summary>Adds one cell of a grid, times a factor, as seen from a point in it.</summary>
    /// <param name="southWest">A node's value.</param>
    /// <param name="southEast">A node's value.</param>
    /// <param name="northWest">A node's value.</param>
    /// <param name="northEast">A node's value.</param>
    /// <param name="across">How far across the cell the point is, east and north, from 0 to 1.</param>
    /// <param name="cellsPerDegree">East and north.</param>
    /// <param name="factor">In both places.</param>
    /// <param name="withSlopes">False if only <see cref="Value"/> is wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(
        Pair southWest, Pair southEast, Pair northWest, Pair northEast, Pair across, Pair cellsPerDegree, Pair factor, bool withSlopes)
    {
        Pair alongSouth = southEast - southWest, twist = northEast - northWest - alongSouth;
        Pair northwards = Pairs.MultiplyAdd(twist, Pairs.First(across), northWest - southWest);
        Pair value = Pairs.MultiplyAdd(northwards, Pairs.Second(across), Pairs.MultiplyAdd(alongSouth, Pairs.First(across), southWest));
        Value = Pairs.MultiplyAdd(value, factor, Value);
        if (withSlopes)
        {
            Pair scales = cellsPerDegree * factor;
            PerEast = Pairs.MultiplyAdd(Pairs.MultiplyAdd(twist, Pairs.Second(across), alongSouth), Pairs.First(scales), PerEast);
            PerNorth = Pairs.MultiplyAdd(northwards, Pairs.Second(scales), PerNorth);
            Twist = Pairs.MultiplyAdd(twist, Pairs.First(scales) * Pairs.Second(cellsPerDegree), Twist);
        }
    }
}

/// <summary>A sum of grids about a point.</summary>
internal struct FacetSum
{
    /// <summary>Metres east and north.</summary>
    public Facet Horizontal;

    /// <summary>Metres up, and a spare.</summary>
    public Facet Vertical;

    /// <summary>The facets hold for at least this many degrees along each axis.</summary>
    public double Reach;
}
