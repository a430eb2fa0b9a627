namespace Linz.Geodesy.Formats;

/// <summary>Settles what a text file can leave ambiguous. By default an ambiguous value is refused, never guessed.</summary>
public sealed record TextOptions
{
    /// <summary>How to read a date such as 03/04/2020.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>How to read a number such as 1,234.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>How to read an angle such as -41.172004. Angles with separate minutes are read whatever this is.</summary>
    public AngleFormat Angles { get; init; }

    /// <summary>What the columns mean, or null to go by their headings.</summary>
    public ColumnMap? Columns { get; init; }

    /// <summary>Is told, in a sentence, of each choice that a reader makes between two headings.</summary>
    public Action<string>? OnNote { get; init; }
}
