using System.Buffers.Binary;
using System.Text;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Reads the binary NTv2 form of a horizontal grid, in either byte order.</summary>
/// <remarks>
/// The file, and then each sub-grid, has a header of eleven records: an 8-byte name and an 8-byte value. Angles are in arc seconds, with
/// longitudes positive west. A node is four floats, the shifts north and west and their errors, and nodes run westwards from the
/// south-east.
/// </remarks>
internal sealed class Ntv2Grid(byte[] bytes, string name)
{
    private const int RecordBytes = 16, HeaderRecords = 11;

    private readonly bool _isBigEndian = bytes.Length > 8 && bytes[8] != HeaderRecords;

    public static OffsetGrid Read(byte[] bytes, string name) => new Ntv2Grid(bytes, name).Read();

    private OffsetGrid Read()
    {
        if (Integer(0) != HeaderRecords || Integer(1) != HeaderRecords || Integer(2) < 1)
        {
            throw Damaged();
        }

        if (Encoding.ASCII.GetString(Value(3)).TrimEnd(' ', '\0') != "SECONDS")
        {
            throw new GeodesyFormatException(name, 0, "found another unit in GS_TYPE; expected SECONDS");
        }

        var layers = new List<(double Cell, GridLayer Layer)>();
        for (int first = HeaderRecords; layers.Count < Integer(2); first += HeaderRecords + Integer(first + 10))
        {
            layers.Add((Number(first + 8) * Number(first + 9), Layer(first)));
        }

        // A child is always finer than its parent.
        return new OffsetGrid(name, OffsetKind.Horizontal, [.. layers.OrderBy(layer => layer.Cell).Select(layer => layer.Layer)]);
    }

    private GridLayer Layer(int first)
    {
        (double south, double north, double east, double west) =
            (Number(first + 4), Number(first + 5), Number(first + 6), Number(first + 7));
        (double rows, double columns) =
            (Math.Round((north - south) / Number(first + 8)) + 1, Math.Round((west - east) / Number(first + 9)) + 1);
        int count = Integer(first + 10), data = (first + HeaderRecords) * RecordBytes;
        if (!(rows >= 2 && columns >= 2 && rows * columns == count) || count > InputLimits.GridNodes
            || data + ((long)count * RecordBytes) > bytes.Length)
        {
            throw Damaged();
        }

        GeographicBounds nodes = GtxGrid.Checked(new(-west / 3600, south / 3600, -east / 3600, north / 3600), name);
        (int, int) size = ((int)columns, (int)rows);

        // Read backwards, the nodes run eastwards from the north-west.
        return new GridLayer(nodes, size, size, [1 / 3600.0, -1 / 3600.0], (band, _) =>
            [.. Enumerable.Range(0, count).Select(node => Single(data + ((count - 1 - node) * RecordBytes) + (4 * band)))]);
    }

    private ReadOnlySpan<byte> Value(int record) =>
        (record + 1L) * RecordBytes <= bytes.Length ? bytes.AsSpan((record * RecordBytes) + 8, 8) : throw Damaged();

    private int Integer(int record) =>
        _isBigEndian ? BinaryPrimitives.ReadInt32BigEndian(Value(record)) : BinaryPrimitives.ReadInt32LittleEndian(Value(record));

    private double Number(int record) =>
        _isBigEndian ? BinaryPrimitives.ReadDoubleBigEndian(Value(record)) : BinaryPrimitives.ReadDoubleLittleEndian(Value(record));

    private float Single(int at) =>
        _isBigEndian ? BinaryPrimitives.ReadSingleBigEndian(bytes.AsSpan(at)) : BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(at));

    private GeodesyFormatException Damaged() => new(name, 0, "the NTv2 grid is damaged or cut short");
}
