using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>One joint fit, which alternates between the shapes of the events and the smoothing of the faults.</summary>
/// <remarks>
/// The sizes are linear unknowns, and <see cref="JointSolution"/> finds them exactly for any shapes. Only a change of shape needs a new
/// pass over the days, so the smoothing is searched on the stations' reduced amplitudes, at a cost that does not depend on the days.
/// </remarks>
internal sealed partial class JointRun
{
    private const int Rounds = 2, Loosenings = 4;

    // A station seen for less than this says nothing of its block's rotation.
    private const double LeastSpanDays = 30;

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

        // A gross spike bends the first fit, so the days are screened again once the shapes have settled without it.
        solution = Screen(Settle(Screen(FirstSolution(solution)), out bool hasSettled));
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

    // The shapes are first settled before any cross-validation, so the smoothing starts from a guess. One that is too stiff does harm: an
    // earthquake then hands its roughness to its afterslip, whose time constant shrinks until it is a second step, and stays there.
    // So each λ is lowered until λ² |L s|² is no more than the number of its unknowns, which is what it would be if λ were right.
    private static JointSolution FirstSolution(JointSolution solution)
    {
        FaultUnknowns[] searched = Array.FindAll(solution.Faults, fault => fault.IsSearched);
        Array.ForEach(searched, fault => fault.Smoothing = fault.BalancedSmoothing(i => solution.Diagonal(fault.Start + i)));
        solution.Solve(null);
        for (int pass = 0; pass < Loosenings && searched.Any(fault => Excess(fault) > 1); pass++)
        {
            Array.ForEach(searched, fault => fault.Smoothing /= Math.Sqrt(Math.Max(Excess(fault), 1)));
            solution.Solve(solution.Values);
        }

        return solution;

        double Excess(FaultUnknowns fault) => fault.Roughness(solution.Values.AsSpan(fault.Start)) / fault.Count;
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
}
