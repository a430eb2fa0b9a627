namespace Linz.Geodesy.Deformation;

/// <summary>How far a site was measured to move in an event.</summary>
/// <param name="Code">The site's name.</param>
/// <param name="Position">Where it is.</param>
/// <param name="Displacement">How far it moved.</param>
/// <param name="StandardErrors">The standard error of each component, if they are known.</param>
public sealed record SiteDisplacement(
    string Code, GeodeticPosition Position, LocalDisplacement Displacement, LocalDisplacement? StandardErrors = null)
{
    /// <summary>Whether the upward component was measured. It was, unless this is cleared.</summary>
    public bool HasVertical { get; init; } = true;
}
