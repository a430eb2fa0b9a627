namespace Linz.Geodesy;

/// <summary>The part of a system's name or code that is compared: its letters and digits in upper case, without the word EPSG.</summary>
internal static class NameKey
{
    public static string Of(string? name) =>
        string.Concat((name ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant().Replace("EPSG", "", StringComparison.Ordinal);
}
