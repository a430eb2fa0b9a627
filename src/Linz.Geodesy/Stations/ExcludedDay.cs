namespace Linz.Geodesy.Stations;

/// <summary>A day that fits are to leave out.</summary>
/// <param name="Epoch">The observation less than half a day from this is dropped.</param>
/// <param name="Comment">Why, if that was recorded.</param>
public sealed record ExcludedDay(Epoch Epoch, string? Comment = null);
