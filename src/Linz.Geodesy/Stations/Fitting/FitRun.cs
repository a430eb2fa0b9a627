namespace Linz.Geodesy.Stations.Fitting;

/// <summary>One fit of one station, from its starting terms to its result.</summary>
internal sealed class FitRun
{
    private const int MostNoiseRounds = 4;

    private readonly StationFitOptions _options;
    private readonly CancellationToken _cancellationToken;
    private readonly FitStart _start;
    private readonly NoiseModel?[] _noise = new NoiseModel?[3];
    private (EventTerm Term, SelectionCriterion Worth)[] _found = [];

    public FitRun(StationSeries series, StationFitOptions options, CancellationToken cancellationToken) =>
        (_options, _cancellationToken, _start) = (options, cancellationToken, new FitStart(series, options));

    public StationFit Run()
    {
        LinearSolution solution = Prepare(_start.Series.Values, _start.Terms);
        solution = UnderWhiteNoise(_options.ChooseTerms ? WithChosenTerms(solution) : solution);

        // Outliers are judged once the events have their shapes, so that the first days of a decay are not taken for them.
        RejectedDay[] rejected = Outliers(solution);
        solution = rejected.Length == 0 ? solution : UnderWhiteNoise(Without(rejected, solution));
        return Result(_options.Noise == NoiseKind.PowerLaw ? UnderPowerLaw(solution) : solution, rejected);
    }

    private static bool IsLongEnough(FitData data) => data.Axes.All(axis => data.Counts[axis] >= NoiseLikelihood.LeastDays);

    private static int FreeOffset(IEnumerable<StationTerm> terms, int axis) =>
        terms.ToList().FindIndex(term => term is OffsetTerm && term.ModeOf(axis) == FitMode.Free);

    private static SeriesValues Residuals(LinearSolution solution)
    {
        FitData data = solution.Design.Data;
        return data.Series with { Millimetres = SeriesValues.PerAxis(OnAxis) };

        double[] OnAxis(int axis)
        {
            double[] residuals = data.Counts[axis] == 0 ? new double[data.Days.Length] : solution[axis].Residuals();
            for (int index = 0; index < residuals.Length && data.Counts[axis] < residuals.Length; index++)
            {
                residuals[index] = data.Has(axis, index) ? residuals[index] : double.NaN;
            }

            return residuals;
        }
    }

    private LinearSolution Prepare(SeriesValues values, IEnumerable<StationTerm> given)
    {
        StationTerm[] terms = EventScreen.Apply(given, values, _start.Warnings);
        var data = new FitData(values, !_options.EqualWeights, axis => FreeOffset(terms, axis) >= 0);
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

        return LinearSolution.Of(new Design(data), terms);
    }

    private RejectedDay[] Outliers(LinearSolution solution) =>
        _options.OutlierSigmas is { } sigmas ? OutlierScreen.Find(Residuals(solution), sigmas) : [];

    private LinearSolution Without(RejectedDay[] rejected, LinearSolution solution) =>
        Prepare(_start.Series.Values.Without(rejected), solution.GivenTerms);

    private LinearSolution WithChosenTerms(LinearSolution solution)
    {
        LinearSolution clean = Without(Outliers(solution), solution);
        if (!IsLongEnough(clean.Design.Data))
        {
            _start.Warnings.Add(Invariant($"no events were searched for, as that needs {NoiseLikelihood.LeastDays} days on each axis"));
            return solution;
        }

        var selector = new TermSelector(clean.Design.Data, _options.AllowLogarithmicDecay, _cancellationToken);
        (StationTerm[] given, _found) = selector.Select([.. clean.GivenTerms]);

        // Their shapes were found under correlated noise. White least squares would bend them to fit that noise.
        return LinearSolution.Of(solution.Design, [.. given, .. _found.Select(found => found.Term.WithShapeHeld())]);
    }

    private LinearSolution UnderWhiteNoise(LinearSolution solution) => Search(solution, solution.Design.Data.DailySigma);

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

