namespace Linz.Geodesy.Stations;

/// <summary>The signal that the stations of a region share on each day, from orbits, the frame and loading.</summary>
/// <remarks>
/// On each day and axis it is Σ (r / s²) / Σ (1 / s²), over the stations' residuals r, where s is the RMS of that station's fit. Days in
/// a station's noisy spells are left out. The signal is taken to be the same at every station, which holds only within a region. It
/// keeps a share of each station's own noise, about one over their number, so removing it lowers the RMS even where nothing is shared.
/// </remarks>
public sealed class CommonMode
{
    /// <summary>With fewer stations than this, a day's mean would be mostly one station's own noise.</summary>
    internal const int LeastStations = 3;

    // In mm². It keeps a station without noise from taking all the weight.
    private const double LeastVariance = 0.01;

    /// <summary>Takes a series of displacements as the common mode, such as one that was saved earlier.</summary>
    /// <exception cref="GeodesyException">The series holds positions.</exception>
    public CommonMode(StationSeries series) =>
        Series = series.Origin is null
            ? series
            : throw new GeodesyException($"{series.Code} holds positions, so it is not a common-mode series.");

    /// <summary>The signal, on the days that have it.</summary>
    public StationSeries Series { get; }

    /// <summary>Takes each day's mean residual, weighting each station by its inverse variance. A day needs three stations.</summary>
    /// <exception cref="EstimationException">No day has three.</exception>
    public static CommonMode Estimate(IEnumerable<StationFit> fits)
    {
        var days = new Dictionary<double, Stack>();
        foreach (StationFit fit in fits)
        {
            SeriesValues residuals = fit.QuietResiduals;
            double[] weights = SeriesValues.PerAxis(
                axis => 1 / Math.Max(Math.Pow(fit.OnAxis((StationAxis)axis)?.RmsMillimetres ?? 0, 2), LeastVariance));
            for (int index = 0; index < residuals.Count; index++)
            {
                double date = Math.Floor(residuals.Days[index]);
                (days.TryGetValue(date, out Stack? stack) ? stack : days[date] = new Stack()).Add(residuals.At(index), weights);
            }
        }

        KeyValuePair<double, Stack>[] full = [.. days.Where(day => day.Value.IsFull).OrderBy(day => day.Key)];
        return full.Length == 0
            ? throw new EstimationException("A common mode needs three stations with data on the same day, and no day has them.")
            : new CommonMode(new StationSeries("common-mode", new SeriesValues(
                Array.ConvertAll(full, day => day.Key + 0.5),
                SeriesValues.PerAxis(axis => Array.ConvertAll(full, day => day.Value.Mean(axis))),
                SeriesValues.PerAxis(_ => SeriesValues.Unknown(full.Length)))));
    }

    /// <summary>A station's series less the signal. A day without the signal is unchanged.</summary>
    public StationSeries RemoveFrom(StationSeries series)
    {
        SeriesValues values = series.Values;
        return series with { Values = values.Map(index => values.At(index) - Known(On(Series.Values, values.Days[index]))) };

        static Vector3D Known(Vector3D signal) => new(OrZero(signal.X), OrZero(signal.Y), OrZero(signal.Z));

        static double OrZero(double value) => double.IsNaN(value) ? 0 : value;
    }

    /// <summary>The days that the signal spans.</summary>
    public override string ToString() => Series.ToString();

    /// <summary>The signal on the UTC date of a day, with NaN where it is not known.</summary>
    internal static Vector3D On(SeriesValues signal, double day) =>
        signal.IndexOf(Math.Floor(day) + 0.5) is >= 0 and var index ? signal.At(index) : Vector3D.NaN;

    private sealed class Stack
    {
        private readonly (int Count, double Weight, double Sum)[] _axes = new (int, double, double)[3];

        public bool IsFull => Array.Exists(_axes, axis => axis.Count >= LeastStations);

        public double Mean(int axis) => _axes[axis].Count >= LeastStations ? _axes[axis].Sum / _axes[axis].Weight : double.NaN;

        public void Add(Vector3D residual, double[] weights)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                (int count, double weight, double sum) = _axes[axis];
                _axes[axis] = double.IsNaN(residual[axis])
                    ? _axes[axis]
                    : (count + 1, weight + weights[axis], sum + (weights[axis] * residual[axis]));
            }
        }
    }
}
