namespace Linz.Geodesy.Stations.Fitting;

/// <summary>One fit of one station, from its starting terms to its result.</summary>
/// <remarks>
/// The order matters. Noisy spells and the days of steps are found first, as they need no model and would mislead the choice of one.
/// If the chosen events show up a further spell, they are chosen once more.
/// Outliers are judged once the events have their shapes, so that the first days of a decay are not taken for them. The noise comes last.
/// </remarks>
internal sealed class FitRun
{
    private const int MostNoiseRounds = 4;

    // Blunders this large are rarer than earthquakes, and a prediction that missed the earthquake would be useless.
    private const double LeastLastDayStepMillimetres = 100;

    // The share of a step that the first days of afterslip may add.
    private const double MostAfterslip = 0.25;

    private readonly StationFitOptions _options;
    private readonly CancellationToken _cancellationToken;
    private readonly FitStart _start;
    private readonly NoiseModel?[] _noise = new NoiseModel?[3];
    private SpellWeights _spells = SpellWeights.None;
    private double[] _velocityDoubts = new double[3];

    // The events that the fit chose itself. They are the last terms of every solution, in this order.
    private List<FoundEvent> _found = [];

    public FitRun(StationSeries series, StationFitOptions options, CancellationToken cancellationToken) =>
        (_options, _cancellationToken, _start) = (options, cancellationToken, new FitStart(series, options));

    public StationFit Run()
    {
        LinearSolution plain = Prepare(_start.Series.Values, _start.Terms);
        _spells = FindSpells(plain);
        (LinearSolution solution, double[] stepDays) = WithEvents(plain);
        if (SpellSearch.Clusters(_found.Select(found => found.Term)).Any() && FindSpells(plain) is var wider
            && wider.Factors.Values.Sum(Enumerable.Sum) > _spells.Factors.Values.Sum(Enumerable.Sum))
        {
            (_spells, _found) = (wider, []);
            _start.Decisions.RemoveAll(decision => decision.Term is EventTerm);
            (solution, stepDays) = WithEvents(plain);
        }

        solution = UnderWhiteNoise(solution);
        RejectedDay[] outliers = Outliers(solution);
        solution = outliers.Length == 0 ? solution : UnderWhiteNoise(Without(Days(outliers), solution));
        solution = _options.Noise == NoiseKind.PowerLaw ? UnderPowerLaw(solution) : solution;
        return new FitReport(_start, WithFoundDecaysFree(solution), _found, _noise)
            .ToFit(outliers, stepDays, _velocityDoubts, _options.IsCrossChecked);
    }

    private static double[] Days(RejectedDay[] rejected) => Array.ConvertAll(rejected, day => day.Epoch.DaysSince2000);

    private SpellWeights FindSpells(LinearSolution plain) => _options.EqualWeights
        ? SpellWeights.None
        : SpellSearch.Find(plain.Design.Data, _found.Select(found => found.Term));

    /// <summary>The solution under the present spells, without the days of steps, and with any events that are to be found.</summary>
    private (LinearSolution Solution, double[] StepDays) WithEvents(LinearSolution plain)
    {
        LinearSolution solution = _spells.Spells.Length == 0 ? plain : Prepare(_start.Series.Values, plain.GivenTerms);
        double[] stepDays = _options.OutlierSigmas is null
            ? []
            : StepDays.Find(solution.Design.Data, [.. solution.GivenTerms.OfType<StepTerm>()], anywhere: _options.ChooseTerms);
        solution = Without(stepDays, solution);
        return (_options.ChooseTerms ? WithChosenTerms(solution) : solution, stepDays);
    }

    private StationTerm[] Given(LinearSolution solution) => [.. solution.GivenTerms.SkipLast(_found.Count)];

