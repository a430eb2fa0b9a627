using Linz.Geodesy.Stations.Fitting;

namespace Linz.Geodesy.Stations;

/// <summary>A station's model plus its recent residual, and the common mode if one was removed, carried forward in time.</summary>
/// <remarks>
/// The residual is the best linear prediction under white noise, flicker noise and weather, so it fades as the lead grows. It is
/// cᵀC⁻¹r, for past residuals r with the covariance C, and their covariance c with the day wanted. A Kalman filter forms it.
/// </remarks>
public sealed class StationForecast
{
    // A larger residual is no noise: the series is another station's, is in another frame, or has an earthquake that the model lacks.
    private const double LargestResidualMillimetres = 100;

    private readonly ResidualTrack? _own, _shared;

    /// <summary>Prepares forecasts from a model and the station's series, which may run on past the data that were fitted.</summary>
    /// <param name="model">The model.</param>
    /// <param name="series">At least 30 days of solutions, with the common mode still in them; or null to add no residual.</param>
    /// <param name="commonMode">The common mode that was removed before the model was fitted, if any.</param>
    /// <exception cref="GeodesyException">The series is too short, or does not belong with the model.</exception>
    public StationForecast(StationModel model, StationSeries? series, CommonMode? commonMode = null)
        : this(
            model,
            series is null ? null : Track(model, commonMode?.RemoveFrom(series) ?? series),
            commonMode is null ? null : ResidualTrack.Of(commonMode.Series.Values))
    {
    }

    internal StationForecast(StationModel model, ResidualTrack? own, ResidualTrack? shared) =>
        (Model, _own, _shared) = (model, own, shared);

    /// <summary>The model to which the residual is added.</summary>
    public StationModel Model { get; }

    /// <summary>
    /// The forecast for an epoch, from the residuals up to that epoch. Its uncertainty is that of the day's solution about it.
    /// </summary>
    public StationPrediction Predict(Epoch epoch)
    {
        if (_own is null && _shared is null)
        {
            return Model.Predict(epoch);
        }

        double day = Guard.Defined(epoch).DaysSince2000;
        (double Value, double Variance)?[]? own = _own?.At(day), shared = _shared?.At(day);
        for (int axis = 0; axis < 3 && shared is not null; axis++)
        {
            // On a day that has it, the common mode is known and needs no predicting.
            shared[axis] = CommonMode.On(_shared!.Residuals, day)[axis] is var known and not double.NaN ? (known, 0) : shared[axis];
        }

        // The recent residual takes up the model's error as it stood on the last day with data, which leaves only the growth since.
        double last = _own?.Residuals.CountUntil(day) is > 0 and var count ? _own.Residuals.Days[count - 1] : day;
        CovarianceMatrix covariance = Model.Propagate(
            (term, slot, axis) => term.Gradient(slot, axis, day) - (own?[axis] is null ? 0 : term.Gradient(slot, axis, last)),
            axis => (own?[axis]?.Variance ?? Math.Pow(Model.Scatter?[axis] ?? 0, 2)) + (shared?[axis]?.Variance ?? 0));
        return new StationPrediction(Model, epoch, Model.Millimetres(day) + Carried(own) + Carried(shared), covariance);
    }

    private static Vector3D Carried((double Value, double Variance)?[]? axes) =>
        new(axes?[0]?.Value ?? 0, axes?[1]?.Value ?? 0, axes?[2]?.Value ?? 0);

    private static ResidualTrack Track(StationModel model, StationSeries series)
    {
        if (model.Origin.HasValue != series.Origin.HasValue)
        {
            throw new GeodesyException($"{model.Code}: one of the model and the series gives positions, and the other only displacements.");
        }

        if (model.Frame is { } frame && series.Frame is { } other && frame != other)
        {
            throw new GeodesyException($"{model.Code}: the model is in {frame} and the series in {other}.");
        }

        SeriesValues values = (model.Origin is { } origin ? series.RelativeTo(origin) : series).Values;
        SeriesValues residuals = values.Map(index => values.At(index) - model.Millimetres(values.Days[index]));
        var track = ResidualTrack.Of(residuals.Without(OutlierScreen.Find(residuals, OutlierScreen.DefaultSigmas)));
        foreach (StationAxis axis in model.Axes)
        {
            double latest = Array.FindLast(track.Residuals.Millimetres[(int)axis], double.IsFinite);
            string? problem = track.Noise[(int)axis] is null
                ? Invariant($"a forecast needs {NoiseLikelihood.LeastDays} recent days of data")
                : Math.Abs(latest) > LargestResidualMillimetres
                    ? Invariant($"the series ends {latest:F0} mm from the model, which needs fitting again")
                    : null;
            if (problem is not null)
            {
                throw new EstimationException($"{model.Code}: on the {axis.Word()} axis, {problem}.");
            }
        }

        return track;
    }
}
