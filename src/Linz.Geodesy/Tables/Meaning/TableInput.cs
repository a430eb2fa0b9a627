using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Recognises what kind of file a table operation has been given, by its content, and opens it as a table.</summary>
internal static class TableInput
{
    private const int LinesToRecognise = 20;

    private static readonly PositionFormat[] Formats = [SolutionRows.Format, RtklibSolution.Format, NmeaLog.Format, SnapCoordinates.Format];

    /// <summary>The format of the text, or null for a table with headings of its own. Nothing is read.</summary>
    public static PositionFormat? Recognise(LineReader lines, TextOptions options)
    {
        // A pipe may pause before it has shown what it is, so wait for more only while nothing is recognised.
        for (int seen = 0; ; seen = lines.Peek(LinesToRecognise).Length)
        {
            bool hasMore = lines.PeekAt(seen) is not null && seen < LinesToRecognise;
            string[] head = lines.Peek(LinesToRecognise);
            PositionFormat? format = Array.Find(Formats, format => format.Recognises(lines, head));
            if (format is not null || !hasMore || options.Columns is not null || HeaderSearch.IsAmong(head, PointColumns.AreIn))
            {
                return format;
            }
        }
    }

    public static PositionTable Open(
        LineReader lines, PositionFormat? format, TextOptions options, Func<CoordinateSolution, SolutionRows> rowsOf)
    {
        if (format is null)
        {
            return new PositionTable(TableReader.Open(lines, options, PointColumns.AreIn, PointColumns.Expected));
        }

        if (options.Columns is not null || options.Angles != AngleFormat.Degrees)
        {
            string unwanted = $"{OptionName.Columns} and {OptionName.Angles}";
            throw new GeodesyFormatException(lines.Name, 0, $"found {format.Title}, whose layout is fixed; {unwanted} are for tables");
        }

        return format.Open(new PositionFile(lines, lines.Peek(LinesToRecognise), rowsOf)) with { Format = format.Title };
    }
}