    // The likelihood already allows for the amplitudes, so noise and model need alternate only while dates and time scales move.
    private LinearSolution UnderPowerLaw(LinearSolution solution)
    {
        FitData data = solution.Design.Data;
        if (!IsLongEnough(data))
        {
            throw new EstimationException(Invariant($"power-law noise needs at least {NoiseLikelihood.LeastDays} days on each axis"));
        }

        for (int round = 0; round < MostNoiseRounds; round++)
        {
            var filters = new NoiseFilter?[3];
            foreach (int axis in data.Axes)
            {
                _cancellationToken.ThrowIfCancellationRequested();
                var likelihood = new NoiseLikelihood(
                    data, axis, solution[axis].Residuals(), solution[axis].FreeColumns.Select(column => column.Values));
                _noise[axis] = likelihood.Maximise(_noise[axis] ?? NoiseLikelihood.Flicker);
                filters[axis] = new NoiseFilter(data.Sampling, data.Variances[axis], NoiseSpectrum.Of(_noise[axis]!));
            }

            var before = LinearSolution.Of(new Design(data, filters), solution.GivenTerms);
            solution = Search(before, _ => 1);
            if (data.Axes.Sum(axis => before[axis].SumOfSquares - solution[axis].SumOfSquares) < 1)
            {
                break;
            }
        }

        return solution;
    }

    private StationFit Result(LinearSolution solution, RejectedDay[] rejected)
    {
        FitData data = solution.Design.Data;
        double[] variances = SeriesValues.PerAxis(axis => data.Counts[axis] == 0 ? 0 : UnitVariance(solution, axis));
        var covariance = new ParameterCovariance(solution, variances, _start.Warnings);
        StationTerm[] terms = solution.SolvedTerms();
        SeriesValues residuals = Residuals(solution);
        foreach (int axis in data.Axes)
        {
            _noise[axis] ??= new NoiseModel(Math.Sqrt(variances[axis]), 0, 0);
            if (FreeOffset(terms, axis) is >= 0 and var offset)
            {
                double mean = _options.Noise == NoiseKind.PowerLaw ? residuals.Mean(axis) : 0;
                terms[offset] = terms[offset].With(axis, terms[offset].Slot(axis).Value + data.Centres[axis] + mean);
                if (_options.Noise == NoiseKind.PowerLaw)
                {
                    residuals = residuals.Less(Vector3D.Unit(axis) * mean);
                    covariance.TieOffsetToMean(offset, axis, Math.Pow(residuals.Rms(axis), 2) / data.Counts[axis]);
                }
            }
        }

        StationModel model = Model(terms, Array.ConvertAll(data.Axes, axis => (StationAxis)axis)) with
        {
            Covariance = covariance.ToMatrix(),
            Scatter = new Vector3D(residuals.Rms(0), residuals.Rms(1), residuals.Rms(2)),
        };
        IEnumerable<TermDecision> added =
            from found in _found
            from term in model.Terms.OfType<EventTerm>().Where(term => term.Kind == found.Term.Kind && term.Day == found.Term.Day)
            where (term as TransientTerm)?.TimeScaleDays == (found.Term as TransientTerm)?.TimeScaleDays
            select new TermDecision(term, true, $"{found.Worth}");
        return new StationFit(model, _start.Series, residuals, _noise)
        {
            DegreesOfFreedom = data.Counts.Sum() - covariance.EstimatedCount,
            Rejected = rejected,
            Decisions = [.. _start.Decisions, .. added],
            Warnings = [.. _start.Warnings.Distinct()],
        };
    }

    // From the residuals themselves: the sum of squares that the search uses is a small difference of large sums.
    private static double UnitVariance(LinearSolution solution, int axis)
    {
        double[] whitened = solution[axis].WhitenedResiduals();
        return Math.Max(Kernels.Dot(whitened, whitened) / (solution.Design.Data.Counts[axis] - solution[axis].FreeCount), 1e-18);
    }

    // An axis without data is switched off, so that a starting value cannot pass for a result.
    private StationModel Model(StationTerm[] terms, StationAxis[] axes) =>
        new(_start.Series.Code, terms.Select(term => term.WithOtherAxes(axes, FitMode.Off)))
        {
            Origin = _start.Series.Origin,
            Frame = _start.Series.Frame,
            Axes = axes.AsReadOnly(),
            ExcludedDays = _start.Own?.ExcludedDays ?? [],
            LinzDetails = _start.Own?.LinzDetails is { } details
                ? new LinzModelDetails { Station = [.. details.Station.Where(attribute => attribute.Name is "site" or "priority")] }
                : null,
        };
}
