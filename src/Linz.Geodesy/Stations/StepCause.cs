namespace Linz.Geodesy.Stations;

/// <summary>Why a series steps. It labels the step and does not change the arithmetic.</summary>
public enum StepCause
{
    /// <summary>Not known, as for a step found in the data.</summary>
    Unknown,

    /// <summary>A change of antenna, receiver or processing.</summary>
    Equipment,

    /// <summary>An earthquake.</summary>
    Tectonic,
}
