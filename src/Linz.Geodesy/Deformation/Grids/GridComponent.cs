using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Deformation;

/// <summary>One term of a gridded model: a set of grids times a function of time.</summary>
internal sealed class GridComponent
{
    private readonly LoadOnce<DisplacementGrid[]> _grids;

    /// <param name="bounds">Outside this the component is zero, and its grids need not be read.</param>
    /// <param name="time">The factor.</param>
    /// <param name="readGrids">Gives the grids, finest first. The first to hold a point supplies its whole value.</param>
    public GridComponent(GeographicBounds bounds, TimeFunction time, Func<DisplacementGrid[]> readGrids)
    {
        (Bounds, Time) = (bounds.Widen(DisplacementGrid.EdgeDegrees), time);
        _grids = new LoadOnce<DisplacementGrid[]>(readGrids);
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

    /// <summary>Adds this component to the sums of some of a block's points, and returns those for which it has no value.</summary>
    /// <remarks>A set of points is a bit for each, so that only those affected are visited, with no unpredictable test on each.</remarks>
    [MethodImpl(Lanes.Kernel)]
    public ulong AddTo(ulong points, ref DisplacementBlock block, ref GridSums work)
    {
        ulong pending = block.Within(Bounds, points), undated = 0;
        if (pending == 0)
        {
            return 0;
        }

        double shared = block.SharesEpoch ? Time.At(block.EpochOf(0)) : double.NaN;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Vector512<double> factor = work.Factor[k] = block.SharesEpoch ? Vector512.Create(shared) : Time.At(block.DecimalYear[k]);
            pending &= ~Lanes.PointsOf(Vector512.Equals(factor, Vector512<double>.Zero), k);
            undated |= Lanes.PointsOf(Vector512.IsNaN(factor), k);
        }

        for (int index = 0; pending != 0 && index < _grids.Value.Length; index++)
        {
            DisplacementGrid grid = _grids.Value[index];
            if (block.Within(grid.Bounds, pending) is not 0 and var inside)
            {
                grid.AddTo(inside, ref block, ref work);
                pending &= ~inside;
            }
        }

        return MustCover ? pending : pending & undated;
    }
}
