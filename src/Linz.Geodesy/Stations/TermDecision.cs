namespace Linz.Geodesy.Stations;

/// <summary>A term that a fit added or dropped of its own accord.</summary>
/// <param name="Term">The term.</param>
/// <param name="IsAdded">True if it was added, and false if it was dropped.</param>
/// <param name="Reason">Why, as a phrase.</param>
public sealed record TermDecision(StationTerm Term, bool IsAdded, string Reason)
{
    /// <summary>What was done and why.</summary>
    public override string ToString() => $"{(IsAdded ? "added" : "dropped")} {Term}: {Reason}";
}
