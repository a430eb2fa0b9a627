namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// Chooses the events of a station: a stepwise search for the model that is best by the <see cref="SelectionCriterion"/>.
/// </summary>
/// <remarks>
/// <para>
/// An event's gain is the fall in -2 ln(likelihood) that it brings, its penalty is the price of its parameters, and its margin is the
/// difference. It pays if that is above zero.
/// </para>
/// <para>
/// Events and noise must be found together. Under white noise every wander of a real series is significant, and under noise that was
/// estimated with the events still in it, none is. So the search alternates:
/// </para>
/// <list type="number">
/// <item><description>Under the usual flicker noise, add only the events that pay their penalty several times over.</description></item>
/// <item><description>Estimate the noise from what is left.</description></item>
/// <item><description><see cref="Grow"/>: add the best candidate, for as long as one pays.</description></item>
/// <item><description><see cref="Revise"/>: take out each event in turn, and put back it, a rival or nothing.</description></item>
/// <item><description>Go back to the noise, until a round leaves the same kinds of event.</description></item>
/// <item><description><see cref="ReviseAftermaths"/>: choose the decays afresh, and go back if they change.</description></item>
/// </list>
/// <para>
/// A stepwise search finds a local best. Its usual trap is that slow slip or a velocity change fits part of an earthquake's aftermath
/// better than any one right term does, and is then patched with more of its kind. <see cref="AsEarthquake"/> and
/// <see cref="WithMoreDecay"/> look one step further ahead at just those places. There is no bound on its error: the tests count the
/// events that it finds and invents in simulated series.
/// </para>
/// </remarks>
internal sealed class TermSelector(FitData data, bool allowLogarithms, CancellationToken cancellationToken)
{
    /// <summary>With fewer days on an axis, any event would be a guess.</summary>
    public const int LeastDays = 12;

    private const int MostRounds = 6, MostEvents = 80, KindsRefined = 3, MostDecaysOfOneDate = 3;

    // Until the large events are in the model the noise cannot be estimated, so the first round asks this many times the penalty.
    private const double FirstRoundCaution = 4;

    // Refining a shape seldom adds half as much again to a new candidate's gain, or a tenth to that of a rival, which starts close.
    private const double MostRefinedGain = 1.5, MostRivalGain = 0.1;

    // A shape is good enough when a step of its search gains less than this in chi-squared, a small part of any penalty.
    private const double PolishTolerance = 0.5;
    private const int PolishIterations = 12, PolishStepReach = 2, Thoroughness = 4;

    private readonly Candidates _candidates = new(data, allowLogarithms);

    // Most candidates come up again in the next scan, with their products already known.
    private Dictionary<StationTerm, TermColumns> _scanned = [];

    // The given terms stay at the head of every solution, and the found ones follow.
    private int _givenCount;

    /// <summary>What the choice of decays adds to the variance of the velocity on each axis, in (mm/yr)².</summary>
    public double[] VelocityDoubts { get; private set; } = new double[3];

    /// <summary>The given terms with their shapes refined, and the events that were found, in date order.</summary>
    public (StationTerm[] Given, FoundEvent[] Found) Select(StationTerm[] given)
    {
        _givenCount = given.Length;
        LinearSolution solution = UnderNoise(given, axis => data.Filter(axis, NoiseSpectrum.Of(NoiseLikelihood.Flicker)));
        solution = Grow(Polish(solution, _ => true), FirstCaution());
        for (int round = 1; round <= MostRounds; round++)
        {
            LinearSolution last = solution;
            LinearSolution reweighted = UnderNoise(last.GivenTerms, axis => EstimateNoise(last, axis));
            LinearSolution revised = Revise(Polish(Grow(reweighted, caution: 1), _ => true));

            // The decays are costly to choose afresh, so that waits until the rest has settled. If it changes them, the search goes on.
            bool isSettled = round == MostRounds || Kinds(last).SequenceEqual(Kinds(revised));
            solution = isSettled ? ReviseAftermaths(revised) : revised;
            if (isSettled && solution == revised)
            {
                break;
            }
        }

        return ([.. solution.GivenTerms.Take(_givenCount)], [.. Explain(solution)]);
    }

    private static IEnumerable<string> Kinds(LinearSolution solution) =>
        solution.GivenTerms.Select(term => term.Kind).Order(StringComparer.Ordinal);

