namespace Linz.Geodesy.Stations;

/// <summary>What a fit assumes about the noise.</summary>
public enum NoiseKind
{
    /// <summary>
    /// Days are independent. This gives the least RMS, and velocity errors that are several times too small for real data.
    /// </summary>
    White,

    /// <summary>
    /// Power-law plus white noise, and short-memory noise where the data show it, estimated on each axis by restricted maximum likelihood.
    /// </summary>
    PowerLaw,
}
