namespace Linz.Geodesy.Stations.Fitting;

/// <summary>How far a search may move dates and time scales.</summary>
/// <param name="FirstDay">The first day with data.</param>
/// <param name="LastDay">The last.</param>
/// <param name="ShortestDays">The least time scale.</param>
/// <param name="LongestDays">The greatest.</param>
/// <param name="VelocityMarginDays">How near a velocity change may come to either end of the data.</param>
internal sealed record ShapeLimits(double FirstDay, double LastDay, double ShortestDays, double LongestDays, double VelocityMarginDays)
{
    // Daily data cannot tell a shorter event from a step. A logarithm still has its tail, so it may always be this short.
    private const double LeastDays = 0.1;

    // An event that is found must last long enough to differ from a step, and a change of velocity needs half a year on each side.
    private const double LeastFoundDays = 2, FoundVelocityMarginDays = 180;

    /// <summary>Whether a decay may be no slower than the data after it are long, which bounds what it predicts beyond them.</summary>
    public bool BoundsDecays { get; private init; }

    /// <summary>
    /// The limits for events that nobody asked for. They are tight, because a slow or late event makes a wild prediction.
    /// </summary>
    public static ShapeLimits Narrow(FitData data) =>
        new(data.Days[0], data.Days[^1], LeastFoundDays, data.SpanDays / 2, FoundVelocityMarginDays) { BoundsDecays = true };

    /// <summary>Limits that stop only a runaway: beyond them an event is a step or a straight line.</summary>
    public static ShapeLimits Wide(FitData data) =>
        new(data.Days[0], data.Days[^1], LeastDays, 10 * data.SpanDays, Math.Min(1, data.SpanDays / 4));

    /// <summary>The greatest time scale of an event.</summary>
    public double Longest(EventTerm term) => BoundsDecays && term.IsDecay ? Math.Min(LongestDays, LastDay - term.Day) : LongestDays;

    /// <summary>The range of a slot. It always includes the present value.</summary>
    public (double Low, double High) Of(StationTerm term, int slot)
    {
        (double low, double high) = term switch
        {
            LogarithmicDecayTerm decay when !term.IsDate(slot) => (LeastDays, Longest(decay)),
            EventTerm dated when !term.IsDate(slot) => (ShortestDays, Longest(dated)),
            VelocityChangeTerm => (FirstDay + VelocityMarginDays, LastDay - VelocityMarginDays),
            RampTerm when slot == EventTerm.DateSlot => (FirstDay, term.Slot(EventTerm.LengthSlot).Value - ShortestDays),
            RampTerm ramp => (ramp.Day + ShortestDays, LastDay),
            _ => (FirstDay, LastDay),
        };
        double value = term.Slot(slot).Value;
        return (Math.Min(low, value), Math.Max(high, value));
    }

    /// <summary>Whether a slot is at its upper limit, for a positive direction, or at its lower one.</summary>
    public bool Blocks(StationTerm term, int slot, double direction)
    {
        (double low, double high) = Of(term, slot);
        return Math.Abs(term.Slot(slot).Value - (direction > 0 ? high : low)) < 1e-6;
    }
}
