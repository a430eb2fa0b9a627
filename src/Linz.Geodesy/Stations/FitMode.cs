namespace Linz.Geodesy.Stations;

/// <summary>What a fit does with a term or one of its parameters. Where the two differ, the later in this list applies.</summary>
public enum FitMode
{
    /// <summary>It is estimated.</summary>
    Free,

    /// <summary>It keeps its value.</summary>
    Held,

    /// <summary>It is left out of both fit and prediction, whatever its value. A date or time scale that is off is held.</summary>
    Off,
}
