namespace Linz.Geodesy.Plots;

/// <summary>The choices in drawing a map. By default they follow from the field.</summary>
public sealed record MapOptions
{
    /// <summary>The heading.</summary>
    public string? Title { get; init; }

    /// <summary>The area. By default it is the part of New Zealand that the field covers, or else all of the field.</summary>
    public GeographicBounds? Bounds { get; init; }

    /// <summary>The distance between arrows. By default 36 fit along the map, which is about 50 km for all of New Zealand.</summary>
    public double? SpacingKilometres { get; init; }

    /// <summary>Whether to draw the field at sea too. A map that shows none of New Zealand draws it everywhere.</summary>
    public bool IncludeSea { get; init; }

    /// <summary>Sites to mark. A velocity map also draws their velocities as given, so they must be in the field's frame.</summary>
    public IReadOnlyList<SiteVelocity> Sites { get; init; } = [];
}
