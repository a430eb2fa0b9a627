using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>The Plate Boundary Observatory's pos format, which GAMIT/GLOBK also writes.</summary>
internal static class PboSeries
{
    private const int LeastFields = 24;
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public static bool Recognises(string[] head) => head.Any(line => line.TrimStart().StartsWith("PBO Station Position", AnyCase));

    public static StationSeries[] Read(LineReader lines)
    {
        var rows = new SeriesRows(lines);
        (string code, string frameName) = (rows.CodeInName, "");
        while (lines.ReadLine()?.Trim() is { } line && !line.StartsWith("*YYYYMMDD", AnyCase))
        {
            string value = line[(line.IndexOf(':', StringComparison.Ordinal) + 1)..].Trim();
            code = line.StartsWith("4-character ID", AnyCase) ? value : code;
            frameName = line.StartsWith("PBO", AnyCase) ? value : frameName;
        }

        foreach (string[] fields in lines.Records())
        {
            ReadOnlySpan<string> at = fields.Length >= LeastFields ? fields : throw lines.WrongCount(fields, "24 or 25");
            rows.Add(
                code,
                rows.ModifiedJulianDate(lines.Number(at[2], "a modified Julian date")),
                new GeocentricPosition(lines.Vector(at[3..], "a coordinate")),
                SeriesRows.Covariance(lines.StandardErrors(at[6..]), lines.Vector(at[9..], "a correlation")));
        }

        // A plate-fixed frame such as NAM14 is none of ours, and stays unknown.
        _ = ReferenceFrame.TryParse(frameName, out ReferenceFrame? frame);
        return Array.ConvertAll(rows.Build(), series => series with { Frame = frame });
    }
}