    /// <summary>The found events in date order, each with what it is worth beside all the others.</summary>
    private IEnumerable<FoundEvent> Explain(LinearSolution solution) =>
        from index in Enumerable.Range(_givenCount, solution.Terms.Length - _givenCount)
        let term = Event(solution, index)
        let worth = SelectionCriterion.Of(term, Without(solution, index), solution)
        let origin = term.Date == _candidates.Outset ? "it began at some time before the first day, and " : ""
        orderby term.Day, term is not StepTerm
        select new FoundEvent(term, $"{origin}{worth}");

    private static EventTerm Event(LinearSolution solution, int index) => (EventTerm)solution.Terms[index].Term;

    private static LinearSolution Without(LinearSolution solution, int index) =>
        new(solution.Design, solution.Terms.Where((_, at) => at != index));

    private static bool Overlap(StationTerm one, EventTerm other) =>
        one is EventTerm dated && Math.Abs(dated.Day - other.Day) <= Reach(dated) + Reach(other);

    // How many days either side of its date an event's shape can trade with another's.
    private static double Reach(EventTerm term) =>
        term switch { TransientTerm transient => transient.TimeScaleDays / 2, StepTerm => 1, _ => StationTerm.DaysPerYear };

    private static bool IsDecayFrom(StationTerm term, Epoch date) => term.IsDecay && ((EventTerm)term).Date == date;

    private static bool ShareDecay(StationTerm one, EventTerm other) => other.IsDecay && IsDecayFrom(one, other.Date);

    // Whether an event may be making up for a missing or misshapen decay: it is slow, or was already under way at the decay's date.
    private static bool MayPatch(StationTerm term, Epoch date) => term is VelocityChangeTerm
        || (term is SlowSlipTerm slip
            && (slip.TimeScaleDays > StationTerm.DaysPerYear || Math.Abs(slip.Date.DaysSince(date)) < slip.TimeScaleDays));

    // The days of a visit may all share one error, and then a gain counts each visit as many times as it has days.
    private double FirstCaution() =>
        Math.Max(
            FirstRoundCaution, data.Series.IsCampaign ? MostRefinedGain * data.Days.Length / Sampling.Fortnights(data.Days).Length : 0);

    /// <summary>The solution under other noise. A found event that the new weights cannot tell from the rest is dropped.</summary>
    private LinearSolution UnderNoise(IEnumerable<StationTerm> terms, Func<int, NoiseFilter> filter)
    {
        _scanned = [];
        return LinearSolution.Of(
            new Design(data, SeriesValues.PerAxis(axis => data.Counts[axis] > 0 ? filter(axis) : null)), terms, _givenCount);
    }

    // Events yet to be found make the noise look like a random walk, which would then excuse them, so the power law is held at flicker
    // noise. Only the shape is kept, so that whitened residuals stay in millimetres.
    private NoiseFilter EstimateNoise(LinearSolution solution, int axis)
    {
        double[] residuals = solution[axis].Residuals();
        IEnumerable<double[]> columns = solution[axis].FreeColumns.Select(column => column.Values);
        if (data.IsSparse(axis))
        {
            var noise = NoiseSpectrum.Of(SparseNoise.Estimate(new NoiseLikelihood(data, axis, residuals, columns)));
            return data.Filter(axis, noise.Times(1 / noise.White));
        }

        // In a long series only the offset and the velocity absorb enough noise to be worth the time of allowing for them.
        NoiseFilter filter =
            data.Filter(axis, NoiseSearch.WithWeather(new NoiseLikelihood(data, axis, residuals, columns.Take(2)), steepest: -1).Shape);
        filter.DiscountNoisyStretches(residuals);
        return filter;
    }

    /// <summary>Adds the best event for as long as its gain is some multiple of its penalty.</summary>
    private LinearSolution Grow(LinearSolution solution, double caution)
    {
        while (HasRoom(solution) && Best(solution, Shortlist(solution, caution)) is var (grown, worth)
            && worth.Gain > caution * worth.Penalty)
        {
            grown = WithMoreDecay(solution, grown, worth) ?? AsEarthquake(solution, grown, worth) ?? grown;
            EventTerm added = Event(grown, solution.Terms.Length);
            bool[] near = Array.ConvertAll(grown.Terms, columns => Overlap(columns.Term, added));
            solution = near.Count(isNear => isNear) > 1 ? Polish(grown, index => near[index]) : grown;
        }

        return solution;
    }

