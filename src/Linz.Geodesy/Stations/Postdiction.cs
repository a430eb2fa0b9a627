using Linz.Geodesy.Stations.Fitting;

namespace Linz.Geodesy.Stations;

/// <summary>How well each method would have predicted recorded solutions, using only the data before each of many cut-offs.</summary>
public sealed class Postdiction
{
    private const double DefaultTestDays = 5 * StationTerm.DaysPerYear;

    private Postdiction(PostdictionTrial[] trials, IEnumerable<StationFailure> failures)
    {
        Overall = [.. Score(null, trials.SelectMany(trial => trial.Errors))];
        ByStation = [.. trials.SelectMany(trial => Score(trial.Code, trial.Errors))];
        Failures = [.. failures];
    }

    /// <summary>The scores of all stations together, by lead and method.</summary>
    public IReadOnlyList<PostdictionScore> Overall { get; }

    /// <summary>The scores of each station.</summary>
    public IReadOnlyList<PostdictionScore> ByStation { get; }

    /// <summary>The stations that could not be tested at any cut-off.</summary>
    public IReadOnlyList<StationFailure> Failures { get; }

    /// <summary>
    /// Tests the methods. With three or more stations, which should be of one region, the common-mode forecast is tested too.
    /// </summary>
    public static Postdiction Run(
        IReadOnlyList<StationSeries> series,
        PostdictionOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new PostdictionOptions();
        series = options.Fit.Until is { } until ? [.. series.Select(station => station.Until(until))] : series;
        PostdictionTrial[] trials = [.. series.Select(station => new PostdictionTrial(station, options, cancellationToken))];
        double[] cutOffs = CutOffs(series, options);
        (ResidualTrack? shared, double reviewed) = (null, double.NegativeInfinity);
        foreach ((int index, double cutOff) in cutOffs.Index())
        {
            // Choosing terms and estimating noise are slow and change little, so they are done once a year. All else is done every time.
            bool review = cutOff - reviewed >= StationTerm.DaysPerYear;
            reviewed = review ? cutOff : reviewed;
            StationFitter.InParallel(trials, trial => trial.FitUntil(cutOff, review), cancellationToken);
            CommonMode? commonMode = TryCommonMode([.. trials.Select(trial => trial.Fit).OfType<StationFit>()]);
            shared = commonMode is null ? null
                : review || shared is null ? ResidualTrack.Of(commonMode.Series.Values)
                : shared with { Residuals = commonMode.Series.Values };
            StationFitter.InParallel(trials, trial => trial.Test(cutOff, commonMode, shared), cancellationToken);
            progress?.Report(new WorkProgress("testing predictions", index + 1, cutOffs.Length));
        }

        return new Postdiction(
            trials, trials.Where(trial => trial.Errors.Count == 0).Select(trial => new StationFailure(trial.Code, trial.Problem)));
    }

    /// <summary>The overall scores as a table, and any failures.</summary>
    public override string ToString()
    {
        var table = new TextTable("method", "lead days", "tests", "rms e mm", "rms n mm", "rms u mm");
        foreach (PostdictionScore score in Overall)
        {
            string method = score.Method switch
            {
                PredictionMethod.WeekMean => "last week's mean",
                PredictionMethod.Model => "model alone",
                PredictionMethod.Forecast => "forecast",
                _ => "forecast with common mode",
            };
            double?[] errors = [score.EastMillimetres, score.NorthMillimetres, score.UpMillimetres];
            IEnumerable<string> cells = errors.Select(rms => rms is { } known ? TextTable.Number(known, 2) : "");
            table.Add([method, Invariant($"{score.LeadDays}"), Invariant($"{score.Tests}"), .. cells]);
        }

        return table + string.Concat(Failures.Select(failure => $"{failure}\n"));
    }

    private static double[] CutOffs(IReadOnlyList<StationSeries> series, PostdictionOptions options)
    {
        double[] days = [.. series.SelectMany(station => station.Values.Days).DefaultIfEmpty()];
        (double first, double last) = (days.Min(), days.Max());
        double from = Math.Floor(Math.Max(options.From?.DaysSince2000 ?? Math.Max(last - DefaultTestDays, (first + last) / 2), first));
        int count = Math.Max((int)((last - from) / options.EveryDays) + 1, 0);
        return [.. Enumerable.Range(0, count).Select(index => from + (index * options.EveryDays))];
    }

    private static CommonMode? TryCommonMode(StationFit[] fits)
    {
        try
        {
            return fits.Length < CommonMode.LeastStations ? null : CommonMode.Estimate(fits);
        }
        catch (EstimationException)
        {
            return null;
        }
    }

    private static IEnumerable<PostdictionScore> Score(string? code, IEnumerable<PostdictionTrial.Error> errors)
    {
        // Where a cut-off had no common mode that method was the plain forecast. If none had, it is not worth a row.
        bool anyShared = errors.Any(error => error.UsedCommonMode);
        return from error in errors
               where anyShared || error.Method != PredictionMethod.CommonModeForecast
               group error.Millimetres by (error.LeadDays, error.Method) into tests
               orderby tests.Key
               select new PostdictionScore(
                   code, tests.Key.LeadDays, tests.Key.Method, tests.Count(), Rms(tests, 0), Rms(tests, 1), Rms(tests, 2));

        static double? Rms(IEnumerable<Vector3D> tests, int axis) =>
            tests.Average(test => double.IsNaN(test[axis]) ? null : (double?)(test[axis] * test[axis])) is { } square
                ? Math.Sqrt(square)
                : null;
    }
}
