namespace Linz.Geodesy.Formats;

/// <summary>How a <see cref="TableOperation"/> reads a table and what it will do, as decided before the first row.</summary>
public sealed class TablePlan
{
    internal TablePlan(
        string? format, IReadOnlyList<ColumnRole> columns, Conversion? conversion, IReadOnlyList<string> notes,
        IReadOnlyList<string> warnings) =>
        (Format, Columns, Conversion, Notes, Warnings) = (format ?? "a table", columns, conversion, notes, warnings);

    /// <summary>What the file was recognised as, such as "a table" or "SNAP coordinates".</summary>
    public string Format { get; }

    /// <summary>The input's columns, in order.</summary>
    public IReadOnlyList<ColumnRole> Columns { get; }

    /// <summary>The conversion, if the operation is one.</summary>
    public Conversion? Conversion { get; }

    /// <summary>Sentences on how the table is read, where a reader might expect otherwise. The warnings are among them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Sentences on anything that may make the results other than what was meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Each column with its role, then the steps.</summary>
    public override string ToString()
    {
        int width = Columns.Max(column => column.Heading.Length);
        return $"Read as {Format}:"
            + string.Concat(Columns.Select(column => $"\n  {column.Heading.PadRight(width)}  {column.Role ?? "passes through"}"))
            + (Conversion is null ? "" : $"\n{Conversion}");
    }
}

/// <summary>What one of a table's columns is taken to be.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Role">Its role, such as <c>lat</c> or <c>epoch</c>, or null if it passes through.</param>
public sealed record ColumnRole(string Heading, string? Role);