    // Each event needs days to spare, or it would fit them exactly and leave nothing to judge it by.
    private bool HasRoom(LinearSolution solution) =>
        solution.Terms.Length + 1 < Math.Min(_givenCount + MostEvents, StationModel.MostTerms)
        && data.Axes.All(axis => data.Counts[axis] > 2 * (solution[axis].FreeCount + 2));

    /// <summary>The solution with a step and its decay in place of new slow slip, if together they are worth more.</summary>
    /// <remarks>Slow slip fits an earthquake and its first weeks better than a step alone, and once chosen is hard to displace.</remarks>
    private LinearSolution? AsEarthquake(LinearSolution without, LinearSolution with, SelectionCriterion worth)
    {
        int last = without.Terms.Length;
        return with.Terms[last].Term is SlowSlipTerm { TimeScaleDays: < Candidates.StepLikeDays } slip
            && Best(without, _candidates.StepsNear(slip.Day).Select(without.Design.Columns)) is var (stepped, stepWorth)
            && Best(stepped, _candidates.Sequels(Event(stepped, last).Date).Select(without.Design.Columns)) is var (decayed, decayWorth)
            && Math.Min(stepWorth.Margin, decayWorth.Margin) > 0 && stepWorth.Margin + decayWorth.Margin > worth.Margin
            ? decayed
            : null;
    }

    /// <summary>The solution with a further decay from an earlier date in place of a new slow event, if that is worth more.</summary>
    /// <remarks>A second decay shows its worth only once the first has changed its time scale to suit, which no scan can foresee.</remarks>
    private LinearSolution? WithMoreDecay(LinearSolution without, LinearSolution with, SelectionCriterion worth)
    {
        EventTerm added = Event(with, without.Terms.Length);
        IEnumerable<EventTerm> decays =
            from decay in without.GivenTerms.OfType<EventTerm>()
            where decay.IsDecay && added is not StepTerm && decay.Day <= added.Day + Reach(added)
            group decay by decay.Date into aftermath
            where aftermath.Count() < MostDecaysOfOneDate
            orderby aftermath.Key descending
            select aftermath.First();
        return Best(without, decays.Take(1).SelectMany(decay => _candidates.Decays(decay.Date)).Select(without.Design.Columns))
            is var (decayed, decayWorth) && decayWorth.Margin > worth.Margin
            ? decayed
            : null;
    }

    /// <summary>The most promising candidate of each of the most promising kinds, before its shape is refined.</summary>
    private TermColumns[] Shortlist(LinearSolution solution, double caution)
    {
        cancellationToken.ThrowIfCancellationRequested();
        (Dictionary<StationTerm, TermColumns> previous, _scanned) = (_scanned, []);
        (TermColumns Columns, SelectionCriterion Worth)[] ranked =
        [
            .. new CandidateScan(solution, Columns).Propose(_candidates.Limits).Where(_candidates.IsAllowed)
                .Concat(_candidates.Aftermaths(solution)).Select(Columns)
                .Select(columns => (columns, worth: SelectionCriterion.OfAdding(columns, solution)))
                .OrderByDescending(candidate => candidate.worth.Margin)
                .DistinctBy(candidate => candidate.columns.Term.Kind),
        ];
        return
        [
            .. ranked.Where(at => MostRefinedGain * at.Worth.Gain > Math.Max(caution * at.Worth.Penalty, ranked[0].Worth.Gain))
                .Take(KindsRefined).Select(candidate => candidate.Columns),
        ];

        TermColumns Columns(StationTerm term) =>
            _scanned[term] = _scanned.GetValueOrDefault(term) ?? previous.GetValueOrDefault(term) ?? solution.Design.Columns(term);
    }

