namespace Linz.Geodesy.Stations;

/// <summary>An entry in a list of earthquakes or equipment changes.</summary>
/// <param name="Code">The station that it affects, or null for every station.</param>
/// <param name="Term">The term that a fit adds for it.</param>
public sealed record StationEvent(string? Code, EventTerm Term);
