namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Weights for a series whose noise is white plus a random walk, in time that is linear in its days.</summary>
/// <remarks>
/// The covariance of such noise is dense, but the innovations of a Kalman filter for the walk are independent. With P the variance of the
/// walk's level m, q its growth in a day and σ² a day's white variance, each day does
/// <code>
/// P += q Δt;   S = P + σ²;   white = (y − m) / √S;   m += (P / S) (y − m);   P *= σ² / S
/// </code>
/// Ordinary least squares on columns and data filtered alike is then exactly the generalised solution. With no walk, white = y / σ.
/// The walk starts from zero on the first day, since the station's offset takes up any other start.
/// </remarks>
internal static class RandomWalk
{
    /// <param name="columns">Values on each day.</param>
    /// <param name="days">The days, in order.</param>
    /// <param name="variances">σ² for each day, which is infinite for one that is not used.</param>
    /// <param name="growthPerDay">q.</param>
    public static double[][] Whiten(double[][] columns, double[] days, double[] variances, double growthPerDay)
    {
        (double[] gains, double[] scales, double walk) = (new double[days.Length], new double[days.Length], 0);
        for (int i = 0; i < days.Length; i++)
        {
            walk += i == 0 ? 0 : growthPerDay * (days[i] - days[i - 1]);
            (gains[i], scales[i]) = (walk / (walk + variances[i]), 1 / Math.Sqrt(walk + variances[i]));
            walk *= 1 - gains[i];
        }

        return Array.ConvertAll(columns, column =>
        {
            (double[] white, double level) = (new double[column.Length], 0);
            for (int i = 0; i < white.Length; i++)
            {
                white[i] = (column[i] - level) * scales[i];
                level += gains[i] == 0 ? 0 : gains[i] * (column[i] - level);
            }

            return white;
        });
    }
}
