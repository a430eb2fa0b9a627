namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Finds the days on which a station stepped during the session, so that the solution is neither before nor after.</summary>
/// <remarks>
/// Such a day splits one step into two in the same direction, with little movement before the first or after the second. The first days
/// of afterslip differ in that each change is nearly as large as the last. Where the data show no such day beside a listed earthquake,
/// the solution of its UTC date is taken, which is right whether a file stamps its days at midnight or at noon.
/// </remarks>
internal static class StepDays
{
    // Each part of the step must be this many standard deviations of a day's change, and this many times the change next to it.
    private const double LeastSigmas = 5, LeastContrast = 2.5;

    // The cosine of the widest angle between the two parts.
    private const double LeastAlignment = 0.7;

    // How far a solution may be from a step and still be of its day, with room for a date in local time.
    private const double NearDays = 1.25;

    /// <summary>The days, counted from 2000.</summary>
    /// <param name="data">The observations.</param>
    /// <param name="steps">The steps that the model has.</param>
    /// <param name="anywhere">Whether to look beyond those, for steps that are yet to be found.</param>
    public static double[] Find(FitData data, StepTerm[] steps, bool anywhere)
    {
        if (steps.Length == 0 && !anywhere)
        {
            return [];
        }

        double[] sigmas = SeriesValues.PerAxis(axis => data.Counts[axis] < 2 ? 1 : ChangeSigma(data.Series.Known(axis)));
        double[] days = data.Days;
        double[] seen =
        [
            .. from index in Enumerable.Range(1, days.Length - 2)
               where anywhere || Array.Exists(steps, step => IsNear(step, days[index]))
               where days[index + 1] - days[index - 1] <= 4 * NearDays && !data.Spells.Holds(days[index]) && IsMixed(index)
               select days[index],
        ];
        IEnumerable<double> dated =
            from step in steps
            where step.Cause == StepCause.Tectonic && !Array.Exists(seen, day => IsNear(step, day))
            from day in days
            where Math.Floor(day) == Math.Floor(step.Day)
            select day;
        return [.. seen.Union(dated)];

        bool IsMixed(int index)
        {
            (Vector3D into, Vector3D outOf) = (Change(index), Change(index + 1));
            return Math.Min(into.Length, outOf.Length) > LeastSigmas && into.Dot(outOf) > LeastAlignment * into.Length * outOf.Length
                && into.Length > LeastContrast * Change(index - 1).Length && outOf.Length > LeastContrast * Change(index + 2).Length;
        }

        // The change into a day, in standard deviations. It is zero where it is not known.
        Vector3D Change(int index)
        {
            Vector3D change = index > 0 && index < days.Length ? data.Series.At(index) - data.Series.At(index - 1) : default;
            return new Vector3D(Scaled(0), Scaled(1), Scaled(2));

            double Scaled(int axis) => double.IsNaN(change[axis]) ? 0 : change[axis] / sigmas[axis];
        }
    }

    private static bool IsNear(StepTerm step, double day) => Math.Abs(day - step.Day) <= NearDays;

    private static double ChangeSigma(double[] values) =>
        Math.Max(Robust.Sigma([.. values.Zip(values.Skip(1), (before, after) => after - before)]), Robust.LeastSigmaMillimetres);
}
