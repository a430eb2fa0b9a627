using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>Fits a spline velocity field to site velocities, after section 7.4 and Appendix D of the 2008 GNS report.</summary>
/// <remarks>The rotation field is fitted by least squares to the sites and to zero strain rate, with a variance for each cell.</remarks>
public static class VelocityFieldEstimator
{
    /// <summary>Fits a field. Sites outside the grid are listed in the result, and repeated sites are weighed together.</summary>
    /// <exception cref="EstimationException">There are too few sites, an error is missing or zero, or the unit is implausible.</exception>
    public static VelocityFieldFit Fit(
        IEnumerable<SiteVelocity> sites,
        VelocityFieldOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        SiteVelocity[] given = [.. sites];
        options ??= new VelocityFieldOptions();
        Guard.Positive(options.Smoothing ?? 1, nameof(options.Smoothing));
        if (options is { Grid: not null, GeneratedGrid: { } shape } && shape != new SplineGridOptions())
        {
            throw new ArgumentException(
                "Cells, a margin and rigid edges are for a generated grid, but a grid was given.", nameof(options));
        }

        SiteVelocity[] usable = FieldSites.Check(given, options);
        SplineGrid grid = options.Grid ?? SplineGridGenerator.Around(usable.Select(site => site.Position), options.GeneratedGrid);
        ILookup<bool, SiteVelocity> inside = usable.ToLookup(site => grid.Contains(site.Position));
        SiteVelocity[][] groups = FieldSites.GroupRepeats([.. inside[true]]);
        FieldSites.RequireEnough(groups.Length, " at separate places inside the grid");
        SiteVelocity[] distinct = Array.ConvertAll(groups, FieldSites.Combine);

        // The penalty ignores a rigid rotation, so taking one out changes nothing but rounding, which it makes much smaller.
        EulerPole rigid = EulerPoleEstimator.Fit(distinct.Select((site, index) => site with { Code = Invariant($"{index}") })).Pole;
        var mesh = new FieldMesh(grid);
        FieldObservation[] observations = Array.ConvertAll(distinct, site => FieldObservation.Of(site, mesh, rigid));
        FieldSolution solution = new FieldSearch(mesh, observations, progress, cancellationToken).Run(options);
        return new VelocityFieldFit(mesh, solution, rigid, options.Frame)
        {
            Outside = [.. inside[false]],
            Repeated = [.. distinct.Where((_, index) => groups[index].Length > 1).Select(site => site.Code)],
            Notes = [.. MarkCodes.NoteUnknown(options.Exclude, given.Select(site => site.Code)), .. SplineGridGenerator.NoteIfLarge(grid)],
        };
    }
}
