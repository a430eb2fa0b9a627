using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>The columns that a table operation writes. It starts as the input's, and the operation declares its changes.</summary>
internal sealed class TableLayout(TableHeader header)
{
    public const string Status = "status";

    private readonly List<(int Place, OutputColumn Column)> _results = [];
    private readonly HashSet<int> _removed = [];

    public TableHeader Header => header;

    public List<string> Notes { get; } = [];

    public int ResultCount => _results.Count;

    /// <summary>The frame of the rows' positions, if it is known.</summary>
    public ReferenceFrame? Frame { get; set; }

    /// <summary>Whether a map of the rows should show their heights.</summary>
    public bool HasHeight { get; set; }

    public void Remove(int[] inputColumns) => _removed.UnionWith(inputColumns);

    /// <summary>Adds results after the input's columns, and returns the index of the first among a row's results.</summary>
    public int Add(int decimals, params string[] headings) => Insert(headings.Select(heading => (int.MaxValue, heading)), decimals);

    /// <summary>
    /// As <see cref="Add"/>, but each result takes the place and heading of a removed column, or else goes where the first was.
    /// </summary>
    public int Replace(int[]? inputColumns, int decimals, params Column[] columns) => Insert(
        inputColumns?.Select(index => (index, header.Headings[index]))
            ?? columns.Select(column => (_results.Count > 0 ? _results[^1].Place : _removed.Min(), column.Name)).ToList(),
        decimals);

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
        int first = _results.Count;
        foreach ((int place, string heading) in columns)
        {
            _results.Add((place, new OutputColumn(heading, _results.Count, decimals)));
        }

        return first;
    }
}

/// <summary>One of a row's results if it has <paramref name="Decimals"/>, and otherwise one of its input cells.</summary>
internal sealed record OutputColumn(string Heading, int Index, int? Decimals);
