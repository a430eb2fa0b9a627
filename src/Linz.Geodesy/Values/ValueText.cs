using System.Globalization;

namespace Linz.Geodesy;

/// <summary>The numbers in a value's text. They have a decimal point in every culture, because commas stand between them.</summary>
internal static class ValueText
{
    /// <summary>A number in the format asked for, or else in its usual one.</summary>
    public static string Number(double value, string? format, string usual) =>
        value.ToString(format is null or "" or "G" ? usual : format, CultureInfo.InvariantCulture);

    public static bool TryCopy(string text, Span<char> destination, out int written)
    {
        bool fits = text.TryCopyTo(destination);
        written = fits ? text.Length : 0;
        return fits;
    }

    /// <summary>Reads finite numbers between commas. Each may have the label and the unit that it is printed with, and no others.</summary>
    /// <returns>A number for each part, with zero for those left out; or null.</returns>
    public static double[]? Numbers(string? text, int least, params ReadOnlySpan<(string Label, string Unit)> parts)
    {
        string[] cells = text?.Split(',') ?? [];
        double[] numbers = new double[parts.Length];
        if (cells.Length < least || cells.Length > parts.Length)
        {
            return null;
        }

        for (int i = 0; i < cells.Length; i++)
        {
            ReadOnlySpan<char> cell = cells[i].AsSpan().Trim();
            cell = cell.StartsWith(parts[i].Label, StringComparison.OrdinalIgnoreCase) ? cell[parts[i].Label.Length..] : cell;
            cell = cell.EndsWith(parts[i].Unit, StringComparison.Ordinal) ? cell[..^parts[i].Unit.Length] : cell;
            if (!double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]) || !double.IsFinite(numbers[i]))
            {
                return null;
            }
        }

        return numbers;
    }

    public static FormatException Unexpected(string? text, string expected) => new($"Found '{text}'; expected {expected}.");
}
