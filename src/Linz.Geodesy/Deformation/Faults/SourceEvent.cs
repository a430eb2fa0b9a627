namespace Linz.Geodesy.Deformation;

/// <summary>A source with a history: an earthquake, its afterslip, a slow slip, or a volcano's swelling.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Source">The displacement when the history's factor is one.</param>
/// <param name="History">The factor at each epoch.</param>
public sealed record SourceEvent(string Name, DeformationSource Source, SourceHistory History);
