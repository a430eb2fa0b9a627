using System.Globalization;

namespace Linz.Geodesy;

/// <summary>The spellings of an epoch.</summary>
internal static class EpochText
{
    private const string NotAnEpoch = "is not an epoch: expected a decimal year from 1800 to 2200, a date such as 2024-07-02, or YYYY:DDD";
    private const string Ambiguous = "could be day first or month first: set --date-order to dmy or mdy";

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

        return TryDayOfYear(text, out epoch) || TryFormats(text, Formats.Unambiguous, out epoch)
            ? null
            : ReadYearLast(text, order, out epoch);
    }

    private static string? ReadYearLast(ReadOnlySpan<char> text, DateOrder order, out Epoch epoch)
    {
        Epoch dayFirst = default, monthFirst = default;
        bool canBeDayFirst = order != DateOrder.MonthFirst && TryFormats(text, Formats.DayFirst, out dayFirst);
        bool canBeMonthFirst = order != DateOrder.DayFirst && TryFormats(text, Formats.MonthFirst, out monthFirst);
        if (canBeDayFirst && canBeMonthFirst && dayFirst != monthFirst)
        {
            epoch = default;
            return Ambiguous;
        }

        epoch = canBeDayFirst ? dayFirst : monthFirst;
        return epoch.IsDefined ? null : NotAnEpoch;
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
            && time.Year is >= Epoch.FirstYear and < Epoch.LastYear;
        epoch = read ? Epoch.FromDateTime(time) : default;
        return read;
    }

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
               from time in (string[])["", " H:mm:ss.FFFFFFFK", " H:mmK", " H:mm:ss.FFFFFFF 'UTC'", " h:mm:ss tt", " h:mm tt"]
               select date + time,
        ];
    }
}
