using System.Globalization;
using System.Text.RegularExpressions;

namespace Linz.Geodesy;

/// <summary>The spellings of an epoch.</summary>
internal static partial class EpochText
{
    private const string NotAnEpoch = "is not an epoch: expected a decimal year from 1800 to 2200, a date such as 2024-07-02, or YYYY:DDD";

    /// <summary>Returns null on success, or what is wrong as a phrase to follow the quoted text.</summary>
    public static string? Read(ReadOnlySpan<char> text, DateOrder order, out Epoch epoch)
    {
        text = text.Trim();
        epoch = default;
        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double year) && Epoch.IsInRange(year))
        {
            epoch = Epoch.FromDecimalYear(year);
            return null;
        }

        if (TryDayOfYear(text, out epoch) || TryFormats(text, Formats.Unambiguous, out epoch))
        {
            return null;
        }

        string plain = Plain(text.ToString());
        return TryFormats(plain, Formats.Unambiguous, out epoch) ? null : ReadYearLast(plain, order, out epoch);
    }

    // The spellings of a time and its zone that spreadsheets, databases and New Zealand's Windows settings give.
    private static string Plain(string text) => ZoneHours().Replace(
        ZoneWord()
            .Replace(Meridiem().Replace(text, " $1M"), match => match.Groups[1].Value switch { "NZST" => "+12", "NZDT" => "+13", _ => "" }),
        "$1:00");

    // The century, or the day that a spreadsheet counts from, would be a guess.
    private static string Resemblance(ReadOnlySpan<char> text) =>
        TwoDigitYear().IsMatch(text) ? "looks like a date with a two-digit year: write the year in full"
        : !double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double day)
            || day is not (>= 25_569 and <= 73_050) ? NotAnEpoch
        : Invariant($"looks like a spreadsheet's day number ({DateTime.FromOADate(day):yyyy-MM-dd}) ")
            + "or a modified Julian date: format it as a date";

    private static string? ReadYearLast(ReadOnlySpan<char> text, DateOrder order, out Epoch epoch)
    {
        Epoch dayFirst = default, monthFirst = default;
        bool canBeDayFirst = order != DateOrder.MonthFirst && TryFormats(text, Formats.DayFirst, out dayFirst);
        bool canBeMonthFirst = order != DateOrder.DayFirst && TryFormats(text, Formats.MonthFirst, out monthFirst);
        if (canBeDayFirst && canBeMonthFirst && dayFirst != monthFirst)
        {
            epoch = default;
            return $"could be day first or month first: set {OptionName.DateOrder} to {OptionName.DateOrders}";
        }

        epoch = canBeDayFirst ? dayFirst : monthFirst;
        return epoch.IsDefined ? null : Resemblance(text);
    }

    // YYYY:DDD, with the seconds of the day as an optional third part.
    private static bool TryDayOfYear(ReadOnlySpan<char> text, out Epoch epoch)
    {
        epoch = default;
        Span<Range> parts = stackalloc Range[4];
        int count = text.Split(parts, ':'), second = 0;
        if (count is 2 or 3
            && IsWhole(text[parts[0]], Epoch.FirstYear, Epoch.LastYear - 1, out int year)
            && IsWhole(text[parts[1]], 1, DateTime.IsLeapYear(year) ? 366 : 365, out int day)
            && (count == 2 || IsWhole(text[parts[2]], 0, 86_400, out second)))
        {
            epoch = Epoch.FromDayOfYear(year, day, second);
        }

        return epoch.IsDefined;
    }

    private static bool IsWhole(ReadOnlySpan<char> text, int min, int max, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value) && value >= min && value <= max;

    private static bool TryFormats(ReadOnlySpan<char> text, string[] formats, out Epoch epoch)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowInnerWhite;
        bool read = DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, Utc, out DateTime time)
            && time.Year >= Epoch.FirstYear && time <= new DateTime(Epoch.LastYear, 1, 1);
        epoch = read ? Epoch.FromDateTime(time) : default;
        return read;
    }

    [GeneratedRegex(@"\s*([AaPp])\.?\s?[Mm]\.?(?=\s|$)(?<=[0-9]\s*[AaPp]\.?\s?[Mm]\.?)")]
    private static partial Regex Meridiem();

    [GeneratedRegex(@"(?<=:[0-9.]+(?: [AaPp]M)?)\s*(UTC|GMT|NZST|NZDT|(?=[+-][0-9]))")]
    private static partial Regex ZoneWord();

    [GeneratedRegex(@"(?<=:[0-9.]+(?: [AaPp]M)?)([+-][0-9]{2})$")]
    private static partial Regex ZoneHours();

    [GeneratedRegex(@"^[0-9]{1,2}[/.-][0-9]{1,2}[/.-][0-9]{2}(\s|$)")]
    private static partial Regex TwoDigitYear();

    // A class of its own, so that the lists are not built for a decimal year.
    private static class Formats
    {
        public static readonly string[] Unambiguous =
        [
            "yyyy-M-d", "yyyy-M-d'T'H:mm:ss.FFFFFFFK", "yyyy-M-d'T'H:mmK", "yyyyMMdd'T'HHmmssK",
            .. WithTimes("yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "d-MMM-yy"),
            .. WithTimes("MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy", "MMMM d yyyy"),
        ];

        public static readonly string[] DayFirst = WithTimes("d/M/yyyy", "d-M-yyyy", "d.M.yyyy");
        public static readonly string[] MonthFirst = WithTimes("M/d/yyyy", "M-d-yyyy", "M.d.yyyy");

        private static string[] WithTimes(params string[] dates) =>
        [
            .. from date in dates
               from time in (string[])["", " H:mm:ss.FFFFFFFK", " H:mmK", " h:mm:ss ttK", " h:mm ttK"]
               select date + time,
        ];
    }
}
