namespace Linz.Geodesy.Deformation;

/// <summary>The shapes that a <see cref="SourceHistory"/> can have. They are those of a station's terms.</summary>
public enum SourceHistoryKind
{
    /// <summary>The years since 2000.0, so the source's size is a rate.</summary>
    Steady,

    /// <summary>Zero before the date, and one from then on.</summary>
    Step,

    /// <summary>1 − 2^(−t / half-life), from the date on.</summary>
    ExponentialDecay,

    /// <summary>ln(1 + t / time constant), from the date on.</summary>
    LogarithmicDecay,

    /// <summary>(1 + erf(3.92 t / duration)) / 2, with t counted from the middle of the event.</summary>
    SlowSlip,
}
