using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Linz.Geodesy.LaneMath;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy;

/// <summary>One regular lattice of an <see cref="OffsetGrid"/>, interpolated bilinearly and decoded a tile at a time.</summary>
/// <remarks>
/// Rows run from north to south. A node is NaN until its tile is decoded, and stays so if it has no value. A look-up therefore tests
/// nothing on its way: only a NaN result sends it to see whether a tile is missing.
/// </remarks>
internal sealed class GridLayer
{
    // A point this close to an edge, about 0.01 mm, is on it. It allows for rounding in a file's origin and spacing.
    private const double EdgeDegrees = 1e-10;

    private readonly (int Columns, int Rows) _size, _tile;
    private readonly double _west, _north, _columnsPerDegree, _rowsPerDegree;
    private readonly int _lastCell;
    private readonly double[] _units;
    private readonly Func<int, int, float[]> _readTile;
    private readonly LoadOnce<float[][]> _bands;
    private readonly bool[] _isDecoded;

    /// <param name="nodes">The outermost nodes.</param>
    /// <param name="size">The number of nodes each way.</param>
    /// <param name="tile">The size of a tile. Tiles are numbered in rows from the north-west, and the last may overhang.</param>
    /// <param name="units">For each band, what its values are multiplied by to give metres or degrees.</param>
    /// <param name="readTile">Gives the rows of a band and a tile, each as long as a whole tile's.</param>
    public GridLayer(
        GeographicBounds nodes, (int Columns, int Rows) size, (int Columns, int Rows) tile, double[] units,
        Func<int, int, float[]> readTile)
    {
        (_size, _tile, _units, _readTile, _west, _north) = (size, tile, units, readTile, nodes.WestDegrees, nodes.NorthDegrees);
        _columnsPerDegree = (size.Columns - 1) / (nodes.EastDegrees - _west);
        _rowsPerDegree = (size.Rows - 1) / (_north - nodes.SouthDegrees);

        // A grid that goes round the world has one more cell, between its last column and its first.
        bool wraps = Math.Abs((size.Columns / _columnsPerDegree) - 360) < 1e-6;
        _lastCell = size.Columns - (wraps ? 1 : 2);
        Bounds = new GeographicBounds(_west, nodes.SouthDegrees, wraps ? _west + 360 : nodes.EastDegrees, _north).Widen(EdgeDegrees);
        _isDecoded = new bool[TileOf(size.Columns - 1, size.Rows - 1) + 1];
        _bands = new LoadOnce<float[][]>(() => [.. units.Select(_ => Undecoded(size.Columns * size.Rows))]);
    }

    public GeographicBounds Bounds { get; }

    /// <summary>How many tiles have been decoded, out of how many.</summary>
    public (int Decoded, int All) Tiles => (_isDecoded.AsSpan().Count(true), _isDecoded.Length);

    /// <summary>
    /// A band's value at a point within <see cref="Bounds"/>, with the longitude as they spell it. NaN beside a missing node.
    /// </summary>
    public double At(double latitude, double longitude, int band)
    {
        (double x, double y) = ((longitude - _west) * _columnsPerDegree, (_north - latitude) * _rowsPerDegree);
        (int west, int north) = (Math.Min((int)x, _lastCell), Math.Min((int)y, _size.Rows - 2));
        int east = west + 1 == _size.Columns ? 0 : west + 1;
        double value = Interpolate(_bands.Value[band].AsSpan(north * _size.Columns), west, east, x - west, y - north);
        if (double.IsNaN(value))
        {
            Decode(TileOf(west, north), TileOf(east, north), TileOf(west, north + 1), TileOf(east, north + 1));
            value = Interpolate(_bands.Value[band].AsSpan(north * _size.Columns), west, east, x - west, y - north);
        }

        return value * _units[band];
    }

