namespace Linz.Geodesy.Formats;

/// <summary>The character before the fraction of a number in a table. The other one may group thousands.</summary>
public enum DecimalMark
{
    /// <summary>Take it from the numbers in the first rows.</summary>
    Unspecified,

    /// <summary>1,234 is more than a thousand.</summary>
    Point,

    /// <summary>1,234 is less than two.</summary>
    Comma,
}
