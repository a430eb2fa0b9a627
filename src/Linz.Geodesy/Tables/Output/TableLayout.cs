using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// What a table operation writes. It starts as the input's columns, and the operation declares its changes.
/// </summary>
internal sealed class TableLayout(TableHeader header)
{
    public const string Status = "status";

    private readonly List<(int Place, OutputColumn Column)> _results = [];
    private readonly HashSet<int> _removed = [];

    public TableHeader Header => header;

    public int ResultCount { get; private set; }

    /// <summary>The role in which each input column is read. Any other passes through.</summary>
    public Dictionary<int, string> Roles { get; } = [];

    /// <summary>The plan of the conversion, if the operation is one.</summary>
    public ConversionPlan? Plan { get; set; }

    /// <summary>Whether the rows become points on a map, and are not only columns of text.</summary>
    public bool IsMap { get; init; }

    /// <summary>Whether a map of the rows should show their heights.</summary>
    public bool HasHeight { get; set; }

    public void Remove(IEnumerable<int> inputColumns) => _removed.UnionWith(inputColumns);

    public void Keep(int inputColumn) => _removed.Remove(inputColumn);

    public bool IsRemoved(int inputColumn) => _removed.Contains(inputColumn);

    /// <summary>Adds results after the input's columns, and returns the index of the first among a row's results.</summary>
    public int Add(int decimals, params string[] headings) => Insert(headings.Select(heading => (int.MaxValue, heading)), decimals);

    /// <summary>As <see cref="Add"/>, but each result takes the place of a removed column, or else goes after the last result.</summary>
    public int Replace(int[]? places, int decimals, params string[] headings) => Insert(
        places?.Zip(headings) ?? headings.Select(heading => (_results.Count > 0 ? _results[^1].Place : _removed.Min(), heading)).ToList(),
        decimals);

    /// <summary>Adds a column of text, in the place of an input column or else at the end.</summary>
    public void AddText(string heading, Func<TableRow, string> text, int place = int.MaxValue) =>
        _results.Add((place, new OutputColumn(heading, -1, null) { Text = text }));

    /// <summary>The columns in order, without the status that ends each row.</summary>
    public OutputColumn[] Columns()
    {
        HashSet<string> reserved = [Status, .. _results.Select(result => Column.Key(result.Column.Heading))];
        HashSet<string> given = [.. header.Headings.Select(Column.Key)];
        var kept = new List<(int Place, OutputColumn Column)>();
        for (int index = 0; index < header.Headings.Count; index++)
        {
            string original = header.Headings[index], heading = original;
            while (reserved.Contains(Column.Key(heading)) || (heading != original && given.Contains(Column.Key(heading))))
            {
                heading = $"input_{heading.Trim()}";
            }

            if (!_removed.Contains(index))
            {
                kept.Add((index, new OutputColumn(heading, index, Decimals: null)));
            }
        }

        return [.. kept.Concat(_results).OrderBy(column => column.Place).Select(column => column.Column)];
    }

    private int Insert(IEnumerable<(int Place, string Heading)> columns, int decimals)
    {
        int first = ResultCount;
        foreach ((int place, string heading) in columns)
        {
            _results.Add((place, new OutputColumn(heading, ResultCount++, decimals)));
        }

        return first;
    }
}

/// <summary>One of a row's results if it has <paramref name="Decimals"/>, and otherwise one of its input cells or some text.</summary>
internal sealed record OutputColumn(string Heading, int Index, int? Decimals)
{
    public Func<TableRow, string>? Text { get; init; }
}
