namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Which events the choice of terms may try: after a step, before the first day, or in place of another.</summary>
internal sealed class Candidates(FitData data, bool allowLogarithms)
{
    /// <summary>Slow slip shorter than this may be a step in disguise.</summary>
    public const double StepLikeDays = 60;

    // Daily data cannot tell shorter slow slip from a step.
    private const double ShortestSlipDays = 4;

    // A step, and the size and time scale of its decay, each need a day.
    private const int LeastDaysOfDecay = 3;

    // An exponential of half-life T and a logarithm of time constant T / 4 have much the same shape over the first few T.
    private const double HalfLivesPerTimeConstant = 4;

    // Where the searches for time scales start, in days. Each finds its way over a factor of ten or so.
    private static readonly double[] HalfLives = [15, 100, 700];
    private const double TimeConstant = 20, ShortSlipDays = 10;

    public ShapeLimits Limits { get; } = ShapeLimits.Narrow(data);

    /// <summary>The date given to decay from an earthquake before the data: the start of the first session.</summary>
    /// <remarks>
    /// The true date is not needed, and cannot be found. An exponential that began d days earlier differs only in its amplitude, and a
    /// logarithm only in having d more in its time constant; the offset takes up the rest.
    /// </remarks>
    public Epoch Outset { get; } = Epoch.FromDaysSince2000(data.Days[0] - SeriesValues.SameDay);

    /// <summary>What may follow the steps of a model that are not due to equipment, or an earthquake before the data.</summary>
    public IEnumerable<EventTerm> Aftermaths(LinearSolution solution) =>
        Earthquakes(solution).SelectMany(date => date == Outset ? Decays(date) : Sequels(date));

    /// <summary>The decays and the velocity change that might follow a step.</summary>
    public IEnumerable<EventTerm> Sequels(Epoch date) => Decays(date).Append(new VelocityChangeTerm(date)).Where(IsAllowed);

    /// <summary>Decays from a date, of each kind and several time scales.</summary>
    public IEnumerable<EventTerm> Decays(Epoch date)
    {
        TransientTerm[] decays =
            [.. HalfLives.Select(days => new ExponentialDecayTerm(date, days)), new LogarithmicDecayTerm(date, TimeConstant)];
        return decays.Where(decay => Limits.Longest(decay) > Limits.ShortestDays)
            .Select(decay => decay with { TimeScaleDays = Math.Min(decay.TimeScaleDays, Limits.Longest(decay) / 2) })
            .Distinct().Where(IsAllowed);
    }

    /// <summary>Sets of decays from a date, one in each valley that the sum of squares is known to have.</summary>
    public IEnumerable<EventTerm[]> DecaySets(Epoch date)
    {
        double longest = Limits.Longest(new ExponentialDecayTerm(date, 1));
        (double quick, double middling, double slow) = (longest / 100, longest / 10, longest / 2.5);
        EventTerm[][] sets =
        [
            [Logarithm(middling)], [Exponential(middling)],
            [Logarithm(quick), Exponential(slow)], [Logarithm(quick), Exponential(middling)],
            [Logarithm(middling), Exponential(quick)], [Exponential(2 * quick), Exponential(slow)],
        ];
        return sets.Where(set => set.All(IsAllowed) && data.Days.Length - data.Series.CountUntil(date.DaysSince2000) > 2 * set.Length);

        EventTerm Logarithm(double days) => new LogarithmicDecayTerm(date, days);

        EventTerm Exponential(double days) => new ExponentialDecayTerm(date, Math.Max(days, Limits.ShortestDays));
    }

    /// <summary>The events that might do the work of one that was found, beside the others of its model.</summary>
    public IEnumerable<EventTerm> Rivals(EventTerm term, LinearSolution others) => (term switch
    {
        // A step stays where it is once a decay starts from it.
        StepTerm when others.Terms.Any(other => other.Term is EventTerm sequel && sequel.Day == term.Day) => [],
        StepTerm =>
        [
            .. StepsNear(term.Day).Where(step => step.Day != term.Day),
            new SlowSlipTerm(term.Date, ShortSlipDays) { DateMode = FitMode.Free },
        ],
        SlowSlipTerm { TimeScaleDays: < StepLikeDays } => StepsNear(term.Day),
        ExponentialDecayTerm decay =>
            [new LogarithmicDecayTerm(term.Date, decay.TimeScaleDays / HalfLivesPerTimeConstant), .. Bends(decay)],
        LogarithmicDecayTerm decay =>
            [new ExponentialDecayTerm(term.Date, decay.TimeScaleDays * HalfLivesPerTimeConstant), .. Bends(decay)],
        _ => Enumerable.Empty<EventTerm>(),
    }).Where(IsAllowed);

    /// <summary>Steps in the gap that holds a day and in the gap either side, if they have two days before and after them.</summary>
    public IEnumerable<StepTerm> StepsNear(double day) => Enumerable.Range(data.Series.CountUntil(day) - 1, 3)
        .Where(next => next >= 2 && next <= data.Days.Length - 2)
        .Select(next => new StepTerm(Epoch.FromDaysSince2000(data.Series.DayBefore(next))));

    /// <summary>
    /// Whether a decay from some place on in a model is much like another of its date. Their sizes would be huge and opposite.
    /// </summary>
    /// <remarks>Two logarithms always are, as they have the same tail.</remarks>
    public static bool HasTwins(LinearSolution solution, int from)
    {
        const double LeastRatio = 2;
        TransientTerm[] all = [.. solution.GivenTerms.OfType<TransientTerm>()];
        return solution.GivenTerms.Skip(from).OfType<TransientTerm>()
            .Any(one => one.IsDecay && all.Count(other => AreAlike(one, other)) > 1);

        static bool AreAlike(TransientTerm one, TransientTerm other) => one.Kind == other.Kind && one.Day == other.Day
            && (one is LogarithmicDecayTerm || one.TimeScaleDays / other.TimeScaleDays is > 1 / LeastRatio and < LeastRatio);
    }

    public bool IsAllowed(EventTerm term) => term switch
    {
        LogarithmicDecayTerm when !allowLogarithms => false,
        SlowSlipTerm when data.Series.IsCampaign => false,
        SlowSlipTerm { TimeScaleDays: < ShortestSlipDays } => false,
        { IsDecay: true } when data.Days.Length - data.Series.CountUntil(term.Day) < LeastDaysOfDecay => false,
        TransientTerm transient => transient.TimeScaleDays <= Limits.Longest(term),
        VelocityChangeTerm => Math.Min(term.Day - Limits.FirstDay, Limits.LastDay - term.Day) >= Limits.VelocityMarginDays - 1,
        _ => true,
    };

    // With no step to vouch for it, a slow decay may be an early change of velocity.
    private EventTerm[] Bends(TransientTerm decay) =>
        decay.Date == Outset ? [new VelocityChangeTerm(decay.Date.AddDays(2 * decay.TimeScaleDays)) { DateMode = FitMode.Free }] : [];

    private IEnumerable<Epoch> Earthquakes(LinearSolution solution) => solution.GivenTerms.OfType<StepTerm>()
        .Where(step => step is { Cause: not StepCause.Equipment, Mode: not FitMode.Off }).Select(step => step.Date).Append(Outset);
}
