using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Sources.Fitting;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>Finds the slip on a fault from the displacements of sites.</summary>
/// <remarks>
/// <para>
/// It minimises Σ ((d − G s) / σ)² + λ² |L s|² over s ≥ 0. Here d and σ are the displacements and their errors, s is each patch's slip
/// at each of the two rakes, G is Okada's displacement for a metre of each, L is the Laplacian over neighbouring patches, and λ is the
/// smoothing that best predicts left-out sites. Two slips that may not be negative hold the rake between theirs, and keep the problem
/// convex, so that it has one solution.
/// </para>
/// <para>
/// The errors allow for the noise and for what smoothing hides, but not for a wrong geometry or a layered crust. Time grows as the cube
/// of the number of patches.
/// </para>
/// </remarks>
public static class SlipEstimator
{
    private const int FewestSites = 3;
    private const double VerticalErrorRatio = 3;

    /// <summary>Fits the slip.</summary>
    /// <exception cref="EstimationException">There are too few sites or too many patches, or a site has no usable errors.</exception>
    public static SlipFit Fit(
        IEnumerable<SiteDisplacement> sites,
        UnknownSlip fault,
        SlipFitOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(fault);
        options ??= new SlipFitOptions();
        SiteDisplacement[] all = [.. sites], used = Check(all, options);
        var work = new Work(progress, cancellationToken);
        var places = new Places(used.Select(site => (site.Code, site.Position)));
        var unknowns = new FaultUnknowns(fault, 0, isLocked: false);
        SiteRow[] rows =
        [
            .. from site in used.Index()
               from axis in Enumerable.Range(0, site.Item.HasVertical ? 3 : 2)
               let weight = 1 / (site.Item.StandardErrors!.Value.Vector[axis] * 1000)
               select new SiteRow(site.Index, Vector3D.Unit(axis) * weight, site.Item.Displacement.Vector[axis] * 1000 * weight),
        ];
        var problem = new SiteProblem(unknowns.Columns(places, work), rows, places.Folds(_ => 0), new Unknowns([unknowns], _ => ""), work);
        SitePredictions solution = problem.ChooseSmoothing(fault.Geometry.Name, work).Solve(work);
        SlipEstimate slip = unknowns.Estimate(solution.Posterior, options.RigidityGigapascals);
        SourceResidual[] residuals =
            [.. used.Select((site, i) => solution.Residual(i, site.Code, site.Position, site.Displacement.Vector, site.HasVertical))];
        return new SlipFit(
            slip,
            residuals,
            solution.StandardErrorOfUnitWeight,
            [
                .. MarkCodes.NoteUnknown(options.Exclude, all.Select(site => site.Code)),
                .. Doubts.OfUnit(used),
                .. Doubts.Of(slip),
                .. Doubts.Of(residuals, solution.StandardErrorOfUnitWeight),
            ]);
    }

    private static SiteDisplacement[] Check(SiteDisplacement[] given, SlipFitOptions options)
    {
        LocalDisplacement? fallback = options.DefaultErrorMillimetres is { } error
            ? LocalDisplacement.FromMillimetres(error, error, VerticalErrorRatio * error)
            : null;
        SiteDisplacement[] sites =
        [
            .. given.Where(site => !options.Exclude.Contains(site.Code, Mark.CodeComparer))
                .Select(site => site with { StandardErrors = site.StandardErrors ?? fallback }),
        ];
        if (sites.Length < FewestSites)
        {
            throw new EstimationException(Invariant($"Too few sites: found {sites.Length}, and slip needs at least {FewestSites}."));
        }

        Refuse(site => !site.Position.IsDefined || !site.Displacement.Vector.IsFinite, "The position or displacement is undefined");
        Refuse(site => site.Displacement.LengthMetres > 100, "The displacement is over 100 m, so its unit must be wrong,");
        Refuse(site => site.StandardErrors is null, "There are no standard errors, and no default for them,");
        Refuse(
            site => Enumerable.Range(0, site.HasVertical ? 3 : 2).Any(
                axis => site.StandardErrors!.Value.Vector[axis] is not (>= 1e-6 and < 1e6)),
            "A standard error is negative or under a micrometre");
        HashSet<string> seen = new(Mark.CodeComparer);
        Refuse(site => !seen.Add(site.Code), "There is more than one displacement");
        return sites;

        void Refuse(Func<SiteDisplacement, bool> isBad, string problem)
        {
            if (sites.Where(isBad).Select(site => site.Code).ToArray() is [_, ..] codes)
            {
                throw new EstimationException($"{problem} at {MarkCodes.List(codes)}.");
            }
        }
    }
}
