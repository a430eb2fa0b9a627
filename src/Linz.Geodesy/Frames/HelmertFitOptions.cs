namespace Linz.Geodesy.Frames;

/// <summary>What <see cref="HelmertEstimator"/> fits, and how.</summary>
/// <param name="Terms">The parameters to fit to the positions. The others are zero.</param>
public sealed record HelmertFitOptions(HelmertTerms Terms)
{
    /// <summary>The rates to fit to the velocities. If null they follow <see cref="Terms"/>, unless a set has no velocities.</summary>
    public HelmertTerms? RateTerms { get; init; }

    /// <summary>
    /// The epoch of the parameters. Dated marks are carried to it along their velocities; undated ones are taken to be at it.
    /// </summary>
    /// <remarks>If null it comes from the marks: those with velocities are carried to the epoch of those without.</remarks>
    public Epoch? Epoch { get; init; }

    /// <summary>Whether to weigh each mark by the sum of its covariances in the two sets. The report does not.</summary>
    public bool Weighted { get; init; }

    /// <summary>Codes to leave out.</summary>
    public IReadOnlyCollection<string> Exclude { get; init; } = [];

    /// <summary>If set, the mark furthest beyond these limits is rejected and the fit repeated, until none is beyond them.</summary>
    public RejectionLimits? Rejection { get; init; }
}
