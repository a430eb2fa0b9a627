namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Turns the last solution of a fit into its model, its errors and its account.</summary>
/// <param name="start">What the fit started from, and the remarks so far.</param>
/// <param name="solution">The solution. The found events are its last terms.</param>
/// <param name="found">Those events.</param>
/// <param name="noise">The correlated noise on each axis, or nulls if it is white.</param>
internal sealed class FitReport(FitStart start, LinearSolution solution, IReadOnlyList<FoundEvent> found, NoiseModel?[] noise)
{
    // In mm². It keeps the covariance of data without noise from being singular.
    private const double LeastVariance = 1e-18;

    private FitData Data => solution.Design.Data;

    public StationFit ToFit(RejectedDay[] outliers, double[] stepDays, double[] velocityDoubts, bool isCrossChecked)
    {
        double[] variances = SeriesValues.PerAxis(axis => Data.Counts[axis] == 0 ? 0 : UnitVariance(axis));
        var covariance = new ParameterCovariance(solution, variances, start.Warnings, found.Count);
        int velocity = Array.FindIndex(solution.Terms, columns => columns.Term is VelocityTerm);
        foreach ((int axis, double own) in SeriesValues.PerAxis(axis => covariance.Variance(velocity, axis)).Index())
        {
            if (velocityDoubts[axis] > 0)
            {
                covariance.Widen(velocity, axis, own + velocityDoubts[axis]);
            }
        }

        StationTerm[] solved = solution.SolvedTerms();
        StationTerm[] terms = [.. solved.SkipLast(found.Count), .. solved.TakeLast(found.Count).Select(term => term.WithShapeHeld())];
        SeriesValues residuals = RestoreOffsets(terms, covariance), quiet = Data.Spells.Quiet(residuals);
        StationModel model = Model(terms) with
        {
            Covariance = covariance.ToMatrix(),
            Scatter = new Vector3D(quiet.Rms(0), quiet.Rms(1), quiet.Rms(2)),
        };
        AxisFit[] axes =
        [
            .. Data.Axes.Select(axis => new AxisFit(model, (StationAxis)axis, quiet, noise[axis] ?? new(Math.Sqrt(variances[axis]), 0, 0))
            {
                Midas = isCrossChecked ? Midas.Estimate(Data.Series, axis, [.. terms.OfType<StepTerm>().Select(step => step.Day)]) : null,
                MeanRelativeVariance = Data.Variances[axis]?
                    .Where((variance, index) => double.IsFinite(variance) && !Data.Spells.Holds(Data.Days[index]))
                    .DefaultIfEmpty(1).Average() ?? 1,
            }),
        ];
        EventTerm[] added = [.. model.Terms.TakeLast(found.Count).Cast<EventTerm>()];
        IEnumerable<string> doubts = isCrossChecked ? new FitDoubts(model, solution, variances).All(axes, added, outliers) : [];
        return new StationFit(model, start.Series, residuals, quiet, axes)
        {
            DegreesOfFreedom = Data.Counts.Sum() - covariance.EstimatedCount,
            Rejected = [.. outliers.Concat(stepDays.Select(day => DayOfStep(model, day))).OrderBy(day => day.Epoch)],
            NoisySpells = Data.Spells.Spells,
            Decisions = [.. start.Decisions, .. added.Zip(found, (term, one) => new TermDecision(term, true, one.Reason))],
            Notes = [.. start.Notes, .. NoiseNotes()],
            Warnings = [.. start.Warnings.Concat(doubts).Distinct()],
        };
    }

    // From the residuals themselves: the sum of squares that the search uses is a small difference of large sums.
    // The noise of sparse data is not the most likely, and has a margin that scaling would take away.
    private double UnitVariance(int axis)
    {
        double[] whitened = solution[axis].WhitenedResiduals();
        return noise[axis] is not null && Data.IsSparse(axis)
            ? 1
            : Math.Max(Kernels.Dot(whitened, whitened) / Math.Max(Data.Counts[axis] - solution[axis].FreeCount, 1), LeastVariance);
    }

    private IEnumerable<string> NoiseNotes() => Data.Axes.Any(Data.IsSparse) && noise.Any(known => known is not null)
        ? ["the days are too few to fix the noise, so it is the mean of the white, flicker and per-visit noise that they allow"]
        : Data.Series.IsCampaign ? ["the days of a visit share their errors, so standard errors under white noise are too small"] : [];

    /// <summary>Puts back the constant that centred each axis, and under correlated noise, makes the mean residual zero.</summary>
    private SeriesValues RestoreOffsets(StationTerm[] terms, ParameterCovariance covariance)
    {
        SeriesValues residuals = solution.Residuals();
        foreach (int axis in Data.Axes)
        {
            if (OffsetTerm.FreeIndex(terms, axis) is >= 0 and var offset)
            {
                double mean = noise[axis] is null ? 0 : Data.Spells.Quiet(residuals).Mean(axis);
                terms[offset] = terms[offset].With(axis, terms[offset].Slot(axis).Value + Data.Centres[axis] + mean);
                if (noise[axis] is not null)
                {
                    residuals = residuals.Less(Vector3D.Unit(axis) * mean);
                    covariance.TieOffsetToMean(offset, axis, Math.Pow(Data.Spells.Quiet(residuals).Rms(axis), 2) / Data.Counts[axis]);
                }
            }
        }

        return residuals;
    }

    private RejectedDay DayOfStep(StationModel model, double day)
    {
        Vector3D departure = start.Series.Values.At(start.Series.Values.IndexOf(day)) - model.Millimetres(day);
        (int axis, double sigmas) = Data.Axes.Select(axis => (axis, sigmas: Math.Abs(departure[axis]) / Data.DailySigma(axis)))
            .MaxBy(at => at.sigmas);
        return new RejectedDay(Epoch.FromDaysSince2000(day), (StationAxis)axis, departure[axis], sigmas) { IsDayOfStep = true };
    }

    // An axis without data is switched off, so that a starting value cannot pass for a result.
    private StationModel Model(StationTerm[] terms)
    {
        StationAxis[] axes = Array.ConvertAll(Data.Axes, axis => (StationAxis)axis);
        return new(start.Series.Code, terms.Select(term => term.WithOtherAxes(axes, FitMode.Off)))
        {
            Origin = start.Series.Origin,
            Frame = start.Series.Frame,
            Axes = axes.AsReadOnly(),
            ExcludedDays = start.Own?.ExcludedDays ?? [],
            ExcludedPeriods = start.Periods,
            LinzDetails = start.Own?.LinzDetails is { } details
                ? new LinzModelDetails { Station = [.. details.Station.Where(attribute => attribute.Name is "site" or "priority")] }
                : null,
        };
    }
}
