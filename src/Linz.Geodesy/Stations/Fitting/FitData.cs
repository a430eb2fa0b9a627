using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// The observations of a fit, ready for arithmetic: centred, with zero in place of a missing value and a weight for each.
/// </summary>
internal sealed class FitData
{
    // A standard error far below the usual one is more likely a fault than a better day, and would pin the fit to that day.
    private const double LeastRelativeSigma = 0.25;

    /// <param name="series">The observations.</param>
    /// <param name="weighted">Whether to use their standard errors.</param>
    /// <param name="isCentred">Whether an axis may have a constant taken off, which keeps sums of squares from cancelling.</param>
    public FitData(SeriesValues series, bool weighted, Func<int, bool> isCentred)
    {
        (Series, Axes) = (series, series.Axes);
        foreach (int axis in Axes)
        {
            double[] given = series.Millimetres[axis], values = Values[axis] = new double[given.Length];
            double centre = Centres[axis] = isCentred(axis) ? Array.FindLast(given, double.IsFinite) : 0;
            int count = 0;
            for (int index = 0; index < given.Length; index++)
            {
                if (!double.IsNaN(given[index]))
                {
                    values[index] = given[index] - centre;
                    count++;
                }
            }

            Counts[axis] = count;
            Variances[axis] = RelativeVariances(given, count, weighted ? series.Sigmas[axis] : []);
        }
    }

    public SeriesValues Series { get; }

    public double[] Days => Series.Days;

    public double SpanDays => Days[^1] - Days[0];

    public int[] Axes { get; }

    public double[][] Values { get; } = new double[3][];

    public double[] Centres { get; } = new double[3];

    public int[] Counts { get; } = new int[3];

    /// <summary>Each day's variance over the median day's: infinite for a missing value, and null if all are 1.</summary>
    public double[]?[] Variances { get; } = new double[]?[3];

    public Sampling Sampling => field ??= new Sampling(Days);

    public bool Has(int axis, int index) => !double.IsNaN(Series.Millimetres[axis][index]);

    /// <summary>The scatter from one day to the next, which no smooth signal and few steps can change.</summary>
    public double DailySigma(int axis)
    {
        double[] values = Series.Known(axis);
        double[] changes = new double[Math.Max(values.Length - 1, 1)];
        for (int index = 1; index < values.Length; index++)
        {
            changes[index - 1] = Math.Abs(values[index] - values[index - 1]);
        }

        // 95% of normal differences are within 1.96 √2 sigma.
        return Math.Max(ArrayStatistics.QuantileInplace(changes, 0.95) / (1.96 * Math.Sqrt(2)), 1e-3);
    }

    private static double[]? RelativeVariances(double[] values, int count, double[] sigmas)
    {
        double[] known = Array.FindAll(sigmas, sigma => sigma > 0);
        if (known.Length == 0 && count == values.Length)
        {
            return null;
        }

        double typical = ArrayStatistics.MedianInplace(known);
        double[] variances = new double[values.Length];
        for (int index = 0; index < values.Length; index++)
        {
            double relative = known.Length > 0 && sigmas[index] > 0 ? Math.Max(sigmas[index] / typical, LeastRelativeSigma) : 1;
            variances[index] = double.IsNaN(values[index]) ? double.PositiveInfinity : relative * relative;
        }

        return variances;
    }
}
