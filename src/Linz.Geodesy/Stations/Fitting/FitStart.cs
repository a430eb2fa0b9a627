namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Works out what a fit starts from: the series about the right origin, and the terms that the options ask for.</summary>
internal sealed class FitStart
{
    private const double FurthestOriginMetres = 1000;

    public FitStart(StationSeries series, StationFitOptions options)
    {
        Series = options.Until is { } until ? series.Until(until) : series;
        Warnings = [.. Series.Notes];
        Own = options.StartModels.FirstOrDefault(model => Mark.CodeComparer.Equals(model.Code, series.Code));
        Periods =
        [
            .. (Own?.ExcludedPeriods ?? []).Concat(options.ExcludedPeriods.Where(period => IsOurs(period.Code)))
                .Select(period => period with { Code = null }).DistinctBy(period => (period.FirstDay, period.LastDay)),
        ];
        LeaveOutDays(options);

        StationModel? start = Own ?? (options.StartModels is [var only] ? only : null);
        AdoptOrigin(start);
        Terms = StartingTerms(start, options);
        if (StationModel.Problem(Terms) is { } problem)
        {
            throw new EstimationException(problem);
        }

        ScreenDefaults(mayDrop: start is null || options.ChooseTerms);
    }

    public StationSeries Series { get; private set; }

    /// <summary>The starting model, if it is this station's own and not a pattern for any.</summary>
    public StationModel? Own { get; }

    public List<StationTerm> Terms { get; }

    public List<string> Warnings { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The periods left out: those of the starting model, and those that the options give for this station.</summary>
    public ExcludedPeriod[] Periods { get; }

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

    private bool IsOurs(string? code) => Mark.CodeComparer.Equals(code ?? Series.Code, Series.Code);

    private void LeaveOutDays(StationFitOptions options)
    {
        const int MostListed = 10;
        if (Series.ConflictingDays is { Count: > 0 } conflicts)
        {
            string days = string.Join(", ", conflicts.Take(MostListed)) + (conflicts.Count > MostListed ? ", ..." : "");
            Warnings.Add(Invariant($"{conflicts.Count} day(s) are given twice with different values, and are left out: {days}"));
        }

        SeriesValues values = Series.Values;
        List<int> excluded = [.. (Own?.ExcludedDays ?? []).Select(day => values.IndexOf(day.Epoch.DaysSince2000))];
        foreach (ExcludedPeriod period in Periods)
        {
            int[] covered = [.. Enumerable.Range(0, values.Count).Where(index => period.Covers(values.Days[index]))];
            excluded.AddRange(covered);
            if (covered.Length > 0)
            {
                Notes.Add(Invariant($"{covered.Length} day(s) from {period} are excluded"));
            }
            else if (options.ExcludedPeriods.Any(given => (given.FirstDay, given.LastDay) == (period.FirstDay, period.LastDay)))
            {
                Warnings.Add($"{OptionName.ExcludedPeriods} had no effect: the period {period} holds no data");
            }
        }

        Series = Series with { Values = values.Without(excluded) };
        if (Series.Count < 3)
        {
            throw new EstimationException(string.Join(
                "; ", [Invariant($"a fit needs at least 3 days of data, and there are {Series.Count}"), .. Notes, .. Warnings]));
        }
    }

    private List<StationTerm> StartingTerms(StationModel? start, StationFitOptions options)
    {
        if (start is null && options.StartModels.Count > 0)
        {
            Warnings.Add($"{OptionName.StartModels} had no effect: none has this code, so the fit starts from the default terms");
        }

        // An axis that the start lacks is off only because it had no data then.
        IEnumerable<StationTerm> terms = start?.Terms.Select(term => term.WithOtherAxes(start.Axes, FitMode.Free))
            ?? [new OffsetTerm(), new VelocityTerm(), SeasonalTerm.Annual, SeasonalTerm.SemiAnnual];
        EventTerm[] listed = [.. from entry in options.Events where IsOurs(entry.Code) select entry.Term];
        if (listed.Length == 0 && options.Events.Count > 0)
        {
            Warnings.Add($"{OptionName.Events} had no effect: none of the listed events has this code");
        }

        List<StationTerm> all = WithEvents(terms, [.. Series.Events, .. listed]);
        if (options.RefitAmplitudes && !all.Exists(term => term.Mode == FitMode.Held))
        {
            Warnings.Add($"{OptionName.RefitAmplitudes} had no effect: no starting term is held");
        }

        if (options.SolveDates && !all.Exists(term => term is SlowSlipTerm or VelocityChangeTerm or RampTerm))
        {
            Warnings.Add($"{OptionName.SolveDates} had no effect: no slow slip, ramp or velocity change was given");
        }

        return all.ConvertAll(term => Adjust(term, options));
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

    private void ScreenDefaults(bool mayDrop)
    {
        // A semi-annual term is judged beside the annual one even if that was dropped, or it would be fitted to the annual movement.
        StationTerm[] all = [.. Terms];
        foreach (StationTerm term in all.Where(term => term.Mode == FitMode.Free))
        {
            string? problem = term switch
            {
                SeasonalTerm seasonal => DefaultTermScreen.SeasonalProblem(Series.Values, seasonal, all),
                VelocityTerm when Series.Values.Axes.All(axis => term.ModeOf(axis) == FitMode.Free) =>
                    DefaultTermScreen.VelocityProblem(Series.Values),
                _ => null,
            };
            if (problem is not null && mayDrop)
            {
                Terms.Remove(term);
                Decisions.Add(new TermDecision(term, false, problem));
            }

            if (problem is not null && (!mayDrop || term is VelocityTerm))
            {
                Warnings.Add(mayDrop
                    ? $"the model has no velocity, and holds only near the days observed: {problem}"
                    : $"the {term} term is poorly determined: {problem}");
            }
        }
    }
}
