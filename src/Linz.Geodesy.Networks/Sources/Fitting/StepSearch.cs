namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Finds the date of a step, which has no derivative, by trying every gap between the days near it.</summary>
/// <remarks>
/// Moving the step past a day adds or removes its amplitude a there, which changes χ² by w (a² ± 2 r a) for the day's weight w and residual
/// r. A running sum of those gives χ² for every gap at once.
/// </remarks>
internal static class StepSearch
{
    private const double ReachDays = 90;

    // The rise in χ² at three standard errors.
    private const double LikelyRise = 9;

    /// <summary>The middle of the best gap, and the standard error of a date that could be anywhere in the gaps that fit as well.</summary>
    public static (double Day, double ErrorDays) Find(double day, StationData[] stations, StationTrack[] tracks, double[] amplitudes)
    {
        // For each instant, the change in χ² if it were before the step rather than after.
        var costs = new SortedDictionary<double, double>();
        foreach ((int s, StationData station) in stations.Index())
        {
            foreach ((int i, double at) in station.Days.Index().Where(each => Math.Abs(each.Item - day) <= ReachDays))
            {
                costs[at] = costs.GetValueOrDefault(at) + Enumerable.Range(0, 3).Sum(axis => amplitudes[(3 * s) + axis] is var a
                    ? station.Weight(axis, i) * a * ((2 * tracks[s].Residuals[axis][i]) + (at > day ? a : -a))
                    : 0);
            }
        }

        double[] edges = [day - ReachDays, .. costs.Keys, day + ReachDays];
        double sum = 0;
        double[] scores = [0, .. costs.Values.Select(cost => sum += cost)];
        double least = scores.Min();
        (int best, int present) = (Array.IndexOf(scores, least), costs.Keys.Count(at => at <= day));
        best = scores[present] <= least ? present : best;
        double middle = (edges[best] + edges[best + 1]) / 2;

        // The date is taken as equally likely anywhere in the gaps that fit about as well. A range of ±a has a deviation of a / √3.
        Predicate<double> isLikely = score => score <= least + LikelyRise;
        (double first, double last) = (edges[Array.FindIndex(scores, isLikely)], edges[Array.FindLastIndex(scores, isLikely) + 1]);
        return (middle, Math.Max(middle - first, last - middle) / Math.Sqrt(3));
    }
}
