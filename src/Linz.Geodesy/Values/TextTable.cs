using System.Globalization;
using System.Text;

namespace Linz.Geodesy;

/// <summary>Lines up the tables that results print from <c>ToString</c>. Columns of numbers go right, and the rest left.</summary>
internal sealed class TextTable(params string[] headings)
{
    private const string Undefined = "-";

    private readonly List<string[]> _rows = [headings];

    /// <summary>A number with fixed decimals, and no sign if it rounds to zero. One that is undefined is a dash.</summary>
    public static string Number(double value, int decimals)
    {
        if (!double.IsFinite(value))
        {
            return Undefined;
        }

        string text = value.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
    }

    public TextTable Add(params string[] cells)
    {
        _rows.Add(cells);
        return this;
    }

    /// <summary>Adds a label followed by numbers.</summary>
    public TextTable Add(string label, int decimals, params IEnumerable<double> values) =>
        Add([label, .. values.Select(value => Number(value, decimals))]);

    /// <summary>The table, each line ended by a line feed.</summary>
    public override string ToString()
    {
        (int Width, bool Right)[] columns = [.. Enumerable.Range(0, _rows.Max(row => row.Length)).Select(Measure)];
        var text = new StringBuilder();
        foreach (string[] row in _rows)
        {
            IEnumerable<string> cells =
                row.Zip(columns, (cell, column) => column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width));
            text.Append(string.Join("  ", cells).TrimEnd()).Append('\n');
        }

        return text.ToString();
    }

    private (int Width, bool Right) Measure(int column)
    {
        string[] cells = [.. _rows.Select(row => row.ElementAtOrDefault(column) ?? "")];
        bool numbers = cells.Skip(1).All(cell => cell is "" or Undefined || double.TryParse(cell, CultureInfo.InvariantCulture, out _));
        return (cells.Max(cell => cell.Length), column > 0 && numbers);
    }
}
