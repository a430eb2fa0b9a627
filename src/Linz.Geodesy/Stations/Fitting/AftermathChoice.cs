namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Chooses the decays of one earthquake together, and says how much the velocity depends on that choice.</summary>
/// <remarks>
/// <para>
/// A logarithm, an exponential and a velocity can mimic each other to a millimetre, so the sum of squares has several valleys, with
/// velocities many standard errors apart. Adding one decay at a time ends in whichever is nearest. This starts afresh in each.
/// </para>
/// <para>
/// The losers are not ruled out. Model m, with the deviance Dₘ and kₘ parameters, has Akaike's weight exp(-Dₘ/2 - kₘ). The noise is
/// itself only an estimate, so wₘ is the square root of that, which is slower to rule a model out. With vₘ ± σₘ its present velocity,
/// the mean square error of the chosen velocity v is Σ wₘ (σₘ² + (vₘ - v)²). What that adds to the chosen model's own σ²
/// is the doubt. It is slight if years of data precede the earthquake, and may be most of the error if none do.
/// </para>
/// </remarks>
internal sealed class AftermathChoice
{
    // With less than a year before the earthquake, a missing decay goes straight into the velocity, and a needless one only widens its
    // error. So a decay need pay only this for each parameter, which noise alone does about once in 300 times.
    private const double LeastLeadDays = 365, EagerPenalty = 4;

    // A rival's σₘ² is a linearisation, which has no bound where its decay is nearly a straight line. It counts up to this many σ².
    private const double MostRivalVariance = 100;

    private readonly (LinearSolution Solution, double Deviance, int Parameters)[] _models;
    private readonly Epoch _date;

    /// <param name="solutions">
    /// The models, of which the first is the present one. They differ in the decays of one date, and in slow events.
    /// </param>
    /// <param name="date">That date.</param>
    public AftermathChoice(IEnumerable<LinearSolution> solutions, Epoch date)
    {
        _models = [.. solutions.Select(solution => (solution, Deviance(solution), Parameters(solution)))];
        _date = date;
        FitData data = _models[0].Solution.Design.Data;
        double penalty = date.DaysSince2000 - data.Days[0] < LeastLeadDays ? EagerPenalty : SelectionCriterion.PerParameter(data);

        // The same valley is often reached twice, and must not count twice. Nor is it a change if it is the present one.
        _models = [.. _models.Where((model, index) => !_models.Take(index).Any(
            earlier => earlier.Parameters == model.Parameters && Math.Abs(earlier.Deviance - model.Deviance) < 1))];
        Best = _models.MinBy(model => model.Deviance + (penalty * model.Parameters)).Solution;

        // Other events pay the usual penalty, which is then part of the deviance.
        static double Deviance(LinearSolution solution) => SelectionCriterion.Deviance(solution) + solution.GivenTerms
            .OfType<EventTerm>().Where(term => !term.IsDecay).Sum(term => SelectionCriterion.LeastPenalty(term, solution.Design.Data));

        static int Parameters(LinearSolution solution) =>
            solution.GivenTerms.Count(term => term.IsDecay) * (solution.Design.Data.Axes.Length + 1);
    }

    public LinearSolution Best { get; }

    /// <summary>What the choice adds to the variance of the velocity on each axis, in (mm/yr)². It is nil if no decay was chosen.</summary>
    public double[] VelocityDoubts()
    {
        if (_models.Length == 1 || !Best.GivenTerms.Any(term => term.IsDecay && ((EventTerm)term).Date == _date))
        {
            return new double[3];
        }

        double least = _models.Min(model => (model.Deviance / 2) + model.Parameters);
        (double Weight, (double Value, double Variance)[] Velocity)[] weighted =
            [.. _models.Select(model => (Math.Exp((least - (model.Deviance / 2) - model.Parameters) / 2), Velocity(model.Solution)))];
        (double Value, double Variance)[] chosen = Velocity(Best);
        return SeriesValues.PerAxis(axis => Math.Max(
            0, weighted.Sum(model => model.Weight * Excess(model.Velocity[axis], chosen[axis])) / weighted.Sum(model => model.Weight)));

        static double Excess((double Value, double Variance) rival, (double Value, double Variance) own) =>
            Math.Min(rival.Variance, MostRivalVariance * own.Variance) - own.Variance + Math.Pow(rival.Value - own.Value, 2);
    }

    private static (double Value, double Variance)[] Velocity(LinearSolution solution)
    {
        FitData data = solution.Design.Data;
        double[] variances = SeriesValues.PerAxis(
            axis => data.Counts[axis] == 0 ? 0 : SelectionCriterion.SumOfSquares(solution, axis) / data.Counts[axis]);
        var covariance = new ParameterCovariance(solution, variances, [], 0);
        int[] rates = [.. solution.GivenTerms.Index().Where(at => at.Item.IsRate).Select(at => at.Index)];
        return SeriesValues.PerAxis(
            axis => data.Counts[axis] == 0 ? (0, 0) : (rates.Sum(solution[axis].AmplitudeOf), covariance.VarianceOfSum(rates, axis)));
    }
}
