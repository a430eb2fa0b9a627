using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The search for the events' shapes: their dates, their time scales and the positions of chambers.</summary>
internal sealed partial class JointRun
{
    // The shapes have settled when a step lowers χ² by this much, which is a move of a tenth of a standard error.
    private const double Settled = 0.01;

    private const int MostSteps = 40;
    private const double FirstDamping = 1e-3, GreatestDamping = 1e3;

    // Levenberg and Marquardt's iteration: the damping falls tenfold after a step that gains, and rises tenfold after one that loses.
    private JointSolution Settle(JointSolution solution, out bool hasSettled)
    {
        double damping = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            bool stepsMoved = MoveSteps(ref solution);
            double gain = solution.Parts.Length > 0 ? TryStep(ref solution, damping) : 0;
            damping = gain >= 0 ? damping / 10 : Math.Max(10 * damping, FirstDamping);
            double variance = Math.Max(solution.Objective / Math.Max(solution.Series.Spare, 1), 1);
            if (!stepsMoved && (Math.Abs(gain) < Settled * variance || damping > GreatestDamping))
            {
                hasSettled = true;
                return solution;
            }
        }

        hasSettled = false;
        return solution;
    }

    // Returns what a step lowers the objective by, and undoes one that raises it. The sizes are solved afresh, so the gain is a true one.
    private double TryStep(ref JointSolution solution, double damping)
    {
        (SourceHistory, MogiSource?)[] before = Array.ConvertAll(_events, each => each.Shape);
        foreach (((EventUnknowns each, EventUnknowns.Part part), double units) in solution.Parts.Zip(solution.ShapeStep(damping)))
        {
            each.Change(part, Math.Clamp(units, -1, 1));
        }

        JointSolution trial = Reduce().Solve(solution.Values);
        double gain = solution.Objective - trial.Objective;
        if (gain >= 0)
        {
            solution = trial;
        }
        else
        {
            Array.ForEach([.. _events.Zip(before)], pair => pair.First.Shape = pair.Second);
        }

        return gain;
    }

    // Puts each step whose date is sought in its best gap, and returns whether any passed a day of data.
    private bool MoveSteps(ref JointSolution solution)
    {
        bool moved = false;
        foreach ((int k, EventUnknowns each) in _events.Index().Where(each => each.Item.SearchesDate))
        {
            (JointSolution present, double day) = (solution, each.Term!.Day);
            StationTrack[] tracks = _work.Map(_stations.Length, i => Track(present, i));
            (double best, each.SearchedDateError) = StepSearch.Find(day, _stations, tracks, present.Amplitudes[k + 1]);
            each.Shape = (SourceHistory.Step(Epoch.FromDaysSince2000(best)), each.Shape.Chamber);
            if (_stations.Any(station => station.Days.Any(at => at > day != at > best)))
            {
                (solution, moved) = (Reduce().Solve(present.Values), true);
            }
        }

        return moved;
    }
}
