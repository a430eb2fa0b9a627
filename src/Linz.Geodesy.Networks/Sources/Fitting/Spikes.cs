using Linz.Geodesy.Stations.Fitting;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Finds the days that are far from those around them.</summary>
/// <remarks>
/// A day's residual is judged against the median of its neighbours' and not against zero, which spares whatever the model fails to fit.
/// The differences are in standard errors, and their own median gives a scale that the spikes do not inflate.
/// </remarks>
internal static class Spikes
{
    // A spike is this many standard deviations from the median of the days within this many on either side.
    private const double Limit = 6;
    private const int Reach = 5, Window = (2 * Reach) + 1;

    /// <summary>The places of the spikes. Days of infinite variance are passed over, and a series under three windows has none.</summary>
    public static IEnumerable<int> Among(double[] residuals, double[] variances)
    {
        int[] used = [.. Enumerable.Range(0, residuals.Length).Where(i => double.IsFinite(variances[i]))];
        if (used.Length < 3 * Window)
        {
            return [];
        }

        double[] jumps = new double[used.Length];
        Span<double> near = stackalloc double[Window];
        for (int k = 0; k < jumps.Length; k++)
        {
            for (int j = 0, first = Math.Clamp(k - Reach, 0, used.Length - Window); j < Window; j++)
            {
                near[j] = residuals[used[first + j]];
            }

            near.Sort();
            jumps[k] = Math.Abs(residuals[used[k]] - near[Reach]) / Math.Sqrt(variances[used[k]]);
        }

        double limit = Limit * Math.Max(Robust.SigmaPerMedianSize * jumps.Order().ElementAt(jumps.Length / 2), 1);
        return used.Where((_, k) => jumps[k] > limit);
    }
}