    /// <summary>
    /// The same for a block of points. It gives NaN outside, across the seam of a global grid, and in a tile not yet decoded.
    /// </summary>
    [MethodImpl(Lanes.Kernel)]
    public void At(ref Lanes latitude, ref Lanes longitude, int band, ref Lanes values)
    {
        // Adding 2⁵² leaves a whole number in a double's low bits, which is far quicker than converting it.
        const double ToBits = 1L << 52;
        Lanes nodes = default, across = default, down = default;
        (int columns, double centre, double unit) = (_size.Columns, Bounds.CentreLongitude, _units[band]);
        (Wide west, Wide north, Wide perEast, Wide perSouth) = (All(_west), All(_north), All(_columnsPerDegree), All(_rowsPerDegree));
        (Wide lastColumn, Wide lastRow) = (All(columns - 1), All(_size.Rows - 1));
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Wide x = (Wrap(longitude[k], centre) - west) * perEast, y = (north - latitude[k]) * perSouth;
            Wide inside = Exceeds(Vector.MinNative(x, y), Wide.Zero) & Exceeds(lastColumn, x) & Exceeds(lastRow, y);
            (Wide column, Wide row) = (Vector.Floor(x), Vector.Floor(y));
            (nodes[k], across[k], down[k]) = ((inside & ((row * columns) + column)) + All(ToBits), OnlyWhere(inside, x - column), y - row);
        }

        // Two neighbours in a row come in one load.
        ref float first = ref MemoryMarshal.GetArrayDataReference(_bands.Value[band]);
        Lanes left = default, right = default;
        for (int i = 0; i < Lanes.Points; i++)
        {
            ref float node = ref Unsafe.Add(ref first, (int)BitConverter.DoubleToInt64Bits(nodes.Values[i]));
            Vector128<double> above = Neighbours(ref node), below = Neighbours(ref Unsafe.Add(ref node, columns));
            Vector128<double> between = Pairs.MultiplyAdd(below - above, Vector128.Create(down.Values[i]), above);
            (left.Values[i], right.Values[i]) = (between[0], between[1]);
        }

        for (int k = 0; k < Lanes.Vectors; k++)
        {
            values[k] = Vector.MultiplyAddEstimate(right[k] - left[k], across[k], left[k]) * unit;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector128<double> Neighbours(ref float node) =>
            Vector128.WidenLower(
                Vector128.CreateScalarUnsafe(Unsafe.ReadUnaligned<double>(ref Unsafe.As<float, byte>(ref node))).AsSingle());
    }

    public void DecodeAll() => Decode([.. Enumerable.Range(0, _isDecoded.Length)]);

    private static float[] Undecoded(int count)
    {
        float[] nodes = GC.AllocateUninitializedArray<float>(count);
        Array.Fill(nodes, float.NaN);
        return nodes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Interpolate(ReadOnlySpan<float> rows, int west, int east, double across, double down) => double.Lerp(
        double.Lerp(rows[west], rows[east], across), double.Lerp(rows[_size.Columns + west], rows[_size.Columns + east], across), down);

    private int TilesAcross => ((_size.Columns - 1) / _tile.Columns) + 1;

    private int TileOf(int column, int row) => (row / _tile.Rows * TilesAcross) + (column / _tile.Columns);

    private void Decode(params ReadOnlySpan<int> tiles)
    {
        lock (_isDecoded)
        {
            foreach (int tile in tiles)
            {
                (int top, int left) = (tile / TilesAcross * _tile.Rows, tile % TilesAcross * _tile.Columns);
                for (int band = 0; !_isDecoded[tile] && band < _bands.Value.Length; band++)
                {
                    float[] values = _readTile(band, tile);
                    for (int row = 0; row < Math.Min(_tile.Rows, _size.Rows - top); row++)
                    {
                        values.AsSpan(row * _tile.Columns, Math.Min(_tile.Columns, _size.Columns - left))
                            .CopyTo(_bands.Value[band].AsSpan(((top + row) * _size.Columns) + left));
                    }
                }

                _isDecoded[tile] = true;
            }
        }
    }
}
