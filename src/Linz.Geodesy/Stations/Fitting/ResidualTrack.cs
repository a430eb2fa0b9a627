namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Carries residuals forward: the best linear prediction under the noise that they show.</summary>
/// <param name="Residuals">The residuals, without outliers.</param>
/// <param name="Noise">Their noise on each axis that has data.</param>
internal sealed record ResidualTrack(SeriesValues Residuals, NoiseSpectrum?[] Noise)
{
    // Older days have next to no weight in the prediction, and may be of other equipment and processing.
    private const double RecentDays = 2 * StationTerm.DaysPerYear, NoiseDays = 6 * StationTerm.DaysPerYear;

    /// <summary>Estimates the noise from the last years of the residuals.</summary>
    public static ResidualTrack Of(SeriesValues residuals)
    {
        double last = residuals.Days.LastOrDefault();
        var data = new FitData(residuals.Between(last - NoiseDays, last), weighted: true, _ => false);
        return new ResidualTrack(residuals, SeriesValues.PerAxis<NoiseSpectrum?>(axis => data.Counts[axis] >= NoiseLikelihood.LeastDays
            && NoiseSearch.WithWeather(new NoiseLikelihood(data, axis, data.Values[axis], [])) is var (shape, factor)
            ? shape.Times(factor)
            : null));
    }

    /// <summary>
    /// The expected residual on a day, and the variance about it, from the residuals up to that day. Null if there are none.
    /// </summary>
    public (double Value, double Variance)?[] At(double day)
    {
        int count = Residuals.CountUntil(day);
        if (count == 0)
        {
            return [null, null, null];
        }

        double last = Residuals.Days[count - 1];
        var data = new FitData(Residuals.Between(last - RecentDays, last), weighted: true, _ => false);
        return SeriesValues.PerAxis<(double, double)?>(axis => data.Counts[axis] > 0 && Noise[axis] is { } noise
            ? data.Filter(axis, noise).Forecast(data.Values[axis], day - last)
            : null);
    }
}
