namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Chooses events: adds the best while any pays its penalty, revises them all, estimates the noise again, and repeats.</summary>
internal sealed class TermSelector(FitData data, bool allowLogarithms, CancellationToken cancellationToken)
{
    private const int MostRounds = 6, MostEvents = 80, KindsRefined = 3;

    // Until the large events are in the model the noise cannot be estimated, so the first round takes only those.
    private const double FirstRoundCaution = 4;

    // Slow slip shorter than the first of these may be a step in disguise. Shorter than the second, daily data cannot tell it from one.
    private const double StepLikeDays = 60, ShortestSlipDays = 4;

    private Dictionary<StationTerm, TermColumns> _candidates = [];
    private int _givenCount;

    /// <summary>Tighter than a plain fit's, because a slow or late event that nobody asked for makes a wild prediction.</summary>
    public ShapeLimits Limits { get; } = new(data.Days[0], data.Days[^1], 2, data.SpanDays / 2, 180);

    /// <summary>The given terms with their shapes refined, and the events that were found, in date order.</summary>
    public (StationTerm[] Given, (EventTerm Term, SelectionCriterion Worth)[] Found) Select(StationTerm[] given)
    {
        _givenCount = given.Length;
        var solution = LinearSolution.Of(new Design(data, Filters(null)), given);
        solution = Grow(Polish(solution, _ => true), FirstRoundCaution);
        for (int round = 0; round < MostRounds; round++)
        {
            solution = LinearSolution.Of(new Design(data, Filters(solution)), solution.GivenTerms);
            string[] before = Kinds(solution);
            solution = Revise(Polish(Grow(solution, 1), _ => true));
            if (before.SequenceEqual(Kinds(solution)))
            {
                break;
            }
        }

        IEnumerable<(EventTerm, SelectionCriterion)> found =
            from index in Enumerable.Range(_givenCount, solution.Terms.Length - _givenCount)
            let term = Event(solution, index)
            orderby term.Day, term is not StepTerm
            select (term, SelectionCriterion.Of(term, Without(solution, index), solution));
        return ([.. solution.GivenTerms.Take(_givenCount)], [.. found]);

        static string[] Kinds(LinearSolution solution) => [.. solution.GivenTerms.Select(term => term.Kind).Order(StringComparer.Ordinal)];
    }

    private static EventTerm Event(LinearSolution solution, int index) => (EventTerm)solution.Terms[index].Term;

    private static LinearSolution Without(LinearSolution solution, int index) =>
        new(solution.Design, solution.Terms.Where((_, at) => at != index));

    private static bool Overlap(StationTerm one, EventTerm other) =>
        one is EventTerm dated && Math.Abs(dated.Day - other.Day) <= Reach(dated) + Reach(other);

    private static double Reach(EventTerm term) =>
        term switch { TransientTerm transient => transient.TimeScaleDays / 2, StepTerm => 1, _ => 365 };

    /// <summary>The filters for the noise in a solution's residuals, or with none, for flicker noise.</summary>
    private NoiseFilter?[] Filters(LinearSolution? solution)
    {
        _candidates = [];
        var filters = new NoiseFilter?[3];
        foreach (int axis in data.Axes)
        {
            // Undetected events make the noise look like a random walk, which would then excuse them. So the power law is flicker noise.
            // Only its shape is kept, so that whitened residuals stay in millimetres.
            double[]? residuals = solution?[axis].Residuals();
            NoiseSpectrum noise = residuals is null
                ? NoiseSpectrum.Of(NoiseLikelihood.Flicker)
                : new NoiseLikelihood(data, axis, residuals, solution![axis].FreeColumns.Take(2).Select(column => column.Values))
                    .MaximiseWithWeather(steepest: -1).Shape;
            filters[axis] = new NoiseFilter(data.Sampling, data.Variances[axis], noise);
            if (residuals is not null)
            {
                filters[axis]!.DiscountNoisyStretches(residuals);
            }
        }

        return filters;
    }

    private LinearSolution Grow(LinearSolution solution, double caution)
    {
        while (solution.Terms.Length < Math.Min(_givenCount + MostEvents, StationModel.MostTerms)
            && Best(solution, Shortlist(solution, caution)) is var (grown, worth) && worth.Gain > caution * worth.Penalty)
        {
            grown = AsEarthquake(solution, grown, worth) ?? grown;
            EventTerm added = Event(grown, solution.Terms.Length);
            bool[] near = Array.ConvertAll(grown.Terms, columns => Overlap(columns.Term, added));
            solution = near.Count(isNear => isNear) > 1 ? Polish(grown, index => near[index]) : grown;
        }

        return solution;
    }

    /// <summary>The solution with a step and its decay in place of new slow slip, if together they are worth more.</summary>
    /// <remarks>Slow slip fits an earthquake and its first weeks better than a step alone, and once chosen is hard to displace.</remarks>
    private LinearSolution? AsEarthquake(LinearSolution without, LinearSolution with, SelectionCriterion worth)
    {
        int last = without.Terms.Length;
        return with.Terms[last].Term is SlowSlipTerm { TimeScaleDays: < StepLikeDays } slip
            && Best(without, StepsNear(slip.Day).Select(without.Design.Columns)) is var (stepped, stepWorth)
            && Best(stepped, CandidateScan.Sequels(Event(stepped, last).Date).Where(IsAllowed).Select(without.Design.Columns))
                is var (decayed, decayWorth)
            && Math.Min(stepWorth.Margin, decayWorth.Margin) > 0 && stepWorth.Margin + decayWorth.Margin > worth.Margin
            ? decayed
            : null;
    }