    /// <summary>The solution for some days, with the given terms that they can measure, and the found ones.</summary>
    private LinearSolution Prepare(SeriesValues values, IEnumerable<StationTerm> given, SpellWeights? spells = null)
    {
        StationTerm[] terms = EventScreen.Apply(given, values, _start.Warnings);
        var data = new FitData(values, !_options.EqualWeights, axis => OffsetTerm.FreeIndex(terms, axis) >= 0, spells ?? _spells);
        foreach (int axis in data.Axes)
        {
            int unknowns = terms.Sum(
                term => Enumerable.Range(0, term.BasisCount).Count(basis => term.ModeOf((3 * basis) + axis) == FitMode.Free));
            if (data.Counts[axis] <= unknowns)
            {
                string name = ((StationAxis)axis).Word();
                throw new EstimationException(
                    Invariant($"{data.Counts[axis]} days on the {name} axis are too few for {unknowns} amplitudes"));
            }
        }

        return Solve(new Design(data), terms);
    }

    /// <summary>Solves for the given terms and the found ones. A found one that cannot be measured is dropped, and fails nothing.</summary>
    private LinearSolution Solve(Design design, StationTerm[] given)
    {
        var solution = LinearSolution.Of(design, [.. given, .. _found.Select(found => found.Term)], required: given.Length);
        foreach (FoundEvent lost in _found.FindAll(found => !solution.GivenTerms.Skip(given.Length).Contains(found.Term)))
        {
            _found.Remove(lost);
            _start.Decisions.Add(new TermDecision(lost.Term, false, "it was found, but the days that were kept cannot measure it"));
        }

        return solution;
    }

    // In the few days since a large step, afterslip that cannot yet be fitted looks like outliers, and without them the step is lost.
    private RejectedDay[] Outliers(LinearSolution solution)
    {
        FitData data = solution.Design.Data;
        (double Day, double Size)[] recent =
        [
            .. from at in solution.GivenTerms.Index()
               where at.Item is StepTerm step && data.Days.Length - data.Series.CountUntil(step.Day) <= OutlierScreen.Neighbours
               select (((StepTerm)at.Item).Day, data.Axes.Max(axis => Math.Abs(solution[axis].AmplitudeOf(at.Index)))),
        ];
        return Array.FindAll(
            _options.OutlierSigmas is { } sigmas ? OutlierScreen.Find(solution.Residuals(), sigmas, _spells) : [],
            day =>
                !recent.Any(step => day.Epoch.DaysSince2000 > step.Day && Math.Abs(day.DepartureMillimetres) < MostAfterslip * step.Size));
    }

    private LinearSolution Without(double[] days, LinearSolution solution) => days.Length > 0 && solution.Design.Data.Series is var values
        ? Prepare(values.Without(days.Select(values.IndexOf)), Given(solution))
        : solution;

    private LinearSolution WithChosenTerms(LinearSolution solution)
    {
        SeriesValues values = solution.Design.Data.Series;
        RejectedDay[] outliers = Outliers(solution);
        LinearSolution clean = Prepare(values.Without(outliers), solution.GivenTerms, _spells.ForChoosingTerms());
        FitData data = clean.Design.Data;
        if (data.Axes.Any(axis => data.Counts[axis] < TermSelector.LeastDays))
        {
            _start.Warnings.Add(Invariant($"no events were searched for, as that needs {TermSelector.LeastDays} days on each axis"));
            return solution;
        }

        var selector = new TermSelector(data, _options.AllowLogarithmicDecay, _cancellationToken);
        (StationTerm[] given, FoundEvent[] found) = selector.Select([.. clean.GivenTerms]);
        _velocityDoubts = selector.VelocityDoubts;

        // Their shapes were found under correlated noise. White least squares would bend them to fit that noise.
        _found = [.. found.Select(one => one with { Term = (EventTerm)one.Term.WithShapeHeld() })];
        solution = Solve(solution.Design, given);
        return data.Days[^1] < values.Days[^1] ? WithStepOnLastDay(solution) : solution;
    }

    // The search needs two days after a step to tell it from a blunder, but the morning after an earthquake there is only one.
    private LinearSolution WithStepOnLastDay(LinearSolution solution)
    {
        SeriesValues residuals = solution.Residuals();
        int last = residuals.Count - 1;
        (double east, double north, _) = residuals.At(last) - residuals.At(last - 1);
        double size = double.Hypot(double.IsNaN(east) ? 0 : east, double.IsNaN(north) ? 0 : north);
        if (size < LeastLastDayStepMillimetres || _spells.Holds(residuals.Days[last - 1])
            || Outliers(solution) is var outliers && outliers.Any(day => residuals.IndexOf(day.Epoch.DaysSince2000) == last - 1))
        {
            return solution;
        }

        StationTerm[] given = Given(solution);
        var step = new StepTerm(Epoch.FromDaysSince2000(residuals.DayBefore(last)));
        _found.Add(new FoundEvent(step, Invariant($"the last day lies {size:F0} mm from the one before")));
        _start.Warnings.Add($"the {step} rests on the last day alone, which may be a blunder or mix before and after; fit again with more");
        return Solve(solution.Design, given);
    }

