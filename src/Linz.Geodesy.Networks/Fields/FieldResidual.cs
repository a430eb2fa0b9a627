namespace Linz.Geodesy.Networks.Fields;

/// <summary>How one site agrees with a fitted velocity field.</summary>
/// <param name="Site">The site, with any repeats of it weighed in.</param>
/// <param name="Residual">Its horizontal velocity less the field's.</param>
/// <param name="LeftOutResidual">The same, had the site been left out and the smoothing and variances kept.</param>
/// <param name="Standardised">
/// The length of the left-out residual in its own standard errors, scaled as the fit's uncertainties are.
/// </param>
/// <param name="IsOutlier">Whether that is beyond what one site in a thousand would reach by chance. The site is still in the fit.</param>
public sealed record FieldResidual(
    SiteVelocity Site, LocalVelocity Residual, LocalVelocity LeftOutResidual, double Standardised, bool IsOutlier);
