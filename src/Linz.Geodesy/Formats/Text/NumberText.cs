using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Linz.Geodesy.Formats.Text;

/// <summary>
/// The spellings of numbers and angles. Each reader returns null, or what is wrong as a phrase to follow the quoted text.
/// </summary>
internal static partial class NumberText
{
    private const int LongestNumber = 100;
    private const string NotANumber = "is not a finite number";

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads a finite number as programs write it: a decimal point, and an exponent marked E or, from Fortran, D.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        TryParseShort(text, out value)
        || ((double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || (text.ContainsAny('D', 'd') && TryParse(text.ToString().Replace('D', 'E').Replace('d', 'E'), out value)))
            && double.IsFinite(value));

    /// <summary>Reads a number as people and spreadsheets write it, which adds decimal commas and grouped thousands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? Read(ReadOnlySpan<char> text, DecimalMark mark, out double value) =>
        mark != DecimalMark.Comma && TryParse(text, out value) ? null : ReadLocalised(text, mark, out value);

    /// <summary>Reads decimal degrees, or degrees, minutes and seconds, with a sign or one of two hemisphere letters (NS or EW).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? ReadAngle(ReadOnlySpan<char> text, DecimalMark mark, string hemispheres, out double degrees) =>
        TryParseShort(text, out degrees) && mark != DecimalMark.Comma ? null : ReadSexagesimal(text, hemispheres, out degrees);

    /// <summary>The decimal mark that a number proves by itself, if any: 1,25 does and 1,250 does not.</summary>
    public static DecimalMark MarkShownBy(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestNumber)
        {
            return DecimalMark.Unspecified;
        }

        bool point = GroupedByCommas().IsMatch(text) || (text.Contains('.') && TryParse(text, out _));
        bool comma = GroupedByPoints().IsMatch(text) || (text.Contains(',') && TryParse(text.ToString().Replace(',', '.'), out _));
        return point == comma ? DecimalMark.Unspecified : point ? DecimalMark.Point : DecimalMark.Comma;
    }

    // Up to 15 digits and a power of ten are both exact in a double, so one division rounds correctly.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        bool negative = text is ['-', ..];
        text = negative ? text[1..] : text;
        long digits = 0;
        int point = -1;
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
            {
                digits = (digits * 10) + (text[i] - '0');
            }
            else if (text[i] == '.' && point < 0)
            {
                point = i;
            }
            else
            {
                return false;
            }
        }

        if (text.Length - (point < 0 ? 0 : 1) is 0 or > 15)
        {
            return false;
        }

        value = (negative ? -(double)digits : digits) / PowersOfTen[point < 0 ? 0 : text.Length - 1 - point];
        return true;
    }

    private static string? ReadLocalised(ReadOnlySpan<char> span, DecimalMark mark, out double value)
    {
        string text = span.Trim().ToString().Replace('\u2212', '-');
        text = GroupedByBlanks().IsMatch(text) ? string.Concat(text.Where(c => !char.IsWhiteSpace(c))) : text;
        DecimalMark shown = MarkShownBy(text);
        if (shown == DecimalMark.Unspecified && text.Contains(',') && mark == DecimalMark.Unspecified && GroupedByCommas().IsMatch(text))
        {
            value = double.NaN;
            return $"could hold a decimal mark or a thousands separator: set {OptionName.DecimalMark} to {OptionName.DecimalMarks}";
        }

        bool comma = (shown == DecimalMark.Unspecified ? mark : shown) == DecimalMark.Comma;
        text = (comma ? GroupedByPoints() : GroupedByCommas()).IsMatch(text)
            ? text.Replace(comma ? "." : ",", "", StringComparison.Ordinal)
            : text;
        return TryParse(comma ? text.Replace(',', '.') : text, out value) ? null : NotANumber;
    }

    private static string? ReadSexagesimal(ReadOnlySpan<char> span, string hemispheres, out double degrees)
    {
        // No angle reaches a thousand, so either mark is a decimal mark.
        string text = span.Trim().ToString().Replace('\u2212', '-').Replace(',', '.');
        if (!text.AsSpan().ContainsAny('d', 'D') && TryParse(text, out degrees))
        {
            return null;
        }

        degrees = double.NaN;
        Match match = Sexagesimal().Match(text);
        string letter = match.Groups["letter"].Value.ToUpperInvariant();
        double[] parts = [.. match.Groups["part"].Captures.Select(part => double.Parse(part.Value, CultureInfo.InvariantCulture))];
        if (!match.Success || match.Groups["letter"].Captures.Count > 1 || !parts[..^1].All(double.IsInteger)
            || parts[1..].Any(part => part >= 60))
        {
            return "is not an angle in degrees, or degrees, minutes and seconds";
        }

        if (letter.Length > 0 && !hemispheres.Contains(letter, StringComparison.Ordinal))
        {
            return $"should be {hemispheres[0]} or {hemispheres[1]}; latitude and longitude look swapped";
        }

        if (letter.Length > 0 && match.Groups["sign"].Success)
        {
            return "has both a sign and a hemisphere letter";
        }

        degrees =
            parts.Select((part, i) => part / Math.Pow(60, i)).Sum() * (match.Groups["sign"].Value == "-" || letter is "S" or "W" ? -1 : 1);
        return null;
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedByCommas();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedByPoints();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(\s[0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex GroupedByBlanks();

    // 41 17 20.5 S, S41°17'20.5", -41:17:20.5, 41d17m20.5s S or 41.289 S. After an m for minutes, an s means seconds and not south.
    [GeneratedRegex("""
        ^(?:(?<letter>[NSEWnsew])\s*)? (?<sign>[+-])? (?<part>[0-9]{1,3}(?:\.[0-9]+)?)
        (?: (?>[\s°º˚dD:]+) (?<part>[0-9]{1,2}(?:\.[0-9]+)?)
            (?: m\s*(?<part>[0-9]{1,2}(?:\.[0-9]+)?)(?>s?) | (?>[\s'′’:]+)(?<part>[0-9]{1,2}(?:\.[0-9]+)?) )? )?
        (?>[\s°º˚'′’"″”]*) (?<letter>[NSEWnsew])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Sexagesimal();
}
