namespace Linz.Geodesy;

/// <summary>
/// One set of coordinates for a site. A site gets a new one whenever an earthquake or a change of antenna breaks its record.
/// </summary>
/// <param name="Mark">The code and the coordinates.</param>
public sealed record SiteSolution(Mark Mark)
{
    /// <summary>The monument's IERS number, such as 50209M001, if it is known.</summary>
    public string? DomesNumber { get; init; }

    /// <summary>The first instant at which the coordinates apply, or null if there is no limit.</summary>
    public Epoch? ValidFrom { get; init; }

    /// <summary>The instant at which the coordinates cease to apply, or null if there is no limit.</summary>
    public Epoch? ValidUntil { get; init; }

    /// <summary>The time of the first data used, if it is known.</summary>
    public Epoch? DataStart { get; init; }

    /// <summary>The time of the last data used, if it is known.</summary>
    public Epoch? DataEnd { get; init; }

    /// <summary>
    /// False for a starting value that the processor only carried along: an unflagged row among flagged ones in a CRD file.
    /// Comparisons, fits and adjustments leave it out.
    /// </summary>
    public bool IsEstimated { get; init; } = true;

    /// <summary>How far the position was held to a given value.</summary>
    public SiteConstraint PositionConstraint { get; init; }

    /// <summary>How far the velocity was held to a given value.</summary>
    public SiteConstraint VelocityConstraint { get; init; }

    internal bool HasLimits => ValidFrom is not null || ValidUntil is not null;

    internal bool Covers(Epoch epoch) => !(epoch < ValidFrom) && !(epoch >= ValidUntil);
}
