namespace Linz.Geodesy.Stations.Fitting;

/// <summary>What a term is worth by the Bayesian information criterion, under correlated noise.</summary>
/// <remarks>
/// With the scale of the noise unknown, a term that takes an axis's whitened sum of squares from S to S' over n days lowers
/// -2 ln(likelihood) by n ln(S / S'), and each of its parameters costs ln n. An axis on which the term does not pay for its amplitude
/// is left out of both, so that an event in one direction is not charged for three. A date costs double because it is the best of n.
/// </remarks>
/// <param name="Gain">The fall in -2 ln(likelihood) on the axes where the term pays for its amplitude.</param>
/// <param name="Penalty">ln(days) for the first such amplitude, a time scale and a date; twice that for a date that no step gives.</param>
internal readonly record struct SelectionCriterion(double Gain, double Penalty)
{
    // Without a floor, a series free of noise would be given terms to explain its rounding.
    private const double LeastVariance = 0.05 * 0.05;

    // The criterion is meant for large n. Under ten years, ln n alone would let noise pass for an event in over 1% of series.
    private const int LeastDaysCharged = 3650;

    // Noise seldom steps on two axes at once. At this price for a further axis, it passes on two less often than it does on one.
    private const double FurtherAxisShare = 0.6;

    // S' / S is kept above this, so that an exact fit has a finite gain.
    private const double LeastRatio = 1e-12;

    public double Margin => Gain - Penalty;

    public override string ToString() =>
        Invariant($"it lowers -2 ln(likelihood) by {Gain:F0} under correlated noise, for a penalty of {Penalty:F0}");

    public static double SumOfSquares(LinearSolution solution, int axis) =>
        solution[axis].SumOfSquares + (LeastVariance * solution.Design.Data.Counts[axis]);

    /// <summary>-2 ln(likelihood), less a constant that is the same for every solution of one design.</summary>
    public static double Deviance(LinearSolution solution) =>
        solution.Design.Data.Axes.Sum(axis => solution.Design.Data.Counts[axis] * Math.Log(SumOfSquares(solution, axis)));

    public static double PerParameter(FitData data) => Math.Log(Math.Max(data.Days.Length, LeastDaysCharged));

    /// <summary>The penalty of a term that acts on one axis.</summary>
    public static double LeastPenalty(StationTerm term, FitData data)
    {
        bool followsStep = term is EventTerm { DateMode: not FitMode.Free } dated and not StepTerm && dated.Day > data.Days[0];
        return PerParameter(data) * (1 + (followsStep ? 1 : 2) + (term is TransientTerm ? 1 : 0));
    }

    /// <summary>Judges a term by the solutions without it and with it.</summary>
    public static SelectionCriterion Of(StationTerm term, LinearSolution without, LinearSolution with) =>
        Of(term, without, axis => without[axis].SumOfSquares - with[axis].SumOfSquares);

    /// <summary>Judges a term by how far it would lower each axis's sum of squares, if no shape changed.</summary>
    public static SelectionCriterion OfAdding(TermColumns columns, LinearSolution without) =>
        Of(columns.Term, without, axis => without[axis].FallFromAdding(columns[0]));

    private static SelectionCriterion Of(StationTerm term, LinearSolution without, Func<int, double> fall)
    {
        FitData data = without.Design.Data;
        double perParameter = PerParameter(data);
        double[] gains = Array.ConvertAll(
            data.Axes, axis => -data.Counts[axis] * Math.Log(Math.Max(1 - (fall(axis) / SumOfSquares(without, axis)), LeastRatio)));
        double[] further = [.. gains.OrderDescending().Skip(1).Where(gain => gain > FurtherAxisShare * perParameter)];
        return new SelectionCriterion(
            gains.Max() + further.Sum(), LeastPenalty(term, data) + (FurtherAxisShare * perParameter * further.Length));
    }
}
