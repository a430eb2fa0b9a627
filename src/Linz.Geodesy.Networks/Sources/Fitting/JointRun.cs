using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>One joint fit, which alternates between the shapes of the events and the smoothing of the faults.</summary>
internal sealed partial class JointRun
{
    // The shapes have settled when a step lowers χ² by this much, which is a move of a tenth of a standard error.
    private const double Settled = 0.01;

    private const int Rounds = 2, MostSteps = 40;
    private const double FirstDamping = 1e-3, GreatestDamping = 1e3, LeastSpanDays = 30;

    private readonly SourceJob _job;
    private readonly ReferenceFrame? _frame;
    private readonly Work _work;
    private readonly StationData[] _stations;
    private readonly SteadyUnknowns _steady;
    private readonly double[][] _steadyColumns;
    private readonly EventUnknowns[] _events;
    private readonly List<string> _notes = [], _warnings = [];
    private int _steps;

    public JointRun(SourceJob job, ReferenceFrame? frame, Work work)
    {
        (_job, _frame, _work) = (job, frame, work);
        double[] jumps =
        [
            .. from each in job.Events
               where each is { History.Kind: SourceHistoryKind.Step, SolvesDate: false }
               select each.History.Date!.Value.DaysSince2000,
        ];
        StepTerm[][] steps = OwnSteps.Of(job, _notes, _warnings);
        _stations = work.Map(
            job.Series.Count, i => new StationData(job.Series[i], steps[i], [.. jumps, .. steps[i].Select(step => step.Day)], job));
        var places = new Places(_stations.Select(station => (station.Code, station.Position)));
        _steady = new SteadyUnknowns(
            [.. job.Blocks], [.. job.LockedFaults], places, i => _stations[i].Days[^1] - _stations[i].Days[0] >= LeastSpanDays);
        _steadyColumns = _steady.Columns(work);
        _events = new EventUnknowns[job.Events.Count];
        for (int k = 0, start = _steady.Count; k < _events.Length; start += _events[k++].Count)
        {
            _events[k] = new EventUnknowns(job.Events[k], start, places, work);
        }
    }

    public JointFit Run()
    {
        JointSolution solution = Reduce();
        RequireData(solution);
        foreach (FaultUnknowns fault in solution.Faults.Where(fault => fault.IsSearched))
        {
            fault.Smoothing = SiteProblem.BalancedSmoothing(fault, i => solution.Diagonal(fault.Start + i));
        }

        // A gross spike bends the first fit, so the days are screened again once the shapes have settled without it.
        solution = Screen(Settle(Screen(solution.Solve(null)), out bool hasSettled));
        for (int round = 0; round < Rounds; round++)
        {
            for (int history = 0; history <= _events.Length; history++)
            {
                ChooseSmoothing(solution, history);
            }

            solution = Settle(solution.Solve(solution.Values), out hasSettled);
        }

        _warnings.AddRange(hasSettled ? [] : ["The dates, time scales and positions did not settle. Start them closer, or hold some."]);
        return Result(solution);
    }

    private JointSolution Reduce()
    {
        _work.Report("passes over the series", ++_steps);
        return new JointSolution(_stations, _steady, _steadyColumns, _events, _work);
    }

    private StationTrack Track(JointSolution solution, int station) =>
        _stations[station].Track(solution.Histories, Array.ConvertAll(solution.Amplitudes, column => Places.At(column, station)));

    private JointSolution Screen(JointSolution solution) =>
        _work.Map(_stations.Length, i => _stations[i].RejectSpikes(Track(solution, i))).Contains(true)
            ? Reduce().Solve(solution.Values)
            : solution;

    private void RequireData(JointSolution solution)
    {
        foreach ((int k, EventUnknowns each) in _events.Index())
        {
            EventTerm? term = each.Term;
            if (!_stations.Where((station, i) => Places.At(solution.Series.Weights(k + 1), i).Length > 0
                && (term?.IsSeenBetween(station.Days[0], station.Days[^1]) ?? true)).Any())
            {
                (double first, double last) = (_stations.Min(station => station.Days[0]), _stations.Max(station => station.Days[^1]));
                throw new EstimationException($"No station has data across the event '{each.Name}' ({each.Shape.History}). "
                    + $"The series run from {Epoch.FromDaysSince2000(first)} to {Epoch.FromDaysSince2000(last)}.");
            }
        }
    }

    // Each source is cross-validated on what the stations saw of it, with the other sources held.
    private void ChooseSmoothing(JointSolution solution, int history)
    {
        EventUnknowns? each = history == 0 ? null : _events[history - 1];
        FaultUnknowns[] faults = each is null ? _steady.Faults : [.. new[] { each.Fault }.OfType<FaultUnknowns>()];
        if (faults.Any(fault => fault.IsSearched))
        {
            (double[] weights, double[] seen) = (solution.Series.Weights(history), solution.Series.Seen(history, solution.Amplitudes));
            SiteRow[] rows =
            [
                .. from axis in Enumerable.Range(0, seen.Length)
                   where weights[axis] > 0
                   select new SiteRow(axis / 3, Vector3D.Unit(axis % 3) * Math.Sqrt(weights[axis]), seen[axis] * Math.Sqrt(weights[axis])),
            ];
            var unknowns = new Unknowns(faults, solution.NameOf, each?.Start ?? 0);
            new SiteProblem(solution.ColumnsOf(history), rows, _steady.Folds(byDistrict: each is null), unknowns, _work)
                .ChooseSmoothing(each?.Name ?? "the deficit", _work);
        }
    }

    // Levenberg and Marquardt's iteration on the shapes. The sizes are solved afresh for each trial, so only true gains are kept.
    private JointSolution Settle(JointSolution solution, out bool hasSettled)
    {
        double damping = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            bool stepsMoved = MoveSteps(ref solution);
            double gain = 0;
            if (solution.Parts.Length > 0)
            {
                (SourceHistory, MogiSource?)[] before = Array.ConvertAll(_events, each => each.Shape);
                double[] units = solution.ShapeStep(damping);
                foreach (((EventUnknowns each, EventUnknowns.Part part), double change) in solution.Parts.Zip(units))
                {
                    each.Change(part, Math.Clamp(change, -1, 1));
                }

                JointSolution trial = Reduce().Solve(solution.Values);
                gain = solution.Objective - trial.Objective;
                if (gain >= 0)
                {
                    (solution, damping) = (trial, damping / 10);
                }
                else
                {
                    Array.ForEach([.. _events.Zip(before)], pair => pair.First.Shape = pair.Second);
                    damping = Math.Max(10 * damping, FirstDamping);
                }
            }

            double scale = Math.Max(solution.Objective / Math.Max(solution.Series.Spare, 1), 1);
            if (!stepsMoved && (Math.Abs(gain) < Settled * scale || damping > GreatestDamping))
            {
                hasSettled = true;
                return solution;
            }
        }

        hasSettled = false;
        return solution;
    }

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