    private LinearSolution UnderWhiteNoise(LinearSolution solution) => Search(solution, solution.Design.Data.DailySigma);

    /// <summary>Finds the free dates and time scales of the given terms.</summary>
    private LinearSolution Search(LinearSolution solution, Func<int, double> sigma)
    {
        FitData data = solution.Design.Data;
        if (!solution.GivenTerms.Any(term => term.ShapeSlots.Any(slot => term.ModeOf(slot) == FitMode.Free)))
        {
            return solution;
        }

        double[] weights = SeriesValues.PerAxis(axis => data.Counts[axis] == 0 ? 0 : Math.Pow(sigma(axis), -2));
        var search = new ShapeSearch(weights, ShapeLimits.Wide(data), _cancellationToken) { MostIterations = _options.MostIterations };
        solution = search.Run(solution);
        return search.Unsettled is { } parameter
            ? throw new EstimationException(
                Invariant($"the fit did not converge in {_options.MostIterations} iteration(s): {parameter} is still moving; ")
                + "hold it or start it nearer")
            : solution;
    }

    /// <summary>The velocity trades off against a decay's time scale, so its error must allow for that even if the fit chose it.</summary>
    private LinearSolution WithFoundDecaysFree(LinearSolution solution) => solution.With(solution.Terms.Select((columns, index) =>
        index >= solution.Terms.Length - _found.Count && columns.Term.IsDecay
            ? solution.Design.Columns(columns.Term.With(EventTerm.LengthSlot, FitMode.Free))
            : columns)) ?? solution;

    // The search for events leaves time scales a fraction of a standard error from their best. Whether this converges is no matter.
    private LinearSolution WithFoundDecaysRefined(LinearSolution solution)
    {
        if (!_found.Exists(found => found.Term.IsDecay))
        {
            return solution;
        }

        StationTerm[] given = Given(solution);
        var search = new ShapeSearch([1, 1, 1], ShapeLimits.Narrow(solution.Design.Data), _cancellationToken)
        {
            MostIterations = _options.MostIterations,
        };
        IEnumerable<StationTerm> refined = search.Run(WithFoundDecaysFree(solution), index => index >= given.Length).GivenTerms;
        _found = [.. _found.Zip(refined.Skip(given.Length), (found, term) => found with { Term = (EventTerm)term.WithShapeHeld() })];
        return Solve(solution.Design, given);
    }

    // The likelihood already allows for the amplitudes, so noise and model need alternate only while dates and time scales move.
    private LinearSolution UnderPowerLaw(LinearSolution solution)
    {
        FitData data = solution.Design.Data;
        for (int round = 0; round < MostNoiseRounds; round++)
        {
            var filters = new NoiseFilter?[3];
            foreach (int axis in data.Axes)
            {
                _cancellationToken.ThrowIfCancellationRequested();
                var likelihood = new NoiseLikelihood(
                    data, axis, solution[axis].Residuals(), solution[axis].FreeColumns.Select(column => column.Values));
                _noise[axis] = data.IsSparse(axis)
                    ? SparseNoise.Estimate(likelihood)
                    : NoiseSearch.PowerLawAndWhite(likelihood, _noise[axis] ?? NoiseLikelihood.Flicker, _options.AllowShortMemory);
                filters[axis] = data.Filter(axis, NoiseSpectrum.Of(_noise[axis]!));
            }

            LinearSolution before = Solve(new Design(data, filters), Given(solution));
            solution = WithFoundDecaysRefined(Search(before, _ => 1));
            if (data.Axes.Sum(axis => before[axis].SumOfSquares - solution[axis].SumOfSquares) < 1)
            {
                break;
            }
        }

        return solution;
    }
}
