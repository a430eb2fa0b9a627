using System.Runtime.CompilerServices;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// Two numbers that are bilinear near a point: d(x, y) = Value + PerEast x + (PerNorth + Twist x) y, for x and y in degrees.
/// </summary>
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

    /// <summary>Adds two of a cell's numbers, times a factor, as seen from the point that it holds.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="isVertical">Whether to take up and the spare, in place of east and north.</param>
    /// <param name="factor">In both places.</param>
    /// <param name="withSlopes">False if only <see cref="Value"/> is wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in GridCell cell, bool isVertical, Pair factor, bool withSlopes)
    {
        (Pair across, Pair cellsPerDegree) = (cell.Across, cell.PerDegree);
        Pair southWest = Pairs.Half(cell.SouthWest, isVertical), southEast = Pairs.Half(cell.SouthEast, isVertical);
        Pair northWest = Pairs.Half(cell.NorthWest, isVertical), northEast = Pairs.Half(cell.NorthEast, isVertical);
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
