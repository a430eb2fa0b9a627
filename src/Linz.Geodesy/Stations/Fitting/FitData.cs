using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// The observations of a fit, ready for arithmetic: centred, with zero in place of a missing value and a weight for each.
/// </summary>
internal sealed class FitData
{
    // A standard error far below the usual one is more likely a fault than a better day, and would pin the fit to that day.
    private const double LeastRelativeSigma = 0.25;

    // With fewer days, a search for the spectral index often ends at one of its limits.
    private const int LeastDaysForNoise = 100;

    /// <param name="series">The observations.</param>
    /// <param name="weighted">Whether to use their standard errors.</param>
    /// <param name="isCentred">Whether an axis may have a constant taken off, which keeps sums of squares from cancelling.</param>
    /// <param name="spells">The noisy spells, if any are known.</param>
    public FitData(SeriesValues series, bool weighted, Func<int, bool> isCentred, SpellWeights? spells = null)
    {
        (Series, Axes, Spells) = (series, series.Axes, spells ?? SpellWeights.None);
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
            Excesses[axis] = Spells.Spells.Length == 0 ? null : ExcessesOn(axis);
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

    public SpellWeights Spells { get; }

    /// <summary>The variance that a noisy spell adds to each day, over that of a usual day. Null if there are no spells.</summary>
    public double[]?[] Excesses { get; } = new double[]?[3];

    public Sampling Sampling => field ??= new Sampling(Days);

    public bool Has(int axis, int index) => !double.IsNaN(Series.Millimetres[axis][index]);

    /// <summary>Whether an axis has too few days for its noise to be estimated from them alone.</summary>
    public bool IsSparse(int axis) => Series.IsCampaign || Counts[axis] < LeastDaysForNoise;

    /// <summary>The inverse of each day's relative standard error under white noise, or null if all are 1.</summary>
    public double[]? Scales(int axis) => Excesses[axis] is { } excesses
        ? [.. excesses.Select((excess, index) => 1 / Math.Sqrt((Variances[axis]?[index] ?? 1) + excess))]
        : Variances[axis] is { } variances ? Array.ConvertAll(variances, variance => 1 / Math.Sqrt(variance)) : null;

    /// <summary>The filter of some noise on an axis, with these days' weights.</summary>
    public NoiseFilter Filter(int axis, NoiseSpectrum noise) => new(Sampling, Variances[axis], noise, Excesses[axis]);

    /// <summary>The scatter from one day to the next, which no smooth signal and few steps can change.</summary>
    public double DailySigma(int axis)
    {
        double[] values = Spells.Quiet(Series).Known(axis);
        double[] changes = new double[Math.Max(values.Length - 1, 1)];
        for (int index = 1; index < values.Length; index++)
        {
            changes[index - 1] = Math.Abs(values[index] - values[index - 1]);
        }

        // 95% of normal differences are within 1.96 √2 sigma. The floor gives data without noise a finite weight.
        const double Share = 0.95, SigmasHoldingIt = 1.96, LeastMillimetres = 1e-3;
        return Math.Max(ArrayStatistics.QuantileInplace(changes, Share) / (SigmasHoldingIt * Math.Sqrt(2)), LeastMillimetres);
    }

    private double[] ExcessesOn(int axis)
    {
        double[] excesses = new double[Days.Length];
        foreach ((double day, double[] factors) in Spells.Factors)
        {
            if (Array.BinarySearch(Days, day) is >= 0 and var index && Has(axis, index))
            {
                excesses[index] = ((factors[axis] * factors[axis]) - 1) * Math.Max(Variances[axis]?[index] ?? 1, 1);
            }
        }

        return excesses;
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
