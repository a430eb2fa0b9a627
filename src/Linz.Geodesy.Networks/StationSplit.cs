namespace Linz.Geodesy.Networks;

/// <summary>A time from which a station gets a new position and velocity, independent of those before.</summary>
/// <param name="Code">The station.</param>
/// <param name="Epoch">The first instant of the new solution.</param>
public sealed record StationSplit(string Code, Epoch Epoch);
