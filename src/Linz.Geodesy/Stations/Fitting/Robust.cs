using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Measures of centre and scatter that a minority of wild values cannot move.</summary>
internal static class Robust
{
    /// <summary>1 / Φ⁻¹(3/4): the standard deviation of normal errors over the median of their sizes.</summary>
    public const double SigmaPerMedianSize = 1.4826;

    /// <summary>A floor on daily scatter, so that simulated or coarsely rounded series, which have none, keep their good days.</summary>
    public const double LeastSigmaMillimetres = 0.2;

    /// <summary>The median, or NaN of nothing.</summary>
    public static double Median(ReadOnlySpan<double> values) => ArrayStatistics.MedianInplace(values.ToArray());

    /// <summary>The standard deviation about a centre, from the median distance.</summary>
    public static double Sigma(ReadOnlySpan<double> values, double centre = 0)
    {
        double[] sizes = new double[values.Length];
        for (int index = 0; index < sizes.Length; index++)
        {
            sizes[index] = Math.Abs(values[index] - centre);
        }

        return SigmaPerMedianSize * ArrayStatistics.MedianInplace(sizes);
    }

    /// <summary>How far a value lies outside the range between two others, with its sign.</summary>
    public static double Beyond(double value, double one, double other) =>
        value - Math.Clamp(value, Math.Min(one, other), Math.Max(one, other));
}
