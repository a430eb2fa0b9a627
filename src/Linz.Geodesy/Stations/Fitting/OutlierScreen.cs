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

    public const int Neighbours = 11;

    private const int LeastDays = 20, VisitDays = 30;

    /// <summary>The outliers among residuals, which are NaN where there are no data, each with the axis on which it is worst.</summary>
    /// <remarks>In a noisy spell, the limit grows with the scatter.</remarks>
    public static RejectedDay[] Find(SeriesValues residuals, double sigmas, SpellWeights? spells = null) =>
    [
        .. residuals.Axes.SelectMany(axis => OnAxis(residuals, axis, sigmas, spells ?? SpellWeights.None))
            .GroupBy(day => day.Epoch, (_, axes) => axes.MaxBy(day => day.Sigmas)!)
            .OrderBy(day => day.Epoch),
    ];

    public static SeriesValues Without(this SeriesValues series, IEnumerable<RejectedDay> rejected) =>
        series.Without(rejected.Select(day => series.IndexOf(day.Epoch.DaysSince2000)));

    private static List<RejectedDay> OnAxis(SeriesValues residuals, int axis, double sigmas, SpellWeights spells)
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

        double sigma = Math.Max(Robust.SigmaPerMedianSize * ArrayStatistics.MedianInplace(departures), Robust.LeastSigmaMillimetres);
        var rejected = new List<RejectedDay>();
        for (int index = 0; index < values.Length; index++)
        {
            (double before, double after) = (medians[index], medians[index + Neighbours + 1]);
            double beyond = Robust.Beyond(values[index], before, after), day = residuals.Days[indices[index]];

            // Beside a step that the model lacks, the residuals slope steeply, and the medians lag behind them.
            if (Math.Abs(beyond) > sigmas * sigma
                && Math.Abs(beyond) > (sigmas * sigma * spells.Factor(day, axis)) + (Math.Abs(after - before) / 2)
                && !IsBorneOutByItsVisit(index, sigmas * sigma))
            {
                rejected.Add(new RejectedDay(Epoch.FromDaysSince2000(day), (StationAxis)axis, beyond, Math.Abs(beyond) / sigma));
            }
        }

        return rejected;

        // The neighbours of a campaign's day are mostly of other years, and the mark may have moved since.
        bool IsBorneOutByItsVisit(int index, double limit)
        {
            int[] visit =
            [
                .. Enumerable.Range(index - Neighbours, (2 * Neighbours) + 1).Where(other => other >= 0 && other < values.Length
                    && other != index && Math.Abs(residuals.Days[indices[other]] - residuals.Days[indices[index]]) <= VisitDays),
            ];
            return residuals.IsCampaign && visit.Length > 0
                && visit.Count(other => Math.Abs(values[other] - values[index]) < limit) * 2 >= visit.Length;
        }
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
