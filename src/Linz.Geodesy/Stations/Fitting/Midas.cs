namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The MIDAS velocity of Blewitt, Kreemer, Hammond and Gazeaux (2016), doi:10.1002/2015JB012552. It needs no model.</summary>
/// <remarks>
/// <para>
/// It is the median of the slopes between days one year apart, in which the seasons cancel. A day with no such partner takes the next
/// unused day beyond a year, which serves gaps and campaigns. Pairs are chosen forwards and then backwards in time, and none spans a
/// known step. An unknown step skews the slopes, so those beyond two standard deviations are dropped and the median is taken again.
/// </para>
/// <para>
/// The standard error is 3 √(π/2) s / √(N/4) for N slopes of robust scatter s. Here √(π/2) is a median's error over a mean's, a day
/// is in about four pairs, and 3 is the authors' allowance for correlated noise.
/// </para>
/// </remarks>
internal static class Midas
{
    // A year, to the nearest day.
    private const double Year = 365, Tolerance = 0.5;
    private const double TrimSigmas = 2, PairsPerDay = 4, CorrelationAllowance = 3;

    // The scatter of fewer slopes says nothing.
    private const int LeastPairs = 10;

    /// <summary>The velocity on an axis, or null if too few days are a year apart with no step between.</summary>
    public static MidasVelocity? Estimate(SeriesValues series, int axis, double[] stepDays)
    {
        (double[] days, double[] values) = (series.DaysWithData(axis), series.Known(axis));
        double[] ends = [.. stepDays.Order(), double.PositiveInfinity];
        var slopes = new List<double>(2 * days.Length);
        for (int step = 0, from = 0, to = 0; step < ends.Length; step++, from = to)
        {
            while (to < days.Length && days[to] <= ends[step])
            {
                to++;
            }

            (double[] ownDays, double[] ownValues) = (days[from..to], values[from..to]);
            AddSlopes(ownDays, ownValues, slopes);
            AddSlopes(Mirrored(ownDays), Mirrored(ownValues), slopes);
        }

        if (slopes.Count < LeastPairs)
        {
            return null;
        }

        double[] all = [.. slopes];
        double first = Robust.Median(all), limit = TrimSigmas * Robust.Sigma(all, first);
        double[] kept = Array.FindAll(all, slope => Math.Abs(slope - first) <= limit);
        double velocity = Robust.Median(kept);
        return new MidasVelocity(
            velocity, CorrelationAllowance * Math.Sqrt(Math.PI / 2) * Robust.Sigma(kept, velocity) / Math.Sqrt(kept.Length / PairsPerDay));
    }

    // Reversing both time and value leaves every slope as it was.
    private static double[] Mirrored(double[] values)
    {
        double[] mirrored = [.. values];
        Array.Reverse(mirrored);
        Kernels.Scale(mirrored, -1);
        return mirrored;
    }

    private static void AddSlopes(double[] days, double[] values, List<double> slopes)
    {
        for (int first = 0, next = 0, unused = 0; first < days.Length && days[^1] - days[first] >= Year - Tolerance; first++)
        {
            while (days[next] - days[first] < Year - Tolerance)
            {
                next++;
            }

            int second = next;
            if (days[next] - days[first] > Year + Tolerance)
            {
                second = unused > next && unused < days.Length ? unused : next;
                unused = second + 1;
            }

            slopes.Add((values[second] - values[first]) / (days[second] - days[first]) * StationTerm.DaysPerYear);
        }
    }
}
