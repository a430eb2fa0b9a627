namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Works out what a fit starts from: the series about the right origin, and the terms that the options ask for.</summary>
internal sealed class FitStart
{
    /// <summary>Over fewer days than this, seasonal terms trade off against the velocity.</summary>
    private const double LeastSeasonalSpan = 2 * StationTerm.DaysPerYear;

    private const double FurthestOriginMetres = 1000;

    public FitStart(StationSeries series, StationFitOptions options)
    {
        Series = options.Until is { } until ? series.Until(until) : series;
        Warnings = [.. Series.Notes];
        if (Series.ConflictingDays.Count > 0)
        {
            string days = string.Join(", ", Series.ConflictingDays.Take(10)) + (Series.ConflictingDays.Count > 10 ? ", ..." : "");
            Warnings.Add(
                Invariant($"{Series.ConflictingDays.Count} day(s) are given twice with different values, and are left out: {days}"));
        }

        Own = options.StartModels.FirstOrDefault(model => Mark.CodeComparer.Equals(model.Code, series.Code));
        StationModel? start = Own ?? (options.StartModels is [var only] ? only : null);
        IEnumerable<int> excluded = (Own?.ExcludedDays ?? []).Select(day => Series.Values.IndexOf(day.Epoch.DaysSince2000));
        Series = Series with { Values = Series.Values.Without(excluded) };
        if (Series.Count < 3)
        {
            throw new EstimationException(
                string.Join("; ", Warnings.Prepend(Invariant($"a fit needs at least 3 days of data, and there are {Series.Count}"))));
        }

        AdoptOrigin(start);
        if (start is null && options.StartModels.Count > 0)
        {
            Warnings.Add("none of the starting models has this code, so the fit starts from the default terms");
        }

        // An axis that the start lacks is off only because it had no data then.
        IEnumerable<StationTerm> terms = start?.Terms.Select(term => term.WithOtherAxes(start.Axes, FitMode.Free))
            ?? [new OffsetTerm(), new VelocityTerm(), SeasonalTerm.Annual, SeasonalTerm.SemiAnnual];
        EventTerm[] listed =
            [.. from entry in options.Events where Mark.CodeComparer.Equals(entry.Code ?? series.Code, series.Code) select entry.Term];
        if (listed.Length == 0 && options.Events.Count > 0)
        {
            Warnings.Add("none of the listed events has this code");
        }

        Terms = [.. WithEvents(terms, [.. Series.Events, .. listed]).Select(term => Adjust(term, options))];
        ScreenSeasons(mayDrop: start is null || options.ChooseTerms);
        if (StationModel.Problem(Terms) is { } problem)
        {
            throw new EstimationException(problem);
        }
    }

    public StationSeries Series { get; private set; }

    /// <summary>The starting model, if it is this station's own and not a pattern for any.</summary>
    public StationModel? Own { get; }

    public List<StationTerm> Terms { get; }

    public List<string> Warnings { get; }

    public List<TermDecision> Decisions { get; } = [];

    // A model that is fitted again with the same list of events must not gain them twice.
    private static List<StationTerm> WithEvents(IEnumerable<StationTerm> given, EventTerm[] events)
    {
        List<StationTerm> terms = [.. given];
        foreach (EventTerm added in events.OrderBy(term => term.Day).TakeWhile(_ => terms.Count <= StationModel.MostTerms))
        {
            if (!terms.Exists(term => term.Kind == added.Kind && ((EventTerm)term).Day == added.Day
                && (term is not TransientTerm transient || given.Contains(term)
                    || transient.TimeScaleDays == ((TransientTerm)added).TimeScaleDays)))
            {
                terms.Add(added);
            }
        }

        return terms;
    }

    private static StationTerm Adjust(StationTerm term, StationFitOptions options)
    {
        term = options.RefitAmplitudes && term.Mode == FitMode.Held ? term.WithShapeHeld() with { Mode = FitMode.Free } : term;
        return options.SolveDates && term is SlowSlipTerm or VelocityChangeTerm or RampTerm
            ? Enumerable.Range(0, term.SlotCount).Where(term.IsDate).Aggregate(term, (changed, slot) => changed.With(slot, FitMode.Free))
            : term;
    }

    private void AdoptOrigin(StationModel? start)
    {
        if (start?.Origin is not { } origin)
        {
            return;
        }

        if (Series.Origin is not { } own)
        {
            Warnings.Add(
                "the series holds displacements from an unknown origin, so the fitted model cannot keep the starting model's origin");
        }
        else if ((own - origin).LengthMetres <= FurthestOriginMetres)
        {
            Series = Series.RelativeTo(origin);
        }
        else
        {
            string distance = Invariant($"the starting model {start.Code} is {(own - origin).LengthMetres / 1000:F1} km from the series");
            Warnings.Add(Own is null ? $"{distance}, so only its terms are used" : throw new EstimationException(distance));
        }

        if (start is { Frame: { } frame, IsFrameAssumed: false } && Series.Frame is { } other && frame != other)
        {
            Warnings.Add($"the starting model is in {frame} and the series in {other}; held values are not transformed");
        }
    }

    private void ScreenSeasons(bool mayDrop)
    {
        double span = Series.Values.Days[^1] - Series.Values.Days[0];
        string reason = Invariant($"the data span {span:F0} days, and a seasonal term needs two years to be told from the velocity");
        foreach (StationTerm term in Terms.FindAll(term => span < LeastSeasonalSpan && term is SeasonalTerm { Mode: FitMode.Free }))
        {
            if (mayDrop)
            {
                Terms.Remove(term);
                Decisions.Add(new TermDecision(term, false, reason));
            }
            else
            {
                Warnings.Add($"the {term} term is poorly determined: {reason}");
            }
        }
    }
}
