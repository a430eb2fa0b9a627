namespace Linz.Geodesy.Stations.Fitting;

/// <summary>What a term is worth by the Bayesian information criterion, under correlated noise.</summary>
/// <param name="Gain">The fall in -2 ln(likelihood) on the axes where the term pays for its amplitude.</param>
/// <param name="Penalty">ln(days) for each such amplitude and for a time scale, and twice that for a date that was searched for.</param>
internal readonly record struct SelectionCriterion(double Gain, double Penalty)
{
    // Without a floor, a series free of noise would be given terms to explain its rounding.
    private const double LeastVariance = 0.05 * 0.05;

    public double Margin => Gain - Penalty;

    public override string ToString() =>
        Invariant($"it lowers -2 ln(likelihood) by {Gain:F0} under correlated noise, for a penalty of {Penalty:F0}");

    public static double SumOfSquares(LinearSolution solution, int axis) =>
        solution[axis].SumOfSquares + (LeastVariance * solution.Design.Data.Counts[axis]);

    /// <summary>Judges a term by the solutions without it and with it.</summary>
    public static SelectionCriterion Of(StationTerm term, LinearSolution without, LinearSolution with) =>
        Of(term, without, axis => without[axis].SumOfSquares - with[axis].SumOfSquares);

    /// <summary>Judges a term by how far it would lower each axis's sum of squares, if no shape changed.</summary>
    public static SelectionCriterion OfAdding(TermColumns columns, LinearSolution without) =>
        Of(columns.Term, without, axis => without[axis].FallFromAdding(columns[0]));

    private static SelectionCriterion Of(StationTerm term, LinearSolution without, Func<int, double> fall)
    {
        FitData data = without.Design.Data;
        double perParameter = Math.Log(data.Days.Length);
        double[] gains = Array.ConvertAll(
            data.Axes, axis => -data.Counts[axis] * Math.Log(Math.Max(1 - (fall(axis) / SumOfSquares(without, axis)), 1e-12)));
        double[] paying = Array.FindAll(gains, gain => gain > perParameter);
        int date = term is StepTerm or EventTerm { DateMode: FitMode.Free } ? 2 : 1, timeScale = term is TransientTerm ? 1 : 0;
        return new SelectionCriterion(
            paying.Length > 0 ? paying.Sum() : gains.Max(), perParameter * (Math.Max(paying.Length, 1) + date + timeScale));
    }
}
