namespace Linz.Geodesy.Formats.Text;

/// <summary>The words of a heading, and the row of units that may stand under a header.</summary>
internal static class HeadingWords
{
    private static readonly string[] BareUnits =
    [
        "m", "metre", "metres", "meter", "meters", "mm", "cm", "km", "ft", "feet", "links", "yards", "deg", "degree", "degrees",
        "dd", "dms", "rad",
        "radians", "yr", "year", "years", "utc", "myr", "mmyr", "decimaldegrees",
    ];

    /// <summary>The runs of letters and digits, in lower case.</summary>
    public static string[] Of(string heading) =>
        string.Concat(heading.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')).Split(
            ' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether a row's cells are all empty, in brackets or the names of units, with at least one unit among them.</summary>
    public static bool AreUnits(string[] cells) => cells.Any(IsUnit) && cells.All(
        cell => IsUnit(cell) || cell.Trim() is "" or "-" || (cell.Trim() is ['(', .., ')'] or ['[', .., ']'] && !cell.Any(char.IsDigit)));

    /// <summary>A heading with the unit from under it.</summary>
    public static string WithUnit(string heading, string? unit) =>
        unit?.Trim().Trim('(', ')', '[', ']') is null or "" or "-"
            ? heading
            : $"{heading.TrimEnd()} ({unit.Trim().Trim('(', ')', '[', ']')})";

    private static bool IsUnit(string cell) => cell.Trim().Trim('(', ')', '[', ']') == "°" || BareUnits.Contains(Column.Key(cell));
}
