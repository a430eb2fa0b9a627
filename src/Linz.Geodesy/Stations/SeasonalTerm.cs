namespace Linz.Geodesy.Stations;

/// <summary>A cosine and a sine whose phase counts from 2000-01-01. <see cref="StationTerm.Amplitude"/> is that of the cosine.</summary>
public sealed record SeasonalTerm : StationTerm
{
    private SeasonalTerm(int cyclesPerYear) => CyclesPerYear = cyclesPerYear;

    /// <summary>One cycle in 365.25 days.</summary>
    public static SeasonalTerm Annual { get; } = new(1);

    /// <summary>Two cycles in 365.25 days.</summary>
    public static SeasonalTerm SemiAnnual { get; } = new(2);

    /// <inheritdoc/>
    public override string Kind => CyclesPerYear == 1 ? "annual" : "semiannual";

    /// <summary>1 or 2.</summary>
    public int CyclesPerYear { get; }

    /// <summary>The size of the sine on each axis.</summary>
    public TermAmplitude SineAmplitude { get; init; }

    internal override int BasisCount => 2;

    internal override double Basis(int index, double day)
    {
        double phase = Math.Tau / DaysPerYear * CyclesPerYear * day;
        return index == 0 ? Math.Cos(phase) : Math.Sin(phase);
    }

    internal override string SlotName(int slot) => $"{"enu"[slot % 3]}{(slot < 3 ? "cos" : "sin")}_mm";

    internal override (double Value, FitMode Mode) Slot(int slot) => slot < 3 ? Amplitude[slot] : SineAmplitude[slot - 3];

    internal override StationTerm With(int slot, double value, FitMode mode) =>
        slot < 3 ? base.With(slot, value, mode) : this with { SineAmplitude = SineAmplitude.With(slot - 3, value, mode) };
}
