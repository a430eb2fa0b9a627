using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>One term of a gridded model: a set of grids times a function of time.</summary>
internal sealed class GridComponent
{
    private readonly LoadOnce<DisplacementGrid[]> _grids;
    private volatile BoundsIndex? _index;

    /// <param name="bounds">Outside this the component is zero, and its grids need not be read.</param>
    /// <param name="time">The factor.</param>
    /// <param name="readGrids">Gives the grids, finest first. The first to hold a point supplies its whole value.</param>
    public GridComponent(GeographicBounds bounds, TimeFunction time, Func<DisplacementGrid[]> readGrids)
    {
        (Bounds, Time) = (bounds.Widen(DisplacementGrid.EdgeDegrees), time);
        _grids = new LoadOnce<DisplacementGrid[]>(readGrids);
    }

    public GeographicBounds Bounds { get; }

    /// <summary>Outside this the component adds nothing. Once the grids are known it may be much less than the bounds.</summary>
    public GeographicBounds Cover => _index is { } index && !MustCover && Time.IsAlwaysDefined ? index.Cover : Bounds;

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

    /// <summary>Adds the component, times its factors, to the sums about a set of a block's points.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(Span<FacetSum> sums, ulong points, ref DisplacementBlock block, ref Lanes factors)
    {
        // A point that is only near the component must not cause its file to be read.
        if (points == 0 || (_index is null && !HoldsAny(points, ref block)))
        {
            for (; points != 0; points &= points - 1)
            {
                sums[BitOperations.TrailingZeroCount(points)].Reach = 0;
            }

            return;
        }

        // Finding every point's grid first lets the fetches of the second loop overlap.
        (BoundsIndex index, DisplacementGrid[] grids, bool withSlopes) = (Index(), _grids.Value, block.Iterates);
        Span<int> found = stackalloc int[Lanes.Points];
        for (ulong left = points; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            if ((found[i] = index.First(block.Latitude.Values[i], block.Longitude.Values[i], ref sums[i].Reach)) >= 0)
            {
                grids[found[i]].Load();
            }
            else
            {
                AddNothing(ref sums[i], block.Latitude.Values[i], block.Longitude.Values[i], factors.Values[i]);
                points ^= 1UL << i;
            }
        }

        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points) & (Lanes.Points - 1);
            Pair place = Vector128.Create(block.Longitude.Values[i], block.Latitude.Values[i]);
            grids[found[i]].AddTo(ref sums[i], place, Vector128.Create(factors.Values[i]), withSlopes);
        }
    }

    /// <summary>The same for one point.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(ref FacetSum sum, double latitude, double longitude, double factor)
    {
        if (factor != 0 && Bounds.Holds(latitude, longitude) && Index().First(latitude, longitude, ref sum.Reach) is >= 0 and var grid)
        {
            _grids.Value[grid].Load();
            _grids.Value[grid].AddTo(ref sum, Vector128.Create(longitude, latitude), Vector128.Create(factor), withSlopes: true);
        }
        else if (factor != 0)
        {
            AddNothing(ref sum, latitude, longitude, factor);
        }
    }

    /// <summary>Lists every longitude and latitude at which the component stops being bilinear.</summary>
    public void AddLines(List<double> longitudes, List<double> latitudes)
    {
        longitudes.AddRange(Bounds.WestDegrees, Bounds.EastDegrees);
        latitudes.AddRange(Bounds.SouthDegrees, Bounds.NorthDegrees);
        Array.ForEach(_grids.Value, grid => grid.AddLines(longitudes, latitudes));
    }

    private BoundsIndex Index() => _index ??= new BoundsIndex(
        Bounds, Array.ConvertAll(_grids.Value, grid => grid.Bounds.Intersection(Bounds)));

    private bool HoldsAny(ulong points, ref DisplacementBlock block)
    {
        while (points != 0 && BitOperations.TrailingZeroCount(points) is var i && !Bounds.Holds(block.Latitude.Values[i], block.Longitude.Values[i]))
        {
            points &= points - 1;
        }

        return points != 0;
    }

    // A point that misses every grid has no value if the component must cover it, or has no factor then.
    private void AddNothing(ref FacetSum sum, double latitude, double longitude, double factor)
    {
        double beyond = BoundsIndex.Beyond(Bounds, latitude, longitude);
        sum.Reach = double.MinNative(sum.Reach, Math.Abs(beyond));
        sum.Horizontal.Value += Vector128.Create(beyond > 0 ? 0 : MustCover ? double.NaN : 0 * factor);
    }
}
