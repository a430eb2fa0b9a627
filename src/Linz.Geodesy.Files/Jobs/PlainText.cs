namespace Linz.Geodesy.Files;

/// <summary>Tells whether a file is plain CSV or GeoJSON, which its own results can replace with nothing lost.</summary>
internal static class PlainText
{
    private const int LinesSampled = 200;

    // SINEX and RTKLIB start with %, NMEA with $, and packed files and workbooks have control characters.
    public static FileFormat? FormatOf(string path)
    {
        using var text = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        char[] head = new char[1 << 16];
        string[] lines =
        [
            .. new string(head, 0, text.ReadBlock(head)).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Trim()).Where(line => line is [not '#', ..]).Take(LinesSampled),
        ];
        return lines is [] || lines[0][0] is '%' or '$' || lines.Any(line => line.AsSpan().ContainsAnyInRange('\0', '\b')) ? null
            : lines[0][0] == '{' ? FileFormat.GeoJson
            : lines[^Math.Min(lines.Length, 3)..].Count(IsCsv) >= Math.Min(lines.Length, 2) ? FileFormat.Csv
            : null;

        static bool IsCsv(string line) =>
            line[0] != '$' && line.Count(c => c is ',' or ';') > line.Count(c => c is '\t' or '|');
    }
}
