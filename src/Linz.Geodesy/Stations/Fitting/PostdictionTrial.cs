namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// One station's passage through the cut-offs of a postdiction. A cut-off is a midnight, and only days before it are fitted.
/// </summary>
internal sealed class PostdictionTrial(StationSeries series, PostdictionOptions options, CancellationToken cancellationToken)
{
    private const double WeekDays = 7, Instant = 1e-6;

    // The days to be predicted are screened with hindsight. That touches no prediction, and keeps blunders out of every score alike.
    private readonly HashSet<Epoch> _blunders = options.Fit.OutlierSigmas is { } sigmas
        ? [.. OutlierScreen.Find(series.Values, sigmas).Select(day => day.Epoch)]
        : [];

    private StationFitOptions? _chosen;
    private ResidualTrack? _track, _filteredTrack;

    public string Code => series.Code;

    public List<Error> Errors { get; } = [];

    /// <summary>Why the latest cut-off that failed did so.</summary>
    public string Problem { get; private set; } =
        $"{series.Code}: no cut-off has 30 days of data before it, some in its last week, and a solution at the lead.";

    /// <summary>The fit at the present cut-off, if there is one.</summary>
    public StationFit? Fit { get; private set; }

    public void FitUntil(double cutOff, bool review)
    {
        (_chosen, _track, _filteredTrack) = review ? (null, null, null) : (_chosen, _track, _filteredTrack);
        StationSeries past =
            series with { Values = series.Values.Between(cutOff - (options.HistoryYears * StationTerm.DaysPerYear), cutOff - Instant) };
        Fit = past.Count >= NoiseLikelihood.LeastDays ? TryFit(past, _chosen ?? options.Fit) : null;
        _chosen ??= Fit is not null && options.Fit.ChooseTerms ? options.Fit with { ChooseTerms = false, StartModels = [Fit.Model] } : null;
    }

    public void Test(double cutOff, CommonMode? commonMode, ResidualTrack? shared)
    {
        if (Fit?.Series.Values.Between(cutOff - WeekDays - Instant, cutOff).Without(Fit.Rejected) is not { Count: > 0 } week)
        {
            return;
        }

        StationForecast forecast = Forecast(Fit, ref _track, null), sharedForecast = forecast;
        if (commonMode is not null && TryFit(commonMode.RemoveFrom(Fit.Series), _chosen ?? options.Fit) is { } filtered)
        {
            sharedForecast = Forecast(filtered, ref _filteredTrack, shared);
        }

        // A lead of one day is the first day after the cut-off.
        SeriesValues future = (series with { Values = series.Values.Between(cutOff - Instant, cutOff + options.LeadDays[^1]) })
            .RelativeTo(Fit.Model.Origin ?? default).Values;
        foreach (int lead in options.LeadDays)
        {
            if (future.Between(cutOff + lead - 1 - Instant, cutOff + lead - Instant) is { Count: > 0 } target
                && target.Observation(0).Epoch is var epoch && !_blunders.Contains(epoch))
            {
                Vector3D weekMean = new(week.Mean(0), week.Mean(1), week.Mean(2));
                Vector3D[] predictions =
                [
                    weekMean, Fit.Model.Millimetres(target.Days[0]), Millimetres(forecast, epoch), Millimetres(sharedForecast, epoch),
                ];

                // An axis that the week lacks is NaN in its mean, and so in every method's error.
                Errors.AddRange(predictions.Select((predicted, method) =>
                    new Error(lead, (PredictionMethod)method, predicted - target.At(0) + (weekMean * 0), sharedForecast != forecast)));
            }
        }
    }

    private static Vector3D Millimetres(StationForecast forecast, Epoch epoch) => forecast.Predict(epoch).Displacement.Vector * 1000;

    private static StationForecast Forecast(StationFit fit, ref ResidualTrack? track, ResidualTrack? shared)
    {
        track = track is null ? ResidualTrack.Of(fit.Residuals.Values) : track with { Residuals = fit.Residuals.Values };
        return new StationForecast(fit.Model, track, shared);
    }

    private StationFit? TryFit(StationSeries past, StationFitOptions fitOptions)
    {
        try
        {
            return StationFitter.Fit(past, fitOptions with { IsCrossChecked = false }, cancellationToken);
        }
        catch (EstimationException fault)
        {
            Problem = fault.Message;
            return null;
        }
    }

    /// <summary>Predicted minus observed, NaN on an axis without data.</summary>
    internal readonly record struct Error(int LeadDays, PredictionMethod Method, Vector3D Millimetres, bool UsedCommonMode);
}
