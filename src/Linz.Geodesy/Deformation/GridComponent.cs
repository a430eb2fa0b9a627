using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Deformation;

/// <summary>One term of a gridded model: a set of grids times a function of time.</summary>
internal sealed class GridComponent
{
    private readonly Lazy<NestedGrids> _grids;

    /// <param name="bounds">Outside this the component is zero, and its grids need not be read.</param>
    /// <param name="time">The factor.</param>
    /// <param name="readGrids">Gives the grids, finest first.</param>
    public GridComponent(GeographicBounds bounds, TimeFunction time, Func<DisplacementGrid[]> readGrids)
    {
        (Bounds, Time) = (bounds.Widen(DisplacementGrid.EdgeDegrees), time);
        _grids = new Lazy<NestedGrids>(() => new NestedGrids(readGrids(), Bounds));
    }

    public GeographicBounds Bounds { get; }

    public TimeFunction Time { get; }

    /// <summary>Whether the grids are velocities in metres per year.</summary>
    public bool IsSecular { get; init; }

    /// <summary>Whether a point that misses every grid has no value, as opposed to zero.</summary>
    public bool MustCover { get; init; }

    public IReadOnlyList<DisplacementGrid> Grids => _grids.Value.Grids;

    /// <summary>East, north and up before the time factor. They are NaN where the component has no value.</summary>
    public Vector3D At(double latitude, double longitude)
    {
        DisplacementGrid? grid = Bounds.Holds(latitude, longitude) ? _grids.Value.Search(latitude, longitude) : null;
        Vector256<double> value = grid?.At(latitude, longitude) ?? Vector256.Create(MustCover ? double.NaN : 0);
        return new Vector3D(value[0], value[1], value[2]);
    }

    /// <summary>Adds this component to the sums of the points in a block that it affects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(ref DisplacementBlock block, ref Lanes factors, Span<Vector256<double>> sums)
    {
        double shared = block.SharesEpoch ? Time.At(block.EpochOf(0)) : double.NaN;
        if (shared == 0)
        {
            return;
        }

        // One bit for each of 64 points, so that only those affected are visited, with no unpredictable test on each.
        for (int first = 0; first < Lanes.Points; first += 64)
        {
            ulong affected = 0;
            for (int k = first / Lanes.Width; k < (first + 64) / Lanes.Width; k++)
            {
                Vector512<double> inside = LaneMath.Holds(Bounds, block.Latitude[k], block.Longitude[k]);
                factors[k] = block.SharesEpoch ? Vector512.Create(shared) : Time.At(block.DecimalYear[k]);
                affected |= (inside & ~Vector512.Equals(factors[k], Vector512<double>.Zero)).ExtractMostSignificantBits() << (k * Lanes.Width);
            }

            if (affected != 0)
            {
                Add(affected, block.Latitude.Values.Slice(first, 64), block.Longitude.Values.Slice(first, 64), factors.Values.Slice(first, 64), sums.Slice(first, 64));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ulong points, Span<double> latitude, Span<double> longitude, Span<double> factors, Span<Vector256<double>> sums)
    {
        NestedGrids grids = _grids.Value;
        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points);
            if (grids.Find(latitude[i], longitude[i]) is { } grid)
            {
                sums[i] = Vector256.MultiplyAddEstimate(grid.At(latitude[i], longitude[i]), Vector256.Create(factors[i]), sums[i]);
            }
            else if (MustCover || double.IsNaN(factors[i]))
            {
                sums[i] = Vector256.Create(double.NaN);
            }
        }
    }
}
