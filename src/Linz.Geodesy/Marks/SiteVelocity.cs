namespace Linz.Geodesy;

/// <summary>The measured velocity of a site.</summary>
/// <param name="Code">The site's name.</param>
/// <param name="Position">Where it is.</param>
/// <param name="Velocity">How it moves.</param>
/// <param name="Uncertainty">The errors of the horizontal components, if they are known.</param>
public sealed record SiteVelocity(string Code, GeodeticPosition Position, LocalVelocity Velocity, VelocityUncertainty? Uncertainty = null);
