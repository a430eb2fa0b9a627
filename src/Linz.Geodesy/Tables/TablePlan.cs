namespace Linz.Geodesy.Formats;

/// <summary>How a <see cref="TableOperation"/> reads a table and what it will do, as decided before the first row.</summary>
public sealed class TablePlan
{
    internal TablePlan(string format, IReadOnlyList<ColumnRole> columns, Conversion? conversion, IEnumerable<Remark> remarks)
    {
        Format = format;
        Columns = columns;
        Conversion = conversion;
        Remarks = [.. remarks];
    }

    /// <summary>What the file was recognised as, such as "a table" or "SNAP coordinates".</summary>
    public string Format { get; }

    /// <summary>The input's columns, in order.</summary>
    public IReadOnlyList<ColumnRole> Columns { get; }

    /// <summary>The conversion, if the operation is one.</summary>
    public Conversion? Conversion { get; }

    /// <summary>What there is to say before any row is read.</summary>
    public IReadOnlyList<Remark> Remarks { get; }

    /// <summary>The text of every remark. The warnings are among them.</summary>
    public IReadOnlyList<string> Notes => RemarkList.Texts(Remarks, RemarkSeverity.Note);

    /// <summary>The text of each remark that is a warning.</summary>
    public IReadOnlyList<string> Warnings => RemarkList.Texts(Remarks, RemarkSeverity.Warning);

    /// <summary>The name of the layer, if the file is one that has layers.</summary>
    public string? Layer { get; internal init; }

    /// <summary>The plan of each layer, if there are several. The columns and the conversion above are then those of the first.</summary>
    public IReadOnlyList<TablePlan> Layers { get; internal init; } = [];

    /// <summary>Each column with its role, then the steps.</summary>
    public override string ToString()
    {
        if (Layers.Count > 0)
        {
            return string.Join("\n\n", Layers);
        }

        int width = Columns.Max(column => column.Heading.Length);
        return $"Read as {Format}{(Layer is null ? "" : $", layer '{Layer}'")}:"
            + string.Concat(Columns.Select(column => $"\n  {column.Heading.PadRight(width)}  {column.Role ?? "passes through"}"))
            + (Conversion is null ? "" : $"\n{Conversion}");
    }
}

/// <summary>What one of a table's columns is taken to be.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Role">Its role, such as <c>lat</c> or <c>epoch</c>, or null if it passes through.</param>
public sealed record ColumnRole(string Heading, string? Role);
