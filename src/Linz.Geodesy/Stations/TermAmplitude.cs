namespace Linz.Geodesy.Stations;

/// <summary>The size of a term on each axis, and what a fit does with it. The default value is zero and free.</summary>
/// <remarks>The unit is the millimetre, or for a velocity and a velocity change the millimetre per year of 365.25 days.</remarks>
public readonly record struct TermAmplitude
{
    /// <summary>Creates an amplitude that is free on every axis.</summary>
    public TermAmplitude(double east, double north, double up) => (East, North, Up) = (east, north, up);

    /// <summary>The size to the east.</summary>
    public double East { get; init => field = Guard.Finite(value, nameof(East)); }

    /// <summary>The size to the north.</summary>
    public double North { get; init => field = Guard.Finite(value, nameof(North)); }

    /// <summary>The size upwards.</summary>
    public double Up { get; init => field = Guard.Finite(value, nameof(Up)); }

    /// <summary>What a fit does with <see cref="East"/>.</summary>
    public FitMode EastMode { get; init; }

    /// <summary>What a fit does with <see cref="North"/>.</summary>
    public FitMode NorthMode { get; init; }

    /// <summary>What a fit does with <see cref="Up"/>.</summary>
    public FitMode UpMode { get; init; }

    internal (double Value, FitMode Mode) this[int axis] =>
        axis switch { 0 => (East, EastMode), 1 => (North, NorthMode), _ => (Up, UpMode) };

    internal TermAmplitude With(int axis, double value, FitMode mode) => axis switch
    {
        0 => this with { East = value, EastMode = mode },
        1 => this with { North = value, NorthMode = mode },
        _ => this with { Up = value, UpMode = mode },
    };
}
