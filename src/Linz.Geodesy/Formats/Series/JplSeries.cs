using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>
/// JPL's series: a decimal year; east, north and up in metres; their errors and correlations; seconds since J2000; and the calendar time.
/// </summary>
internal static class JplSeries
{
    private const int FieldCount = 17, SecondsField = 10, YearField = 11;

    // J2000 is noon. JPL's decimal year is 2000 plus these seconds in years of 365.25 days, which is not our decimal year.
    private const double SecondsPerDay = 86_400, J2000Day = 0.5;

    public static bool Recognises(string[] head) => BlankSeparated.FirstNumbers(head) is { Length: FieldCount } first
        && Epoch.IsInRange(first[0]) && Math.Abs(first[0] - first[YearField] - 0.5) < 0.51;

    public static StationSeries[] Read(LineReader lines, SeriesRows rows)
    {
        string code = rows.CodeInName;
        foreach (string[] fields in lines.Records())
        {
            ReadOnlySpan<string> at = fields.Length == FieldCount ? fields : throw lines.WrongCount(fields, "17, as in JPL's series");
            double day = (lines.Number(at[SecondsField], "seconds since J2000") / SecondsPerDay) + J2000Day;
            double year = lines.Number(at[0], "a decimal year");
            Epoch epoch =
                Epoch.IsInRange(year - 1) && Epoch.IsInRange(year + 1) && Math.Abs(2000 + (day / StationTerm.DaysPerYear) - year) < 0.01
                ? Epoch.FromDaysSince2000(day)
                : throw lines.Unexpected(at[SecondsField], $"the seconds since J2000 of the year {at[0]}");
            rows.Add(code, epoch, lines.Vector(at[1..], "a displacement") * 1000, lines.StandardErrors(at[4..]) * 1000);
        }

        return rows.Build();
    }
}
