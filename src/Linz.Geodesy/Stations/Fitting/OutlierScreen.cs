using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Finds days that stand apart from their neighbours on both sides.</summary>
/// <remarks>
/// A day is judged against the median residual of the eleven days before it and that of the eleven after. Next to a step it agrees with
/// one side, and during fast slip it lies between the two, so real movement is kept even if the model lacks it.
/// </remarks>
internal static class OutlierScreen
{
    public const double DefaultSigmas = 5;

    private const int Neighbours = 11, LeastDays = 20;

    // Keeps simulated or coarsely rounded series, whose scatter is nil, from losing good days.
    private const double LeastSigmaMillimetres = 0.2;

    /// <summary>The outliers among residuals, which are NaN where there are no data, each with the axis on which it is worst.</summary>
    public static RejectedDay[] Find(SeriesValues residuals, double sigmas) =>
    [
        .. residuals.Axes.SelectMany(axis => OnAxis(residuals, axis, sigmas))
            .GroupBy(day => day.Epoch, (_, axes) => axes.MaxBy(day => day.Sigmas)!)
            .OrderBy(day => day.Epoch),
    ];

    public static SeriesValues Without(this SeriesValues series, IEnumerable<RejectedDay> rejected) =>
        series.Without(rejected.Select(day => series.IndexOf(day.Epoch.DaysSince2000)));

    private static List<RejectedDay> OnAxis(SeriesValues residuals, int axis, double sigmas)
    {
        double[] all = residuals.Millimetres[axis];
        int[] indices = [.. Enumerable.Range(0, all.Length).Where(index => !double.IsNaN(all[index]))];
        double[] values = Array.ConvertAll(indices, index => all[index]);
        if (values.Length < LeastDays)
        {
            return [];
        }

        double[] medians = RunningMedians(values), departures = new double[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            departures[index] = Math.Abs(values[index] - ((medians[index] + medians[index + Neighbours + 1]) / 2));
        }

        double sigma = Math.Max(1.4826 * ArrayStatistics.MedianInplace(departures), LeastSigmaMillimetres);
        var rejected = new List<RejectedDay>();
        for (int index = 0; index < values.Length; index++)
        {
            (double before, double after) = (medians[index], medians[index + Neighbours + 1]);
            double beyond = values[index] - Math.Clamp(values[index], Math.Min(before, after), Math.Max(before, after));

            // Beside a step that the model lacks, the residuals slope steeply, and the medians lag behind them.
            if (Math.Abs(beyond) > (sigmas * sigma) + (Math.Abs(after - before) / 2))
            {
                var epoch = Epoch.FromDaysSince2000(residuals.Days[indices[index]]);
                rejected.Add(new RejectedDay(epoch, (StationAxis)axis, beyond, Math.Abs(beyond) / sigma));
            }
        }

        return rejected;
    }

    /// <summary>Element i covers the values before i. At either end the nearest neighbour stands in for the missing side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] RunningMedians(double[] values)
    {
        double[] medians = new double[values.Length + Neighbours + 1];
        Span<double> sorted = stackalloc double[Neighbours];
        for (int end = 1, count = 0; end < medians.Length - 1; end++)
        {
            if (end > Neighbours)
            {
                int oldest = sorted[..count].IndexOf(values[end - Neighbours - 1]);
                sorted[(oldest + 1)..count--].CopyTo(sorted[oldest..]);
            }

            if (end <= values.Length)
            {
                int place = count++;
                for (; place > 0 && sorted[place - 1] > values[end - 1]; place--)
                {
                    sorted[place] = sorted[place - 1];
                }

                sorted[place] = values[end - 1];
            }

            medians[end] = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
        }

        (medians[0], medians[^1]) = (values[1], values[^2]);
        return medians;
    }
}
