namespace Linz.Geodesy;

/// <summary>One position of a mark minus another.</summary>
/// <param name="Code">The mark.</param>
/// <param name="Difference">The difference along the mark's east, north and up.</param>
public sealed record MarkDifference(string Code, LocalDisplacement Difference);
