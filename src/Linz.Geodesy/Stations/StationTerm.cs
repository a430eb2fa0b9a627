namespace Linz.Geodesy.Stations;

/// <summary>One term of a station's model: a function of time, with an amplitude on each axis.</summary>
public abstract record StationTerm
{
    internal const double DaysPerYear = 365.25;

    private protected StationTerm()
    {
    }

    /// <summary>The term's type as model files spell it, such as <c>slow_slip</c>.</summary>
    public abstract string Kind { get; }

    /// <summary>A label, such as the name of an earthquake.</summary>
    public string? Name { get; init; }

    /// <summary>Holds or switches off the whole term. If it is free, each parameter follows its own mode.</summary>
    public FitMode Mode { get; init; }

    /// <summary>The size of the term on each axis.</summary>
    public TermAmplitude Amplitude { get; init; }

    // Parameters are numbered in slots: east, north and up for each basis function, then the date and time scale that shape it.
    internal virtual int BasisCount => 1;

    internal int AmplitudeCount => 3 * BasisCount;

    internal virtual int SlotCount => AmplitudeCount;

    /// <summary>The slots of the date and time scale, if there are any.</summary>
    internal IEnumerable<int> ShapeSlots => Enumerable.Range(AmplitudeCount, SlotCount - AmplitudeCount);

    /// <summary>The slots in the order in which files list them.</summary>
    internal IEnumerable<int> SlotsShapeFirst => ShapeSlots.Concat(Enumerable.Range(0, AmplitudeCount));

    internal virtual bool IsRate => false;

    /// <summary>Whether it is the relaxation that follows an earthquake.</summary>
    internal virtual bool IsDecay => false;

    /// <summary>The kind, date and name, as messages give them.</summary>
    public sealed override string ToString() =>
        Kind.Replace('_', ' ') + (this is EventTerm dated ? $" at {dated.Date}" : "") + (Name is null ? "" : $" ({Name})");

    /// <summary>The function that an amplitude multiplies, at a number of days since 2000.</summary>
    internal abstract double Basis(int index, double day);

    /// <summary>The derivative of the basis function with respect to the date or time scale in a slot.</summary>
    internal virtual double Derivative(int slot, double day) => 0;

    internal virtual string SlotName(int slot) => IsRate ? $"v{"enu"[slot]}_mm_yr" : $"d{"enu"[slot]}_mm";

    /// <summary>Whether a slot holds days since 2000.</summary>
    internal virtual bool IsDate(int slot) => false;

    internal virtual (double Value, FitMode Mode) Slot(int slot) => Amplitude[slot];

    internal virtual StationTerm With(int slot, double value, FitMode mode) => this with { Amplitude = Amplitude.With(slot, value, mode) };

    internal StationTerm With(int slot, double value) => With(slot, value, Slot(slot).Mode);

    internal StationTerm With(int slot, FitMode mode) => With(slot, Slot(slot).Value, mode);

    /// <summary>The term with its date and time scale held.</summary>
    internal StationTerm WithShapeHeld() => ShapeSlots.Aggregate(this, (term, slot) => term.With(slot, FitMode.Held));

    /// <summary>The term with its amplitudes zero, and in a given mode, on every axis but these.</summary>
    internal StationTerm WithOtherAxes(IReadOnlyList<StationAxis> axes, FitMode mode) => Enumerable.Range(0, AmplitudeCount)
        .Where(slot => !axes.Contains((StationAxis)(slot % 3))).Aggregate(this, (term, slot) => term.With(slot, 0, mode));

    /// <summary>The stricter of the term's mode and the slot's own.</summary>
    internal FitMode ModeOf(int slot) => (FitMode)Math.Max((int)Mode, (int)Slot(slot).Mode);

    /// <summary>An amplitude, or zero if it is switched off.</summary>
    internal double ActiveAmplitude(int slot) => ModeOf(slot) == FitMode.Off ? 0 : Slot(slot).Value;

    internal double Millimetres(int axis, double day)
    {
        double sum = 0;
        for (int index = 0; index < BasisCount; index++)
        {
            sum += ActiveAmplitude((3 * index) + axis) * Basis(index, day);
        }

        return sum;
    }

    /// <summary>The derivative of <see cref="Millimetres"/> with respect to any slot.</summary>
    internal double Gradient(int slot, int axis, double day) =>
        slot >= AmplitudeCount ? ActiveAmplitude(axis) * Derivative(slot, day)
        : slot % 3 == axis && ModeOf(slot) != FitMode.Off ? Basis(slot / 3, day)
        : 0;
}
