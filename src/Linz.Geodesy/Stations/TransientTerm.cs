namespace Linz.Geodesy.Stations;

/// <summary>An event that unfolds over a time scale, which its three axes share.</summary>
public abstract record TransientTerm : EventTerm
{
    private protected TransientTerm(Epoch date, double timeScaleDays)
        : base(date) => TimeScaleDays = timeScaleDays;

    /// <summary>The half-life, time constant or duration, as each kind of term defines it.</summary>
    public double TimeScaleDays { get; init => field = Guard.Positive(value, nameof(TimeScaleDays)); }

    /// <summary>Whether a fit solves for the time scale, starting from its present value. It is free unless this is set.</summary>
    public FitMode TimeScaleMode { get; init; }

    internal override int SlotCount => LengthSlot + 1;

    private protected abstract string TimeScaleName { get; }

    // Each basis is a function of (day - date) / time scale, so both derivatives follow from its rate of change.
    internal sealed override double Derivative(int slot, double day) => -Rate(day) * (slot == DateSlot ? 1 : (day - Day) / TimeScaleDays);

    internal override string SlotName(int slot) => slot == LengthSlot ? TimeScaleName : base.SlotName(slot);

    internal override (double Value, FitMode Mode) Slot(int slot) => slot == LengthSlot ? (TimeScaleDays, TimeScaleMode) : base.Slot(slot);

    internal override StationTerm With(int slot, double value, FitMode mode) =>
        slot == LengthSlot ? this with { TimeScaleDays = value, TimeScaleMode = mode } : base.With(slot, value, mode);

    /// <summary>The change in the basis function per day.</summary>
    private protected abstract double Rate(double day);
}
