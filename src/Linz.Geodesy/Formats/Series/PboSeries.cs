using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>The Plate Boundary Observatory's pos format, which GAMIT/GLOBK also writes, and the CSV that EarthScope makes of it.</summary>
internal static class PboSeries
{
    private const int LeastFields = 24, LinesOfHeader = 100;
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public static bool Recognises(string[] head) =>
        head.Any(line => line.TrimStart(' ', '\t', '"').StartsWith("PBO Station Position", AnyCase));

    public static StationSeries[] Read(LineReader lines, SeriesRows rows)
    {
        string[] head = lines.Peek(LinesOfHeader);
        string code = Value(head, "4-character ID") ?? rows.CodeInName;

        // A plate-fixed frame such as NAM14 is none of ours, and stays unknown.
        _ = ReferenceFrame.TryParse(Value(head, "Reference Frame") ?? "", out ReferenceFrame? frame);
        StationSeries[] read = Value(head, "Date") is null ? ReadPositions(lines, rows, code) : TableSeries.Read(lines, rows, code);
        return Array.ConvertAll(read, series => series with { Frame = frame });
    }

    // What follows a label that starts a line or a sentence, after a colon in the pos file or a separator in the CSV.
    private static string? Value(string[] head, string label) =>
    (
        from line in head
        let cells = line.Split([':', ',', ';', '\t'], 3)
        where cells.Length > 1 && cells[0].Split('.')[^1].Trim(' ', '"').Equals(label, AnyCase)
        select cells[1].Trim(' ', '"')
    ).FirstOrDefault();

    // Version 1.1 ends its header with a line of headings. Version 1.0 has none, and goes straight on to rows that start with a date.
    private static StationSeries[] ReadPositions(LineReader lines, SeriesRows rows, string code)
    {
        bool isData = false;
        foreach (string[] fields in lines.Records())
        {
            bool isHeadings = !isData && fields[0].StartsWith("*YYYYMMDD", AnyCase);
            isData |= isHeadings || fields[0].All(char.IsAsciiDigit)
                || (fields.Length >= LeastFields && NumberText.TryParse(fields[3], out _));
            if (isData && !isHeadings)
            {
                ReadOnlySpan<string> at = fields.Length >= LeastFields ? fields : throw lines.WrongCount(fields, "24 or 25");
                rows.Add(
                    code,
                    rows.ModifiedJulianDate(lines.Number(at[2], "a modified Julian date")),
                    new GeocentricPosition(lines.Vector(at[3..], "a coordinate")),
                    SeriesRows.Covariance(lines.StandardErrors(at[6..]), lines.Vector(at[9..], "a correlation")));
            }
        }

        return rows.Build();
    }
}
