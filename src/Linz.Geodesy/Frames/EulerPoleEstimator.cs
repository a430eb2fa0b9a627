namespace Linz.Geodesy.Frames;

/// <summary>Fits an Euler pole to horizontal velocities, as in sections 7.3 and 7.6 of the 2008 GNS report.</summary>
/// <remarks>
/// A rotation ω moves a site by a ω·n to the east and -a ω·e to the north, where e and n are the unit vectors east and north and a is the
/// Earth's radius. The unknowns are the three components of ω, in which that is linear; latitude, longitude and rate follow from them.
/// The Earth is the sphere of <see cref="EulerPole.VelocityAt(GeodeticPosition)"/>, so the pole suits gns_velocity.
/// </remarks>
public static class EulerPoleEstimator
{
    /// <summary>Fits the rotation of the plate that the sites are on.</summary>
    /// <exception cref="EstimationException">A code is repeated, a weight is missing, or the sites cannot fix a rotation.</exception>
    public static EulerPoleFit Fit(IEnumerable<SiteVelocity> sites, EulerPoleFitOptions? options = null) =>
        Fit([.. sites], options, _ => default(LocalVelocity), sign: 1);

    /// <summary>Fits site = reference + sign × pole. A site where the reference is null is left out with a note.</summary>
    internal static EulerPoleFit Fit(
        SiteVelocity[] sites, EulerPoleFitOptions? options, Func<GeodeticPosition, LocalVelocity?> reference, double sign)
    {
        options ??= new EulerPoleFitOptions();
        SiteVelocity[] chosen = [.. sites.Where(site => !options.Exclude.Contains(site.Code, Mark.CodeComparer))];
        MarkCodes.RefuseDuplicates(chosen.Select(site => site.Code), "the sites");
        ILookup<bool, SiteVelocity> inside = chosen.ToLookup(site => reference(site.Position) is not null);
        SiteVelocity[] used = [.. inside[true].Select(site => site with { Velocity = site.Velocity - reference(site.Position)!.Value })];
        LinearFit.Group[] groups = [.. used.Select(site => Observe(site, sign, options.Weighted))];
        var fit = new LinearFit(groups, ["the rotation about X", "the rotation about Y", "the rotation about Z"]);

        string[] outside = inside[false].Any() ? [$"Outside the model: {MarkCodes.List(inside[false].Select(site => site.Code))}."] : [];
        return new EulerPoleFit(
            fit,
            sign,
        [
            .. used.Zip(
                groups.Select(fit.Residuals),
                (site, miss) => site with { Velocity = LocalVelocity.FromMillimetresPerYear(miss[0], miss[1]) }),
        ],
            [.. MarkCodes.NoteUnknown(options.Exclude, sites.Select(site => site.Code)), .. outside]);
    }

    private static LinearFit.Group Observe(SiteVelocity site, double sign, bool weighted)
    {
        if (!site.Position.IsDefined || !site.Velocity.Vector.IsFinite)
        {
            throw new EstimationException($"The position or velocity of {site.Code} is undefined.");
        }

        var axes = LocalAxes.At(site.Position);
        (double east, double north, double correlation) = site.Uncertainty ?? default;
        double[] lowerTriangle = [east * east, east * north * correlation, north * north];
        return new LinearFit.Group(
            site.Code,
            [site.Velocity.EastMillimetresPerYear, site.Velocity.NorthMillimetresPerYear],
            3,
            (component, axis) => new EulerPole(Vector3D.Unit(axis)).VelocityAt(axes).Vector[component] * 1000 * sign,
            weighted ? CovarianceMatrix.Create(2, (row, column) => lowerTriangle[row + column]) : null);
    }
}
