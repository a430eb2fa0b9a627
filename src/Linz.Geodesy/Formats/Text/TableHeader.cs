namespace Linz.Geodesy.Formats.Text;

/// <summary>The headings of a table.</summary>
internal sealed class TableHeader(string[] headings, string fileName, long lineNumber)
{
    private readonly string[] _keys = Array.ConvertAll(headings, Column.Key);

    public IReadOnlyList<string> Headings { get; } = headings;

    public string FileName { get; } = fileName;

    public bool Has(params ReadOnlySpan<Column> columns)
    {
        foreach (Column column in columns)
        {
            if (!column.Keys().Any(_keys.Contains))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The index of the best heading for a column, or -1. A heading that appears twice is refused.</summary>
    public int Find(Column column)
    {
        string? key = column.Keys().FirstOrDefault(_keys.Contains);
        int index = Array.IndexOf(_keys, key);
        return index == Array.LastIndexOf(_keys, key) ? index : throw Error($"two columns are headed '{Headings[index]}'; expected one");
    }

    public int Require(Column column) => Find(column) is >= 0 and var index
        ? index
        : throw Error($"found the columns {LineReader.Quote(string.Join(", ", Headings))}; expected one named {column.Name}");

    public GeodesyFormatException Error(string problem) => new(FileName, lineNumber, problem);
}
