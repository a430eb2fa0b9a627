namespace Linz.Geodesy;

/// <summary>How far a long job has got.</summary>
/// <param name="Stage">What is being done, as a short lower-case phrase.</param>
/// <param name="Done">The steps of this stage that are finished.</param>
/// <param name="Total">The steps in this stage, or zero if that is not known.</param>
public readonly record struct WorkProgress(string Stage, long Done, long Total);
