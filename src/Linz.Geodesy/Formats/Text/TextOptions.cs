namespace Linz.Geodesy.Formats;

/// <summary>Settles what a text file can leave ambiguous. By default an ambiguous value is refused, never guessed.</summary>
public sealed record TextOptions
{
    /// <summary>How to read a date such as 03/04/2020.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>How to read a number such as 1,234.</summary>
    public DecimalMark DecimalMark { get; init; }
}
