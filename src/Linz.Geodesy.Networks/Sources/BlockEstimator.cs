using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Fields;
using Linz.Geodesy.Networks.Sources.Fitting;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>Finds the rotations of blocks, and the slip deficit on locked faults, from horizontal velocities.</summary>
/// <remarks>
/// A site moves at ω × r − G s, where ω is its block's rotation, r its position, s the deficit of a year and G Okada's displacement for
/// it: the back-slip model of Savage (1983). Both terms are linear, so one solution gives the rotations and the deficit with their joint
/// covariance. The deficit is bounded and smoothed as by <see cref="SlipEstimator"/>, but fades only below the fault's bottom edge, and its
/// smoothing is chosen by leaving out districts. It is not tied to the blocks' relative motion. Sites in no outline form one more block.
/// The errors take the sites as independent, and so are hopeful where neighbours share what the blocks miss.
/// </remarks>
public static class BlockEstimator
{
    /// <summary>Fits the blocks and the deficits. There may be no outlines, or no faults.</summary>
    /// <exception cref="EstimationException">Blocks overlap, a block has under three sites, or a site has no usable errors.</exception>
    public static BlockFit Fit(
        IEnumerable<SiteVelocity> sites,
        IEnumerable<BlockOutline> blocks,
        IEnumerable<UnknownSlip> faults,
        BlockFitOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new BlockFitOptions();
        SiteVelocity[] all = [.. sites];
        var checks =
            new VelocityFieldOptions { DefaultErrorMillimetresPerYear = options.DefaultErrorMillimetresPerYear, Exclude = options.Exclude };
        SiteVelocity[][] groups = FieldSites.GroupRepeats(FieldSites.Check(all, checks));
        SiteVelocity[] used = Array.ConvertAll(groups, FieldSites.Combine);
        var work = new Work(progress, cancellationToken);
        var places = new Places(used.Select(site => (site.Code, site.Position)));
        var steady = new SteadyUnknowns([.. blocks], [.. faults], places, _ => true);
        SiteRow[] rows = [.. used.SelectMany((site, index) => Rows(site, index, options.ModelErrorMillimetresPerYear))];
        (double[][] columns, var unknowns) = (steady.Columns(work), new Unknowns(steady.Faults, steady.NameOf));
        new SiteProblem(columns, rows, steady.Folds(byDistrict: true), unknowns, work).ChooseSmoothing("the deficit", work);
        SitePredictions solution = new SiteProblem(columns, rows, steady.Folds(byDistrict: false), unknowns, work).Solve(work);
        (BlockModel model, SlipEstimate[] deficits) =
            steady.Estimate(solution.Posterior, options.Frame, options.RigidityGigapascals, hasVertical: false);
        SourceResidual[] residuals =
            [.. used.Select((site, i) => solution.Residual(i, site.Code, site.Position, site.Velocity.Vector, hasVertical: false))];
        return new BlockFit(
            model,
            deficits,
            residuals,
            solution.StandardErrorOfUnitWeight,
            [
                .. MarkCodes.NoteUnknown(options.Exclude, all.Select(site => site.Code)),
                .. deficits.SelectMany(Doubts.OfDeficit),
                .. Doubts.Of(residuals, solution.StandardErrorOfUnitWeight),
            ])
        {
            Repeated = [.. used.Where((_, i) => groups[i].Length > 1).Select(site => site.Code)],
        };
    }

    // The rows of the inverse Cholesky factor of the site's covariance, which make two independent observations of unit variance.
    private static SiteRow[] Rows(SiteVelocity site, int index, double modelError)
    {
        (double east, double north, double correlation) = site.Uncertainty!.Value;
        double first = double.Hypot(east, modelError), shared = correlation * east * north / first;
        double second = Math.Sqrt((north * north) + (modelError * modelError) - (shared * shared));
        Vector3D[] weights = [new(1 / first, 0, 0), new(-shared / (first * second), 1 / second, 0)];
        return Array.ConvertAll(weights, weight => new SiteRow(index, weight, weight.Dot(site.Velocity.Vector with { Z = 0 }) * 1000));
    }
}
