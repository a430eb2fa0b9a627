using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Linz.Geodesy.LaneMath;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// A regular latitude-longitude grid of east, north and up, interpolated bilinearly. Its nodes are read when first needed.
/// </summary>
/// <remarks>
/// A node is three single-precision numbers and a spare, so that one load fetches it. Rows run from south to north.
/// An undefined node is NaN.
/// </remarks>
internal sealed class DisplacementGrid(GeographicBounds bounds, int columns, int rows, Func<Vector128<float>[]> load)
{
    /// <summary>A point this close to an edge, about 0.01 mm, is on it. It allows for rounding in a file's origin and spacing.</summary>
    public const double EdgeDegrees = 1e-10;

    private readonly LoadOnce<Vector128<float>[]> _nodes = new(load);
    private readonly double _west = bounds.WestDegrees, _south = bounds.SouthDegrees;
    private readonly double _columnsPerDegree = (columns - 1) / (bounds.EastDegrees - bounds.WestDegrees);
    private readonly double _rowsPerDegree = (rows - 1) / (bounds.NorthDegrees - bounds.SouthDegrees);

    public GeographicBounds Bounds { get; } = bounds.Widen(EdgeDegrees);

    public int Columns => columns;

    public int Rows => rows;

    public Vector128<float>[] Load() => _nodes.Value;

    /// <summary>East, north and up at a point within <see cref="Bounds"/>.</summary>
    public Vector3D At(double latitude, double longitude)
    {
        (double x, double y) = ((longitude - _west) * _columnsPerDegree, (latitude - _south) * _rowsPerDegree);
        (int column, int row) = (Math.Min((int)x, columns - 2), Math.Min((int)y, rows - 2));
        ReadOnlySpan<Vector128<float>> nodes = Load().AsSpan((row * columns) + column);
        Vector256<double> south = Vector256.Lerp(Widen(nodes[0]), Widen(nodes[1]), Vector256.Create(x - column));
        Vector256<double> north = Vector256.Lerp(Widen(nodes[columns]), Widen(nodes[columns + 1]), Vector256.Create(x - column));
        Vector256<double> value = Vector256.Lerp(south, north, Vector256.Create(y - row));
        return new Vector3D(value[0], value[1], value[2]);
    }

    /// <summary>
    /// Adds <see cref="At"/> times a factor to the sums of some of a block's points, which are within <see cref="Bounds"/>.
    /// </summary>
    /// <remarks>Cells and weights are found eight points at a time, which leaves each point only its four loads.</remarks>
    [MethodImpl(Lanes.Kernel)]
    public void AddTo(ulong points, ref DisplacementBlock block, ref GridSums work)
    {
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Wide x = (block.Longitude[k] - All(_west)) * _columnsPerDegree, y = (block.Latitude[k] - All(_south)) * _rowsPerDegree;
            Wide column = Vector512.MinNative(Vector512.Truncate(x), All(columns - 2));
            Wide row = Vector512.MinNative(Vector512.Truncate(y), All(rows - 2));
            Wide north = (y - row) * work.Factor[k], south = work.Factor[k] - north;
            work.Node[k] = (row * columns) + column;
            (work.SouthEast[k], work.NorthEast[k]) = (south * (x - column), north * (x - column));
            (work.SouthWest[k], work.NorthWest[k]) = (south - work.SouthEast[k], north - work.NorthEast[k]);
        }

        (Vector128<float>[] nodes, int width) = (Load(), columns);
        for (; points != 0; points &= points - 1)
        {
            int i = BitOperations.TrailingZeroCount(points) & (Lanes.Points - 1);
            int node = double.ConvertToIntegerNative<int>(work.Node.Values[i]);
            Vector256<double> south = (Widen(nodes[node]) * work.SouthWest.Values[i]) + (Widen(nodes[node + 1]) * work.SouthEast.Values[i]);
            Vector256<double> north =
                (Widen(nodes[node + width]) * work.NorthWest.Values[i]) + (Widen(nodes[node + width + 1]) * work.NorthEast.Values[i]);
            work.Sums[i] += south + north;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widen(Vector128<float> node) => Vector256.WidenLower(node.ToVector256Unsafe());
}
