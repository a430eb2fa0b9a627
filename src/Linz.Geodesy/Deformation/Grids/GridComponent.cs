using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Deformation;

/// <summary>One term of a gridded model: a set of grids times a function of time.</summary>
internal sealed class GridComponent
{
    private readonly LoadOnce<DisplacementGrid[]> _grids;
    private readonly LoadOnce<BoundsIndex> _index;

    /// <param name="bounds">Outside this the component is zero, and its grids need not be read.</param>
    /// <param name="time">The factor.</param>
    /// <param name="readGrids">Gives the grids, finest first. The first to hold a point supplies its whole value.</param>
    public GridComponent(GeographicBounds bounds, TimeFunction time, Func<DisplacementGrid[]> readGrids)
    {
        (Bounds, Time) = (bounds.Widen(DisplacementGrid.EdgeDegrees), time);
        _grids = new LoadOnce<DisplacementGrid[]>(readGrids);
        _index = new LoadOnce<BoundsIndex>(() => new(Bounds, Array.ConvertAll(_grids.Value, grid => grid.Bounds)));
    }

    public GeographicBounds Bounds { get; }

    public TimeFunction Time { get; }

    /// <summary>Whether the grids are velocities in metres per year.</summary>
    public bool IsSecular { get; init; }

    /// <summary>Whether a point that misses every grid has no value, as opposed to zero.</summary>
    public bool MustCover { get; init; }

    public IReadOnlyList<DisplacementGrid> Grids => _grids.Value;

    /// <summary>East, north and up before the time factor, at a point within the bounds. They are NaN where there is no value.</summary>
    public Vector3D At(double latitude, double longitude)
    {
        foreach (DisplacementGrid grid in _grids.Value)
        {
            if (grid.Bounds.Holds(latitude, longitude))
            {
                return grid.At(latitude, longitude);
            }
        }

        return MustCover ? Vector3D.NaN : default;
    }

    /// <summary>Adds <see cref="At"/> times a factor to a sum about a point. Each edge that the point is near limits the sum's reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(ref FacetSum sum, double latitude, double longitude, double factor)
    {
        if (!Holds(Bounds, ref sum, latitude, longitude))
        {
            return;
        }

        (DisplacementGrid[] grids, BoundsIndex index) = (_grids.Value, _index.Value);
        for (int word = 0; word < index.Words; word++)
        {
            for (ulong near = index.Near(latitude, longitude, word); near != 0; near &= near - 1)
            {
                DisplacementGrid grid = grids[(word * BoundsIndex.WordBits) + BitOperations.TrailingZeroCount(near)];
                if (Holds(grid.Bounds, ref sum, latitude, longitude))
                {
                    grid.AddTo(ref sum, Vector128.Create(longitude, latitude), Vector128.Create(factor));
                    return;
                }
            }
        }

        sum.Horizontal.Value += Vector128.Create(MustCover ? double.NaN : 0 * factor);
    }

    /// <summary>Lists every longitude and latitude at which the component stops being bilinear.</summary>
    public void AddLines(List<double> longitudes, List<double> latitudes)
    {
        longitudes.AddRange(Bounds.WestDegrees, Bounds.EastDegrees);
        latitudes.AddRange(Bounds.SouthDegrees, Bounds.NorthDegrees);
        Array.ForEach(_grids.Value, grid => grid.AddLines(longitudes, latitudes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(GeographicBounds bounds, ref FacetSum sum, double latitude, double longitude)
    {
        double beyond = BoundsIndex.Beyond(bounds, latitude, longitude);
        sum.Reach = double.MinNative(sum.Reach, Math.Abs(beyond));
        return beyond <= 0;
    }
}
