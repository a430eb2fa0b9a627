namespace Linz.Geodesy.Stations.Fitting;

/// <summary>An event that the fit chose itself, and why, as a phrase.</summary>
internal sealed record FoundEvent(EventTerm Term, string Reason);
