namespace Linz.Geodesy.Networks;

/// <summary>A known step in a station's position, from an earthquake or a change of antenna.</summary>
/// <param name="Code">The station.</param>
/// <param name="Epoch">When it happened. It is subtracted from the observations at and after this time.</param>
/// <param name="Displacement">The position after, minus the position before.</param>
public sealed record StationOffset(string Code, Epoch Epoch, LocalDisplacement Displacement);
