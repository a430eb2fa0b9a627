using System.Buffers.Binary;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Reads NOAA's GTX form of a vertical grid.</summary>
/// <remarks>
/// It is big-endian, with no signature. Four doubles give the south-west node's latitude and longitude and the two spacings, in degrees,
/// and two integers the rows and columns. Then come the metres as floats, in rows from the south.
/// </remarks>
internal static class GtxGrid
{
    private const int HeaderBytes = 40, RowsInTile = 32;
    private const float NoValue = -88.8888f;

    public static OffsetGrid Read(byte[] bytes, string name)
    {
        (int rows, int columns) = bytes.Length < HeaderBytes ? (0, 0)
            : (BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(32)), BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(36)));
        if (rows < 2 || columns < 2 || (long)rows * columns > InputLimits.GridNodes || bytes.Length != HeaderBytes + (4L * rows * columns))
        {
            throw new GeodesyFormatException(name, 0, "found another format, or a file cut short; expected a GeoTIFF, NTv2 or GTX grid");
        }

        (double south, double west) = (Header(0), Header(1));
        var nodes = new GeographicBounds(west, south, west + ((columns - 1) * Header(3)), south + ((rows - 1) * Header(2)));
        return new OffsetGrid(
            name, OffsetKind.Vertical, [new(Checked(nodes, name), (columns, rows), (columns, RowsInTile), [1], ReadTile)]);

        double Header(int index) => BinaryPrimitives.ReadDoubleBigEndian(bytes.AsSpan(8 * index));

        float[] ReadTile(int band, int tile)
        {
            float[] values = new float[Math.Min(RowsInTile, rows - (tile * RowsInTile)) * columns];
            for (int i = 0; i < values.Length; i++)
            {
                int node = ((rows - 1 - (tile * RowsInTile) - (i / columns)) * columns) + (i % columns);

                // Some writers mark a missing node with a huge number instead.
                float value = BinaryPrimitives.ReadSingleBigEndian(bytes.AsSpan(HeaderBytes + (4 * node)));
                values[i] = value != NoValue && Math.Abs(value) <= 1000 ? value : float.NaN;
            }

            return values;
        }
    }

    /// <summary>Refuses a lattice that is not on the Earth.</summary>
    public static GeographicBounds Checked(GeographicBounds nodes, string name) =>
        nodes is { SouthDegrees: >= -91, NorthDegrees: <= 91, WestDegrees: >= -360, EastDegrees: <= 720 }
        && nodes.NorthDegrees - nodes.SouthDegrees > 1e-9 && nodes.EastDegrees - nodes.WestDegrees > 1e-9
            ? nodes
            : throw new GeodesyFormatException(name, 0, $"found a grid over {nodes}; expected degrees on the Earth, increasing");
}
