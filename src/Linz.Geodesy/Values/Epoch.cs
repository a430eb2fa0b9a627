using System.ComponentModel;
using System.Globalization;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy;

/// <summary>An instant of UTC from 1800 to 2200, to the millisecond. Every day has 86,400 seconds.</summary>
/// <remarks>
/// <c>default(Epoch)</c> is no instant and every operation refuses it, so a forgotten epoch cannot pass for a real one.
/// </remarks>
[JsonConverter(typeof(TextJsonConverter<Epoch>))]
[TypeConverter(typeof(TextTypeConverter<Epoch>))]
public readonly record struct Epoch : IComparable<Epoch>, ISpanParsable<Epoch>, ISpanFormattable
{
    internal const int FirstYear = 1800;
    internal const int LastYear = 2200;

    private const double MillisecondsPerDay = 86_400_000;
    private const double ModifiedJulianDateOf2000 = 51_544;

    // Every factory rounds to the millisecond, so an earthquake's date and its decimal year are the same instant
    // and fall on the same side of the step.
    private Epoch(int year, double millisecondOfYear) =>
        DecimalYear = InRange(year + (Math.Round(millisecondOfYear) / MillisecondsIn(year)));

    /// <summary>2000-01-01T00:00, the reference epoch of NZGD2000.</summary>
    public static Epoch Year2000 => FromDecimalYear(2000);

    /// <summary>The year plus the elapsed fraction of that calendar year's 365 or 366 days.</summary>
    public double DecimalYear { get; }

    /// <summary>False only for <c>default(Epoch)</c>.</summary>
    public bool IsDefined => DecimalYear != 0;

    /// <summary>Days elapsed since 2000-01-01T00:00.</summary>
    public double DaysSince2000 => MillisecondsSince2000 / MillisecondsPerDay;

    /// <summary>The day number of the 2008 GNS report, which counts from 1: 2000-01-01T00:00 is day 1.0.</summary>
    public double ReportDay => DaysSince2000 + 1;

    /// <summary>The modified Julian date, with the fraction of the day.</summary>
    public double ModifiedJulianDate => DaysSince2000 + ModifiedJulianDateOf2000;

    /// <summary>The calendar year.</summary>
    public int Year => IsDefined ? (int)DecimalYear : throw new InvalidOperationException("default(Epoch) is no instant.");

    /// <summary>The day of the year, from 1.</summary>
    public int DayOfYear => ToDateTime().DayOfYear;

    private double MillisecondsSince2000 =>
        (DaysFrom2000To(Year) * MillisecondsPerDay) + Math.Round((DecimalYear - Year) * MillisecondsIn(Year));

    /// <summary>Creates an epoch from a <see cref="DecimalYear"/>.</summary>
    public static Epoch FromDecimalYear(double decimalYear)
    {
        int year = (int)InRange(decimalYear);
        return new Epoch(year, (decimalYear - year) * MillisecondsIn(year));
    }

    /// <summary>Creates an epoch from a UTC date and, optionally, a time of day. A date alone means 00:00.</summary>
    public static Epoch FromDate(int year, int month, int day, int hour = 0, int minute = 0, int second = 0) =>
        FromDateTime(new DateTime(year, month, day, hour, minute, second, DateTimeKind.Utc));

    /// <summary>Creates an epoch from a UTC time. A time of unspecified kind is read as UTC.</summary>
    /// <exception cref="ArgumentException">The time is local, so its meaning would depend on the machine.</exception>
    public static Epoch FromDateTime(DateTime utc) => utc.Kind == DateTimeKind.Local
        ? throw new ArgumentException("The time is local. Convert it with ToUniversalTime first.", nameof(utc))
        : new Epoch(utc.Year, (utc - new DateTime(utc.Year, 1, 1)).TotalMilliseconds);

    /// <summary>Creates an epoch from a time with a known offset from UTC.</summary>
    public static Epoch FromDateTimeOffset(DateTimeOffset time) => FromDateTime(time.UtcDateTime);

    /// <summary>Creates an epoch from a day of the year, counted from 1, and the seconds into that day.</summary>
    public static Epoch FromDayOfYear(int year, int dayOfYear, double secondOfDay = 0)
    {
        InRange(year);
        Guard.InRange(dayOfYear, 1, MillisecondsIn(year) / MillisecondsPerDay);
        return new Epoch(year, ((dayOfYear - 1) * MillisecondsPerDay) + (Guard.InRange(secondOfDay, 0, 86_400) * 1000));
    }

    /// <summary>Creates an epoch from <see cref="DaysSince2000"/>.</summary>
    public static Epoch FromDaysSince2000(double days)
    {
        InRange(2000 + (days / 366));
        return FromDateTime(new DateTime(2000, 1, 1).AddMilliseconds(Math.Round(days * MillisecondsPerDay)));
    }

    /// <summary>Creates an epoch from a <see cref="ReportDay"/>.</summary>
    public static Epoch FromReportDay(double day) => FromDaysSince2000(day - 1);

    /// <summary>Creates an epoch from a <see cref="ModifiedJulianDate"/>.</summary>
    public static Epoch FromModifiedJulianDate(double date) => FromDaysSince2000(date - ModifiedJulianDateOf2000);

    /// <summary>Reads a decimal year, an ISO date or time, <c>YYYY:DDD</c>, or another usual spelling of a date.</summary>
    /// <param name="text">The text. A time without a zone is UTC.</param>
    /// <param name="order">How to read a date such as 03/04/2020, which is otherwise refused.</param>
    /// <exception cref="FormatException">The text is not an epoch, or is ambiguous.</exception>
    public static Epoch Parse(ReadOnlySpan<char> text, DateOrder order = DateOrder.Unspecified) =>
        EpochText.Read(text, order, out Epoch epoch) is { } problem ? throw new FormatException($"'{text}' {problem}.") : epoch;

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Epoch epoch, DateOrder order = DateOrder.Unspecified) =>
        EpochText.Read(text, order, out epoch) is null;

    static Epoch IParsable<Epoch>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Epoch>.TryParse(string? s, IFormatProvider? provider, out Epoch result) => TryParse(s, out result);

    static Epoch ISpanParsable<Epoch>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s);

    static bool ISpanParsable<Epoch>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Epoch result) => TryParse(s, out result);

    /// <summary>Whether the left epoch is earlier.</summary>
    public static bool operator <(Epoch left, Epoch right) => left.DecimalYear < right.DecimalYear;

    /// <summary>Whether the left epoch is later.</summary>
    public static bool operator >(Epoch left, Epoch right) => left.DecimalYear > right.DecimalYear;

    /// <summary>Whether the left epoch is earlier or the same.</summary>
    public static bool operator <=(Epoch left, Epoch right) => left.DecimalYear <= right.DecimalYear;

    /// <summary>Whether the left epoch is later or the same.</summary>
    public static bool operator >=(Epoch left, Epoch right) => left.DecimalYear >= right.DecimalYear;

    /// <summary>Returns the epoch this many days later.</summary>
    public Epoch AddDays(double days) => FromDaysSince2000(DaysSince2000 + days);

    /// <summary>Days elapsed since another epoch.</summary>
    public double DaysSince(Epoch earlier) => (MillisecondsSince2000 - earlier.MillisecondsSince2000) / MillisecondsPerDay;

    /// <summary>The difference of the two decimal years, which is how the IERS applies rates.</summary>
    public double YearsSince(Epoch earlier) => Guard.Defined(this, "this").DecimalYear - Guard.Defined(earlier).DecimalYear;

    /// <summary>The instant as a UTC <see cref="DateTime"/>.</summary>
    public DateTime ToDateTime() => new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMilliseconds(MillisecondsSince2000);

    /// <inheritdoc/>
    public int CompareTo(Epoch other) => DecimalYear.CompareTo(other.DecimalYear);

    /// <summary>The ISO 8601 form, which <see cref="Parse"/> reads back exactly. The time is left out at midnight.</summary>
    public override string ToString()
    {
        if (!IsDefined)
        {
            return "(no epoch)";
        }

        DateTime time = ToDateTime();
        return time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture);
    }

    /// <summary>The decimal year in a numeric format such as <c>F2</c>, or the UTC time in a date's, such as <c>d MMM yyyy</c>.</summary>
    /// <remarks>No format, <c>G</c> and <c>R</c> give the ISO 8601 form. Names of months and days are the provider's, or English.</remarks>
    public string ToString(string? format, IFormatProvider? formatProvider = null) => format switch
    {
        null or "" or "G" or "R" => ToString(),
        _ when !IsDefined => ToString(),
        "O" or "o" or "u" or "D" => ToDateTime().ToString(format, formatProvider ?? CultureInfo.InvariantCulture),
        _ when format.Any("yMdHhms".Contains) && !format.AsSpan().ContainsAny('0', '#') =>
            ToDateTime().ToString(format, formatProvider ?? CultureInfo.InvariantCulture),
        _ => DecimalYear.ToString(format, CultureInfo.InvariantCulture),
    };

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        ValueText.TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);

    internal static bool IsInRange(double decimalYear) => decimalYear is >= FirstYear and <= LastYear;

    private static double InRange(double decimalYear) => Guard.InRange(decimalYear, FirstYear, LastYear, "year");

    private static double MillisecondsIn(int year) => (DateTime.IsLeapYear(year) ? 366 : 365) * MillisecondsPerDay;

    private static int DaysFrom2000To(int year)
    {
        int elapsed = year - 1;
        return (elapsed * 365) + (elapsed / 4) - (elapsed / 100) + (elapsed / 400) - 730_119;
    }
}
