namespace Linz.Geodesy.Stations;

/// <summary>A term that happens at a date, which its three axes share.</summary>
public abstract record EventTerm : StationTerm
{
    internal const int DateSlot = 3;

    /// <summary>The slot of the time scale, or of a ramp's end.</summary>
    internal const int LengthSlot = 4;

    private protected EventTerm(Epoch date) => Date = date;

    /// <summary>When the event starts; for slow slip, its middle.</summary>
    public Epoch Date
    {
        get => Epoch.FromDaysSince2000(Day);
        init => Day = Guard.Defined(value, nameof(Date)).DaysSince2000;
    }

    /// <summary>Whether a fit solves for the date. It is held unless this is set.</summary>
    public FitMode DateMode { get; init; } = FitMode.Held;

    internal double Day { get; private init; }

    internal override int SlotCount => DateSlot + 1;

    /// <summary>Whether data between two days see enough of the event to tell it from an offset and a velocity.</summary>
    internal virtual bool IsSeenBetween(double firstDay, double lastDay) => Math.Abs(Basis(0, lastDay) - Basis(0, firstDay)) > 0.01;

    internal override string SlotName(int slot) => slot == DateSlot ? "date" : base.SlotName(slot);

    internal override bool IsDate(int slot) => slot == DateSlot;

    internal override (double Value, FitMode Mode) Slot(int slot) => slot == DateSlot ? (Day, DateMode) : base.Slot(slot);

    internal override StationTerm With(int slot, double value, FitMode mode) =>
        slot == DateSlot ? this with { Date = Epoch.FromDaysSince2000(value), DateMode = mode } : base.With(slot, value, mode);
}
