using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>An event whose size a joint fit is to find. Its history and position are held as given, unless they are to be solved.</summary>
public sealed record UnknownEvent
{
    /// <summary>Creates an earthquake, afterslip or slow slip on a fault.</summary>
    public UnknownEvent(string name, SourceHistory history, UnknownSlip fault) =>
        (Name, History, Fault) = (name, history, fault ?? throw new ArgumentNullException(nameof(fault)));

    /// <summary>Creates a volcanic source, whose own change of volume plays no part.</summary>
    public UnknownEvent(string name, SourceHistory history, MogiSource chamber) =>
        (Name, History, Chamber) = (name, history, chamber ?? throw new ArgumentNullException(nameof(chamber)));

    /// <summary>What to call it.</summary>
    public string Name { get; }

    /// <summary>How it grows with time, or a first guess at that.</summary>
    public SourceHistory History { get; }

    /// <summary>The fault, or null for a volcanic source.</summary>
    public UnknownSlip? Fault { get; }

    /// <summary>The volcanic source, or null for a fault.</summary>
    public MogiSource? Chamber { get; }

    /// <summary>Whether to solve for the date.</summary>
    /// <exception cref="ArgumentException">The history has no date.</exception>
    public bool SolvesDate { get; init => field = Possible(value, History.Date is not null, "date"); }

    /// <summary>Whether to solve for the duration, half-life or time constant.</summary>
    /// <exception cref="ArgumentException">The history has none.</exception>
    public bool SolvesTimeScale { get; init => field = Possible(value, History.TimeScaleDays is not null, "time scale"); }

    /// <summary>Whether to solve for the position and depth of a volcanic source.</summary>
    /// <exception cref="ArgumentException">The event is on a fault.</exception>
    public bool SolvesPosition { get; init => field = Possible(value, Chamber is not null, "Mogi position"); }

    private bool Possible(bool wanted, bool exists, string what) =>
        !wanted || exists ? wanted : throw new ArgumentException($"The event '{Name}' has no {what} to solve for.");
}
