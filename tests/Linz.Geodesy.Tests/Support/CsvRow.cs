using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace Linz.Geodesy.Tests.Support;

/// <summary>A row of a CSV file, read by the framework's parser so that no test relies on the reader it is checking.</summary>
internal sealed class CsvRow(string[] headings, string[] cells)
{
    public IReadOnlyList<string> Headings => headings;

    public double this[string heading] => double.Parse(Text(heading), CultureInfo.InvariantCulture);

    public static CsvRow[] ReadFile(string path) => Parse(File.ReadAllText(path));

    public static CsvRow[] Parse(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","] };
        string[] headings = parser.ReadFields()!;
        var rows = new List<CsvRow>();
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(new CsvRow(headings, cells));
        }

        return [.. rows];
    }

    public string Text(string heading) =>
        cells[Array.IndexOf(headings, heading) is >= 0 and var index ? index : throw new KeyNotFoundException(heading)];

    /// <summary>The position in the columns lat, lon and height, which may share a prefix.</summary>
    public GeodeticPosition Position(string prefix = "") =>
        GeodeticPosition.FromDegrees(
            this[prefix + "lat"], this[prefix + "lon"], headings.Contains(prefix + "height") ? this[prefix + "height"] : 0);
}
