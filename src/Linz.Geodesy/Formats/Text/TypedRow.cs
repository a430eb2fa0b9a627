using System.Globalization;

namespace Linz.Geodesy.Formats.Text;

/// <summary>A row from a format that has already told its cells apart, and so is never split or parsed a second time.</summary>
/// <param name="Cells">One for each heading.</param>
/// <param name="Problem">Why the row cannot be used, if it cannot.</param>
internal sealed record TypedRow(Cell[] Cells, string? Problem = null)
{
    /// <summary>Its line, or its place among the rows if they do not come from lines.</summary>
    public long Number { get; init; }

    /// <summary>What a message calls it in place of a line, such as "Mark WGTN".</summary>
    public string? Label { get; init; }
}

/// <summary>One cell of a <see cref="TypedRow"/>. The default is an empty one.</summary>
/// <param name="Text">What is written if the cell passes through.</param>
/// <param name="Value">The number or decimal year in full, if the format has worked one out.</param>
internal readonly record struct Cell(string? Text, double? Value = null)
{
    public static implicit operator Cell(string text) => new(text);

    public static Cell Of(double value, string format) =>
        double.IsFinite(value) ? new(value.ToString(format, CultureInfo.InvariantCulture), value) : default;

    public static Cell Of(Epoch epoch) => new(epoch.ToString(), epoch.DecimalYear);
}
