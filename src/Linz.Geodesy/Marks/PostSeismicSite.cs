namespace Linz.Geodesy;

/// <summary>All the post-seismic terms of one site.</summary>
/// <param name="Code">The site.</param>
/// <param name="Terms">The terms of every earthquake, which add.</param>
public sealed record PostSeismicSite(string Code, IReadOnlyList<PostSeismicTerm> Terms)
{
    /// <summary>The monument's IERS number, if it is known. It tells apart two sites with one code.</summary>
    public string? DomesNumber { get; init; }

    /// <summary>The sum of the terms at an epoch.</summary>
    public LocalDisplacement DisplacementAt(Epoch epoch) =>
        Terms.Aggregate(default(LocalDisplacement), (sum, term) => sum + term.DisplacementAt(epoch));
}
