using MathNet.Numerics;

namespace Linz.Geodesy.Deformation;

/// <summary>How a source grows with time: the factor by which its displacement is multiplied at an epoch.</summary>
public sealed record SourceHistory
{
    // LINZ's definition of a slow slip's duration, which then holds 99.4% of the slip.
    private const double DurationInTimeConstants = 3.92;

    internal SourceHistory(SourceHistoryKind kind, Epoch? date, double? timeScaleDays) => (Kind, Date, TimeScaleDays) = (
        kind,
        date is { } given ? Guard.Defined(given, nameof(date)) : null,
        timeScaleDays is { } days ? Guard.Positive(days, nameof(timeScaleDays)) : null);

    /// <summary>Growth at a constant rate.</summary>
    public static SourceHistory Steady { get; } = new(SourceHistoryKind.Steady, null, null);

    /// <summary>The shape.</summary>
    public SourceHistoryKind Kind { get; }

    /// <summary>When the event starts; for slow slip, its middle. It is null for steady growth.</summary>
    public Epoch? Date { get; }

    /// <summary>The half-life, time constant or duration. It is null for steady growth and for a step.</summary>
    public double? TimeScaleDays { get; }

    /// <summary>The kind as files spell it.</summary>
    internal string Word => WordFor(Kind);

    /// <summary>What the time scale is, for a message.</summary>
    internal string TimeScaleWords => Kind switch
    {
        SourceHistoryKind.ExponentialDecay => "half-life",
        SourceHistoryKind.LogarithmicDecay => "time constant",
        _ => "duration",
    };

    /// <summary>An instant, such as an earthquake's.</summary>
    public static SourceHistory Step(Epoch date) => new(SourceHistoryKind.Step, date, null);

    /// <summary>Growth that tends to the source's size.</summary>
    public static SourceHistory ExponentialDecay(Epoch date, double halfLifeDays) =>
        new(SourceHistoryKind.ExponentialDecay, date, halfLifeDays);

    /// <summary>Growth that slows without ending.</summary>
    public static SourceHistory LogarithmicDecay(Epoch date, double timeConstantDays) =>
        new(SourceHistoryKind.LogarithmicDecay, date, timeConstantDays);

    /// <summary>A smooth rise from nothing to the source's size. It suits an episode of swelling too.</summary>
    public static SourceHistory SlowSlip(Epoch middle, double durationDays) => new(SourceHistoryKind.SlowSlip, middle, durationDays);

    /// <summary>The factor at an epoch.</summary>
    public double FactorAt(Epoch epoch)
    {
        if (Date is not { } date)
        {
            return epoch.YearsSince(Epoch.Year2000);
        }

        double scaled = Guard.Defined(epoch).DaysSince(date) / (TimeScaleDays ?? 1);
        return Kind switch
        {
            SourceHistoryKind.SlowSlip => (1 + SpecialFunctions.Erf(scaled * DurationInTimeConstants)) / 2,
            _ when epoch < date => 0,
            SourceHistoryKind.ExponentialDecay => 1 - double.Exp2(-scaled),
            SourceHistoryKind.LogarithmicDecay => Math.Log(1 + scaled),
            _ => 1,
        };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        Word.Replace('_', ' ') + (Date is null ? "" : $" at {Date}")
            + (TimeScaleDays is null ? "" : Invariant($", {TimeScaleDays:G4} days"));

    internal static string WordFor(SourceHistoryKind kind) => kind switch
    {
        SourceHistoryKind.Steady => "steady",
        SourceHistoryKind.Step => "step",
        SourceHistoryKind.ExponentialDecay => "exponential_decay",
        SourceHistoryKind.LogarithmicDecay => "logarithmic_decay",
        _ => "slow_slip",
    };

    /// <summary>The name of a kind's time scale in files, or null if it has none.</summary>
    internal static string? TimeScaleName(SourceHistoryKind kind) => kind switch
    {
        SourceHistoryKind.ExponentialDecay => "halflife_days",
        SourceHistoryKind.LogarithmicDecay => "time_constant_days",
        SourceHistoryKind.SlowSlip => "duration_days",
        _ => null,
    };
}
