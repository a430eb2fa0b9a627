using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Linz.Geodesy.Deformation;

/// <summary>A regular latitude-longitude grid of east, north and up, interpolated bilinearly. Its nodes are read when first needed.</summary>
/// <remarks>
/// A node is three single-precision numbers and a spare, so that one load fetches it. Rows run from south to north. An undefined node is NaN.
/// </remarks>
internal sealed class DisplacementGrid(GeographicBounds bounds, int columns, int rows, Func<Vector128<float>[]> load)
{
    /// <summary>A point this close to an edge, about 0.01 mm, is on it. It allows for rounding in a file's origin and spacing.</summary>
    public const double EdgeDegrees = 1e-10;

    private readonly Lazy<Vector128<float>[]> _load = new(load);
    private readonly Vector128<double> _origin = Vector128.Create(bounds.WestDegrees, bounds.SouthDegrees);
    private readonly Vector128<double> _lastCell = Vector128.Create(columns - 2.0, rows - 2.0);
    private readonly Vector128<double> _cellsPerDegree =
        Vector128.Create((columns - 1) / (bounds.EastDegrees - bounds.WestDegrees), (rows - 1) / (bounds.NorthDegrees - bounds.SouthDegrees));

    private Vector128<float>[]? _nodes;

    public GeographicBounds Bounds { get; } = bounds.Widen(EdgeDegrees);

    public Vector128<float>[] Load() => _nodes = _load.Value;

    /// <summary>East, north and up at a point within <see cref="Bounds"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> At(double latitude, double longitude)
    {
        Vector128<float>[] nodes = _nodes ?? Load();
        Vector128<double> place = (Vector128.Create(longitude, latitude) - _origin) * _cellsPerDegree;
        Vector128<double> cell = Vector128.MinNative(Vector128.Truncate(place), _lastCell), within = place - cell;
        int southWest = double.ConvertToIntegerNative<int>((cell[1] * columns) + cell[0]), northWest = southWest + columns;
        Vector256<double> across = Vector256.Create(within[0]);
        Vector256<double> south = Lerp(Widen(nodes[southWest]), Widen(nodes[southWest + 1]), across);
        Vector256<double> north = Lerp(Widen(nodes[northWest]), Widen(nodes[northWest + 1]), across);
        return Lerp(south, north, Vector256.Create(within[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widen(Vector128<float> node) => Vector256.WidenLower(node.ToVector256Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Lerp(Vector256<double> from, Vector256<double> to, Vector256<double> fraction) =>
        Vector256.MultiplyAddEstimate(to - from, fraction, from);
}
