namespace Linz.Geodesy.Stations;

/// <summary>Turns solutions of hours or minutes into one for each UTC date.</summary>
/// <remarks>
/// A date is sub-daily if an axis has three different times in it, or two that are hours apart and either have standard errors or are
/// as on most other dates. Otherwise two values are one day's solution given twice, and their disagreement is a fault to report and not
/// to average away. Short sessions either side of midnight also go to their own dates' noons, or they would be taken for one day.
/// </remarks>
internal static class DailyMeans
{
    // Two sessions are at least an hour apart. Nearly a day apart, they are daily solutions whose times stray across midnight.
    private const double LeastSpacingDays = 1.0 / 24, MostSpacingDays = 0.75;

    /// <summary>The observations, with those of each sub-daily date replaced by their weighted mean at noon.</summary>
    /// <param name="sorted">Observations in order of time.</param>
    /// <param name="conflicts">Takes the dates on which one time has two values, which are left out.</param>
    /// <param name="averaged">How many dates were averaged.</param>
    public static StationObservation[] Of(StationObservation[] sorted, List<Epoch> conflicts, out int averaged)
    {
        averaged = 0;
        if (!sorted.Zip(sorted.Skip(1)).Any(pair => pair.Second.Epoch.DaysSince(pair.First.Epoch) is > 0 and <= MostSpacingDays))
        {
            return sorted;
        }

        (double Date, StationObservation[] Rows, int Sessions)[] dates =
            [.. sorted.GroupBy(row => Math.Floor(row.Epoch.DaysSince2000), (date, rows) => (date, rows.ToArray(), Sessions([.. rows])))];
        int least = dates.Count(date => date.Sessions > 1) * 2 > dates.Length ? 1 : 3;
        var daily = new List<StationObservation>();
        foreach ((int index, (double date, StationObservation[] rows, int sessions)) in dates.Index())
        {
            bool isSplit =
                sessions >= least || (sessions == 2 && rows.All(HasSigma)) || (sessions == 1 && (Adjoins(index) || Adjoins(index + 1)));
            Epoch noon = Epoch.FromDaysSince2000(date + 0.5);
            (double Value, double Sigma)?[]? means = isSplit ? SeriesValues.PerAxis(axis => Mean(rows, axis)) : null;
            if (means is [{ } east, { } north, { } up])
            {
                daily.Add(StationObservation.From(noon, new(east.Value, north.Value, up.Value), new(east.Sigma, north.Sigma, up.Sigma)));
                averaged += sessions > 1 ? 1 : 0;
            }
            else
            {
                daily.AddRange(means is null ? rows : []);
                conflicts.AddRange(means is null ? [] : [noon]);
            }
        }

        return [.. daily];

        bool Adjoins(int index) => index > 0 && index < dates.Length && HasSigma(dates[index].Rows[0])
            && dates[index].Rows[0].Epoch.DaysSince(dates[index - 1].Rows[^1].Epoch) is >= LeastSpacingDays and <= SeriesValues.SameDay;
    }

    private static bool HasSigma(StationObservation row) => row.Sigma(0) > 0 || row.Sigma(1) > 0 || row.Sigma(2) > 0;

    private static int Sessions(StationObservation[] rows) => Enumerable.Range(0, 3).Max(axis =>
        rows.Where(row => !double.IsNaN(row.Value(axis))).Select(row => row.Epoch).Distinct().ToArray() switch
        {
            [var first, var second] => second.DaysSince(first) is >= LeastSpacingDays and <= MostSpacingDays ? 2 : 1,
            var times => times.Length,
        });

    // NaN for an axis without values, and null if one time has two.
    private static (double Value, double Sigma)? Mean(StationObservation[] rows, int axis)
    {
        IGrouping<Epoch, StationObservation>[] times = [.. rows.Where(row => !double.IsNaN(row.Value(axis))).GroupBy(row => row.Epoch)];
        if (times.Any(time => time.Max(row => row.Value(axis)) - time.Min(row => row.Value(axis)) > SeriesValues.SameMillimetres))
        {
            return null;
        }

        StationObservation[] sessions = Array.ConvertAll(times, time => time.First());
        bool isWeighted = sessions.Length > 0 && sessions.All(row => row.Sigma(axis) is > 1e-30 and < 1e30);
        double total = sessions.Sum(Weight);
        return (sessions.Sum(row => Weight(row) * row.Value(axis)) / total, isWeighted ? 1 / Math.Sqrt(total) : double.NaN);

        double Weight(StationObservation row) => isWeighted ? Math.Pow(row.Sigma(axis), -2) : 1;
    }
}
