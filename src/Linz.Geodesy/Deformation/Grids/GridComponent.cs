using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
    public void AddTo(Span<FacetSum> sums, ulong points, ref DisplacementBlock block, ref GridWork work)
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

        // Finding, fetching and adding are loops of their own, each short enough for the processor to overlap several points.
        DisplacementGrid[] grids = _grids.Value;
        points = Find(sums, points, ref block, ref work);
        Span<GridCell> cells = work.Cells;
        Vector128<float> anyBits = default;
        for (ulong left = points; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            ref GridCell cell = ref cells[i];
            double reach = grids[work.Grids[i]].Fetch(Vector128.Create(block.Longitude.Values[i], block.Latitude.Values[i]), ref cell);
            sums[i].Reach = double.MinNative(sums[i].Reach, reach);
            anyBits |= cell.SouthWest | cell.SouthEast | cell.NorthWest | cell.NorthEast;
        }

        // Many grids are only horizontal or only vertical. A missing factor must still show in the horizontal.
        bool withSlopes = block.Iterates;
        for (ulong left = anyBits.AsInt64()[0] != 0 || !Time.IsAlwaysDefined ? points : 0; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            sums[i].Horizontal.Add(cells[i], isVertical: false, Vector128.Create(work.Factors.Values[i]), withSlopes);
        }

        for (ulong left = anyBits.AsInt64()[1] != 0 ? points : 0; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            sums[i].Vertical.Add(cells[i], isVertical: true, Vector128.Create(work.Factors.Values[i]), withSlopes);
        }
    }

    /// <summary>The same for one point.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(ref FacetSum sum, double latitude, double longitude, double factor)
    {
        if (Bounds.Holds(latitude, longitude) && Index().First(latitude, longitude, ref sum.Reach) is >= 0 and var grid)
        {
            GridCell cell = default;
            _grids.Value[grid].Load();
            sum.Reach = double.MinNative(sum.Reach, _grids.Value[grid].Fetch(Vector128.Create(longitude, latitude), ref cell));
            sum.Horizontal.Add(cell, isVertical: false, Vector128.Create(factor), withSlopes: true);
            sum.Vertical.Add(cell, isVertical: true, Vector128.Create(factor), withSlopes: true);
        }
        else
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

    // Finds and loads each point's grid, and returns the points that have one.
    [MethodImpl(Lanes.Kernel)]
    private ulong Find(Span<FacetSum> sums, ulong points, ref DisplacementBlock block, ref GridWork work)
    {
        (BoundsIndex index, DisplacementGrid[] grids) = (Index(), _grids.Value);
        for (ulong left = points; left != 0; left &= left - 1)
        {
            int i = BitOperations.TrailingZeroCount(left) & (Lanes.Points - 1);
            int grid = work.Grids[i] = index.First(block.Latitude.Values[i], block.Longitude.Values[i], ref sums[i].Reach);
            if (grid >= 0)
            {
                grids[grid].Load();
            }
            else
            {
                AddNothing(ref sums[i], block.Latitude.Values[i], block.Longitude.Values[i], work.Factors.Values[i]);
                points ^= 1UL << i;
            }
        }

        return points;
    }

    private bool HoldsAny(ulong points, ref DisplacementBlock block)
    {
        while (points != 0 && BitOperations.TrailingZeroCount(points) is var i
            && !Bounds.Holds(block.Latitude.Values[i], block.Longitude.Values[i]))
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
