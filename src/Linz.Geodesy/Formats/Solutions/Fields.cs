using System.Globalization;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>The fields that SINEX, SSC and CRD files share. Each reader throws for the line last read.</summary>
internal static partial class Fields
{
    /// <summary>The time that stands for no time.</summary>
    public const string NoTime = "00:000:00000";

    public static string[] Split(ReadOnlySpan<char> line) => line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static bool IsDomesNumber(string text) => DomesNumber().IsMatch(text);

    // The bound is far above any coordinate or weight, and keeps squares and products finite.
    public static double Number(this LineReader lines, ReadOnlySpan<char> text, string expected) =>
        NumberText.TryParse(text, out double value) && Math.Abs(value) < 1e60 ? value : throw lines.Unexpected(text, expected);

    public static double StandardError(this LineReader lines, ReadOnlySpan<char> text) =>
        lines.Number(text, "a standard deviation") is >= 0 and var value ? value : throw lines.Unexpected(text, "a standard deviation");

    public static Vector3D Vector(this LineReader lines, ReadOnlySpan<string> texts, string expected) =>
        new(lines.Number(texts[0], expected), lines.Number(texts[1], expected), lines.Number(texts[2], expected));

    /// <summary>Reads YY:DDD:SSSSS, in which 51 to 99 are years of the 1900s. The year may be in full and the seconds left out.</summary>
    public static Epoch? Time(this LineReader lines, string text)
    {
        Match match = TimePattern().Match(text);
        (int year, int day, int second) = match.Success ? (Part(1), Part(2), Part(3)) : (0, int.MaxValue, 0);
        if (year == 0 && day == 0 && second == 0)
        {
            return null;
        }

        // Writers use day 0, and day 366 of a short year, for the days either side of a year.
        year += match.Groups[1].Length == 4 ? 0 : year <= 50 ? 2000 : 1900;
        return year is > Epoch.FirstYear and < Epoch.LastYear - 1 && day <= 366 && second <= 86_400
            ? Epoch.FromDateTime(new DateTime(year, 1, 1).AddDays(day - 1).AddSeconds(second))
            : throw lines.Unexpected(text, "a time as YY:DDD:SSSSS");

        int Part(int group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>What is wrong with a station's coordinates, or null.</summary>
    public static string? Problem(string code, Vector3D position, Vector3D velocity = default) =>
        position.Length is not (> 6.25e6 and < 6.5e6) ? $"the position of {code} is not geocentric metres near the Earth's surface"
        : velocity.Length > 1000 ? $"the velocity of {code} is more than 1 km a year"
        : null;

    [GeneratedRegex("^([0-9]{2}|[0-9]{4}):([0-9]{3})(?::([0-9]{5}))?$")]
    private static partial Regex TimePattern();

    [GeneratedRegex("^[0-9]{5}[MSms][0-9]{3}$")]
    private static partial Regex DomesNumber();
}
