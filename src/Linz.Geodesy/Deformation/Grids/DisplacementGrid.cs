using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector128;
using Pair = System.Runtime.Intrinsics.Vector128<double>;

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

    // East, then north.
    private readonly Pair _origin = Create(bounds.WestDegrees, bounds.SouthDegrees), _lastCell = Create(columns - 2.0, rows - 2.0);
    private readonly Pair _cellsPerDegree = CellsPerDegree(bounds, columns, rows),
        _cellDegrees = Pair.One / CellsPerDegree(bounds, columns, rows);

    public GeographicBounds Bounds { get; } = bounds.Widen(EdgeDegrees);

    public int Columns => columns;

    public int Rows => rows;

    public Vector128<float>[] Load() => _nodes.Value;

    /// <summary>East, north and up at a point within <see cref="Bounds"/>.</summary>
    public Vector3D At(double latitude, double longitude)
    {
        (double x, double y) = ((longitude - _origin[0]) * _cellsPerDegree[0], (latitude - _origin[1]) * _cellsPerDegree[1]);
        (int column, int row) = (Math.Min((int)x, columns - 2), Math.Min((int)y, rows - 2));
        ReadOnlySpan<Vector128<float>> nodes = Load().AsSpan((row * columns) + column);
        Vector256<double> south = Vector256.Lerp(Widen(nodes[0]), Widen(nodes[1]), Vector256.Create(x - column));
        Vector256<double> north = Vector256.Lerp(Widen(nodes[columns]), Widen(nodes[columns + 1]), Vector256.Create(x - column));
        Vector256<double> value = Vector256.Lerp(south, north, Vector256.Create(y - row));
        return new Vector3D(value[0], value[1], value[2]);
    }

    /// <summary>Fetches the cell that holds a point within <see cref="Bounds"/>. Returns the degrees to its nearest edge.</summary>
    /// <remarks>
    /// Call <see cref="Load"/> first. A call in here, even one never made, would push the loop's vectors out of registers.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Fetch(Pair place, ref GridCell cell)
    {
        Pair cells = (place - _origin) * _cellsPerDegree, corner = MinNative(Truncate(cells), _lastCell), across = cells - corner;
        int first = (double.ConvertToIntegerNative<int>(corner[1]) * columns) + double.ConvertToIntegerNative<int>(corner[0]);
        ReadOnlySpan<Vector128<float>> nodes = _nodes.Loaded;
        cell.SouthWest = nodes[first];
        cell.SouthEast = nodes[first + 1];
        cell.NorthWest = nodes[first + columns];
        cell.NorthEast = nodes[first + columns + 1];
        cell.Across = across;
        cell.PerDegree = _cellsPerDegree;
        return Pairs.Least(MinNative(across, Pair.One - across) * _cellDegrees);
    }

    /// <summary>Lists the longitudes of the columns and the latitudes of the rows.</summary>
    public void AddLines(List<double> longitudes, List<double> latitudes)
    {
        longitudes.AddRange(Enumerable.Range(0, columns).Select(column => _origin[0] + (column * _cellDegrees[0])));
        latitudes.AddRange(Enumerable.Range(0, rows).Select(row => _origin[1] + (row * _cellDegrees[1])));
    }

    private static Pair CellsPerDegree(GeographicBounds bounds, int columns, int rows) =>
        Create((columns - 1) / (bounds.EastDegrees - bounds.WestDegrees), (rows - 1) / (bounds.NorthDegrees - bounds.SouthDegrees));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widen(Vector128<float> node) => Vector256.WidenLower(node.ToVector256Unsafe());
}