    /// <summary>The most promising candidate of each of the most promising kinds, before its shape is refined.</summary>
    private TermColumns[] Shortlist(LinearSolution solution, double caution)
    {
        cancellationToken.ThrowIfCancellationRequested();
        (Dictionary<StationTerm, TermColumns> previous, _candidates) = (_candidates, []);
        (TermColumns Columns, SelectionCriterion Worth)[] ranked =
        [
            .. new CandidateScan(solution, Columns).Propose(Limits).Where(IsAllowed).Select(Columns)
                .Select(columns => (columns, worth: SelectionCriterion.OfAdding(columns, solution)))
                .OrderByDescending(candidate => candidate.worth.Margin)
                .DistinctBy(candidate => candidate.columns.Term.Kind),
        ];

        // Refining a shape seldom adds half as much again to its gain.
        return
        [
            .. ranked.Where(candidate => 1.5 * candidate.Worth.Gain > Math.Max(caution * candidate.Worth.Penalty, ranked[0].Worth.Gain))
                .Take(KindsRefined).Select(candidate => candidate.Columns),
        ];

        // Most candidates come up again in the next scan, with their products already known.
        TermColumns Columns(StationTerm term) =>
            _candidates[term] = _candidates.GetValueOrDefault(term) ?? previous.GetValueOrDefault(term) ?? solution.Design.Columns(term);
    }

    private bool IsAllowed(EventTerm term) => term switch
    {
        LogarithmicDecayTerm when !allowLogarithms => false,
        SlowSlipTerm { TimeScaleDays: < ShortestSlipDays } => false,
        TransientTerm transient => transient.TimeScaleDays <= Limits.LongestDays,
        VelocityChangeTerm => Math.Min(term.Day - Limits.FirstDay, Limits.LastDay - term.Day) >= Limits.VelocityMarginDays - 1,
        _ => true,
    };

    /// <summary>Adds each candidate in turn and refines its shape, and returns the solution that is best by the criterion.</summary>
    private (LinearSolution Solution, SelectionCriterion Worth)? Best(LinearSolution without, IEnumerable<TermColumns> candidates)
    {
        (LinearSolution Solution, SelectionCriterion Worth)? best = null;
        int last = without.Terms.Length;
        foreach (TermColumns candidate in candidates)
        {
            if (without.With([.. without.Terms, candidate]) is { } added)
            {
                LinearSolution refined = Polish(added, index => index == last);
                var worth = SelectionCriterion.Of(refined.Terms[last].Term, without, refined);
                best = best?.Worth.Margin >= worth.Margin || !IsAllowed(Event(refined, last)) ? best : (refined, worth);
            }
        }

        return best;
    }

    /// <summary>Takes out each found event, and puts back the best of it and its rivals, or nothing if none pays.</summary>
    private LinearSolution Revise(LinearSolution solution)
    {
        for (int left = solution.Terms.Length - _givenCount; left > 0; left--)
        {
            // Whatever is put back goes to the end of the list, so the next to revise is always the first.
            TermColumns own = solution.Terms[_givenCount];
            LinearSolution others = Without(solution, _givenCount);

            // Its neighbours may be able to do its work, if they are allowed to change their shapes.
            LinearSolution without = Polish(others, index => Overlap(others.Terms[index].Term, (EventTerm)own.Term));
            SelectionCriterion worth = IsAllowed((EventTerm)own.Term) ? SelectionCriterion.Of(own.Term, without, solution) : default;
            IEnumerable<TermColumns> rivals =
                from rival in Rivals((EventTerm)own.Term, without).Where(IsAllowed).Select(solution.Design.Columns)
                let gainFromRefining = rival.Term is StepTerm ? 0 : 0.1 * worth.Gain
                where SelectionCriterion.OfAdding(rival, without).Margin + gainFromRefining > worth.Margin
                select rival;
            solution = Best(without, rivals) is var (replaced, rivalWorth) && rivalWorth.Margin > Math.Max(worth.Margin, 0) ? replaced
                : worth.Margin > 0 ? others.With([.. others.Terms, own]) ?? without
                : without;
        }

        return solution;
    }

    private IEnumerable<EventTerm> Rivals(EventTerm term, LinearSolution others) => term switch
    {
        // A step stays where it is once a decay starts from it.
        StepTerm when others.Terms.Any(other => other.Term is EventTerm sequel && sequel.Day == term.Day) => [],
        StepTerm =>
            [.. StepsNear(term.Day).Where(step => step.Day != term.Day), new SlowSlipTerm(term.Date, 10) { DateMode = FitMode.Free }],
        SlowSlipTerm { TimeScaleDays: < StepLikeDays } => StepsNear(term.Day),
        ExponentialDecayTerm decay => [new LogarithmicDecayTerm(term.Date, decay.TimeScaleDays / 4)],
        LogarithmicDecayTerm decay => [new ExponentialDecayTerm(term.Date, decay.TimeScaleDays * 4)],
        _ => [],
    };

    private IEnumerable<StepTerm> StepsNear(double day) => Enumerable.Range(data.Series.CountUntil(day) - 1, 3)
        .Where(next => next >= 2 && next <= data.Days.Length - 2)
        .Select(next => new StepTerm(Epoch.FromDaysSince2000(data.Series.DayBefore(next))));

    private LinearSolution Polish(LinearSolution solution, Func<int, bool> isChosen)
    {
        double[] weights = SeriesValues.PerAxis(
            axis => data.Counts[axis] == 0 ? 0 : data.Counts[axis] / SelectionCriterion.SumOfSquares(solution, axis));
        var search = new ShapeSearch(weights, Limits, cancellationToken) { Tolerance = 0.5, MostIterations = 12, StepReach = 2 };
        return search.Run(solution, isChosen);
    }
}
