namespace Linz.Geodesy.Stations;

/// <summary>Slow slip at a steady rate, from zero at its date to its amplitude at its end.</summary>
public sealed record RampTerm : EventTerm
{
    private readonly double _endDay;

    /// <summary>Creates a ramp. A model refuses one that does not end after it starts.</summary>
    public RampTerm(Epoch start, Epoch end)
        : base(start) => EndDate = end;

    /// <inheritdoc/>
    public override string Kind => "slow_slip_ramp";

    /// <summary>When the slip stops.</summary>
    public Epoch EndDate
    {
        get => Epoch.FromDaysSince2000(_endDay);
        init => _endDay = Guard.Defined(value, nameof(EndDate)).DaysSince2000;
    }

    /// <summary>Whether a fit solves for the end. It is held unless this is set.</summary>
    public FitMode EndDateMode { get; init; } = FitMode.Held;

    internal double LengthDays => _endDay - Day;

    internal override int SlotCount => LengthSlot + 1;

    internal override double Basis(int index, double day) => Math.Clamp((day - Day) / LengthDays, 0, 1);

    internal override double Derivative(int slot, double day) =>
        day > Day && day < _endDay ? (slot == DateSlot ? day - _endDay : Day - day) / (LengthDays * LengthDays) : 0;

    internal override string SlotName(int slot) => slot == LengthSlot ? "end_date" : base.SlotName(slot);

    internal override bool IsDate(int slot) => slot >= DateSlot;

    internal override (double Value, FitMode Mode) Slot(int slot) => slot == LengthSlot ? (_endDay, EndDateMode) : base.Slot(slot);

    internal override StationTerm With(int slot, double value, FitMode mode) =>
        slot == LengthSlot ? this with { EndDate = Epoch.FromDaysSince2000(value), EndDateMode = mode } : base.With(slot, value, mode);
}
