using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>A time whose observations are left out, such as the weeks of afterslip that follow an earthquake.</summary>
/// <param name="From">The first instant left out.</param>
/// <param name="Until">The first instant used again.</param>
public sealed record ExcludedSpan(Epoch From, Epoch Until)
{
    /// <summary>The stations affected, or null for all.</summary>
    public IReadOnlyList<string>? Codes { get; init; }

    internal bool Covers(Observation observation) =>
        observation.Epoch >= From && observation.Epoch < Until && (Codes?.Intersect(observation.Codes, Mark.CodeComparer).Any() ?? true);
}
