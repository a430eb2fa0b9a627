using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>Reads known steps in stations' positions, laid out as in Table 5 of the 2008 GNS report.</summary>
/// <remarks>A table needs <c>code</c>, <c>date</c>, and <c>east,north,up</c> in metres or <c>east_mm,north_mm,up_mm</c>.</remarks>
public static class StationOffsetFile
{
    // The largest coseismic steps ever measured on land are about a tenth of this.
    private const double LargestMetres = 100;

    /// <summary>Reads the offsets in a file, in its order.</summary>
    /// <exception cref="GeodesyFormatException">The file cannot be read as offsets.</exception>
    public static IReadOnlyList<StationOffset> Read(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return Read(lines, options);
    }

    /// <summary>Reads the offsets in a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream cannot be read as offsets.</exception>
    public static IReadOnlyList<StationOffset> Read(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines, options);
    }

    private static List<StationOffset> Read(LineReader lines, TextOptions? options)
    {
        var table = TableReader.Open(lines, options, Column.Code, Column.Epoch);
        TableHeader header = table.Header;
        (int code, int epoch) = (header.Require(Column.Code), header.Require(Column.Epoch));
        VectorColumns? steps =
            VectorColumns.FindLengths(header, "east", "north", "up") ?? VectorColumns.FindLengths(header, "de", "dn", "du");
        if (steps is not { HasThird: true })
        {
            throw header.Error("found no offsets; expected the columns east, north and up in metres, or east_mm, north_mm and up_mm");
        }

        var offsets = new List<StationOffset>();
        var seen = new HashSet<StationOffset>();
        foreach (TableRow row in table.Rows())
        {
            var offset = new StationOffset(MarkTable.ReadCode(row, code), row.Epoch(epoch), new LocalDisplacement(steps.Read(row)));
            offsets.Add(!(offset.Displacement.LengthMetres < LargestMetres) ? throw row.Error("the offset is more than 100 m")
                : seen.Add(offset with { Code = offset.Code.ToUpperInvariant() }) ? offset
                : throw row.Error($"the offset of {offset.Code} at {offset.Epoch} repeats an earlier row"));
        }

        return offsets;
    }
}