    /// <summary>Adds each candidate in turn and refines its shape, and returns the solution that is best by the criterion.</summary>
    private (LinearSolution Solution, SelectionCriterion Worth)? Best(LinearSolution without, IEnumerable<TermColumns> candidates)
    {
        (LinearSolution Solution, SelectionCriterion Worth)? best = null;
        int last = without.Terms.Length;
        foreach (TermColumns candidate in candidates)
        {
            if (without.With([.. without.Terms, candidate]) is { } added)
            {
                LinearSolution refined =
                    Polish(added, index => index == last || ShareDecay(added.Terms[index].Term, (EventTerm)candidate.Term));
                var worth = SelectionCriterion.Of(refined.Terms[last].Term, without, refined);
                bool isAllowed = _candidates.IsAllowed(Event(refined, last)) && !Candidates.HasTwins(refined, last);
                best = isAllowed && !(best?.Worth.Margin >= worth.Margin) ? (refined, worth) : best;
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
            (TermColumns own, EventTerm term) = (solution.Terms[_givenCount], Event(solution, _givenCount));
            LinearSolution others = Without(solution, _givenCount);

            // Its neighbours may be able to do its work, if they are allowed to change their shapes.
            LinearSolution without = Polish(others, index => Overlap(others.Terms[index].Term, term));
            SelectionCriterion worth = _candidates.IsAllowed(term) ? SelectionCriterion.Of(term, without, solution) : default;
            IEnumerable<TermColumns> rivals =
                from rival in _candidates.Rivals(term, without).Select(solution.Design.Columns)
                let gainFromRefining = rival.Term is StepTerm ? 0 : MostRivalGain * worth.Gain
                where SelectionCriterion.OfAdding(rival, without).Margin + gainFromRefining > worth.Margin
                select rival;
            solution = Best(without, rivals) is var (replaced, rivalWorth) && rivalWorth.Margin > Math.Max(worth.Margin, 0) ? replaced
                : worth.Margin > 0 ? others.With([.. others.Terms, own]) ?? without
                : without;
        }

        return solution;
    }

    /// <summary>Chooses afresh the found decays of each earthquake, and tries decay from before the data in place of slow events.</summary>
    private LinearSolution ReviseAftermaths(LinearSolution solution)
    {
        VelocityDoubts = new double[3];
        EventTerm[] found = [.. solution.GivenTerms.Skip(_givenCount).Cast<EventTerm>()];
        bool bendsEarly = found.Any(term => MayPatch(term, _candidates.Outset) && term.Day < data.Days[0] + (data.SpanDays / 2));
        IEnumerable<Epoch> dates = found.Where(term => term.IsDecay).Select(term => term.Date);
        foreach (Epoch date in dates.Union(bendsEarly ? [_candidates.Outset] : []))
        {
            var choice = new AftermathChoice(RivalAftermaths(solution, date).Prepend(solution), date);
            (solution, VelocityDoubts) = (choice.Best, [.. VelocityDoubts.Zip(choice.VelocityDoubts(), (sum, more) => sum + more)]);
        }

        return solution;
    }

    /// <summary>The solution with other decays from a date: beside its slow events if it has decays now, and in their place.</summary>
    /// <remarks>Two decays can mimic any bend, so where there is none yet, only one is tried.</remarks>
    private IEnumerable<LinearSolution> RivalAftermaths(LinearSolution present, Epoch date)
    {
        TermColumns[] kept = [.. present.Terms.Where((columns, index) => index < _givenCount || !IsDecayFrom(columns.Term, date))];
        TermColumns[] unpatched = [.. kept.Where((columns, index) => index < _givenCount || !MayPatch(columns.Term, date))];
        return from others in ((TermColumns[][])[kept, unpatched]).DistinctBy(terms => terms.Length)
               where others.Length < present.Terms.Length
               from set in _candidates.DecaySets(date)
               where set.Length == 1 || kept.Length < present.Terms.Length
               let start = present.With([.. others, .. set.Select(present.Design.Columns)])
               where start is not null && data.Axes.All(axis => data.Counts[axis] > 2 * start[axis].FreeCount)
               let rival = Polish(start!, index => index >= others.Length, isThorough: true)
               where !Candidates.HasTwins(rival, others.Length)
               select rival;
    }

    /// <summary>Refines the dates and time scales of some terms, with each axis weighted by its own residuals.</summary>
    private LinearSolution Polish(LinearSolution solution, Func<int, bool> isChosen, bool isThorough = false)
    {
        double[] weights = SeriesValues.PerAxis(
            axis => data.Counts[axis] == 0 ? 0 : data.Counts[axis] / SelectionCriterion.SumOfSquares(solution, axis));
        var search = new ShapeSearch(weights, _candidates.Limits, cancellationToken)
        {
            Tolerance = isThorough ? PolishTolerance / Thoroughness : PolishTolerance,
            MostIterations = isThorough ? PolishIterations * Thoroughness : PolishIterations,
            StepReach = PolishStepReach,
        };
        return search.Run(solution, isChosen);
    }
}
