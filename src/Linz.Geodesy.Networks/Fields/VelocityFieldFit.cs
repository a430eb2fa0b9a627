using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>A fitted velocity field, with its residuals and uncertainty.</summary>
public sealed class VelocityFieldFit
{
    private const double MillimetresPerYearPerUnit = EulerPole.MetresPerYearPerUnit * 1000;

    // χ² with two degrees of freedom passes -2 ln p with probability p.
    private static readonly double OutlierSquare = -2 * Math.Log(0.001);

    private readonly FieldMesh _mesh;
    private readonly FieldSolution _solution;

    internal VelocityFieldFit(FieldMesh mesh, FieldSolution solution, EulerPole rigid, ReferenceFrame? frame)
    {
        (_mesh, _solution) = (mesh, solution);
        SiteCheck[] checks = solution.Checks;
        DegreesOfFreedom = checks.Sum(check => check.Redundancy);
        StandardErrorOfUnitWeight = Math.Sqrt(checks.Sum(check => check.WeightedSquare) / DegreesOfFreedom);
        Residuals = [.. solution.Observations.Zip(checks, Describe)];

        EulerPole[] rotations =
            [.. solution.Values.Chunk(3).Select(w => rigid + new EulerPole(new Vector3D(w[0], w[1], w[2]) / MillimetresPerYearPerUnit))];
        string description = Invariant($"Linz.Geodesy fit to {checks.Length} sites  seuw={StandardErrorOfUnitWeight:F2}")
            + (frame is null ? "" : $"  frame={frame.AsItrf()}");
        Field = new SplineVelocityField(mesh.Grid, rotations, description);
    }

    /// <summary>The field, which <c>SolutionGnsFile.Write</c> saves.</summary>
    public SplineVelocityField Field { get; }

    /// <summary>The same field with <see cref="UncertaintyAt"/> built in. A saved model does not carry its errors.</summary>
    public VelocityField FieldWithUncertainty => new UncertainField(this);

    /// <summary>The weight of the strain-rate penalty, in (yr/mm)².</summary>
    public double Smoothing => _solution.Smoothing;

    /// <summary>Twice the number of sites, less the effective number of parameters.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// The root of the sites' weighted squared residuals over the degrees of freedom. It is near 1 if their errors are right.
    /// </summary>
    public double StandardErrorOfUnitWeight { get; }

    /// <summary>The sites that were fitted, in the order given.</summary>
    public IReadOnlyList<FieldResidual> Residuals { get; }

    /// <summary>The sites that were left out because the grid does not hold them.</summary>
    public IReadOnlyList<SiteVelocity> Outside { get; internal init; } = [];

    /// <summary>The codes of the sites that were given more than once. Different codes for one place are joined, as in A+B.</summary>
    public IReadOnlyList<string> Repeated { get; internal init; } = [];

    /// <summary>Anything else that the user should be told.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The root mean square of the residuals, per component.</summary>
    public double RmsMillimetresPerYear => Rms(site => site.Residual);

    /// <summary>
    /// The same for each site left out in turn. It is a little hopeful, since the variances were learned from all the sites.
    /// </summary>
    public double LeftOutRmsMillimetresPerYear => Rms(site => site.LeftOutResidual);

    // Residuals below the stated errors may be luck or a flexible field, so they do not shrink the uncertainty.
    private double VarianceFactor => Math.Max(StandardErrorOfUnitWeight * StandardErrorOfUnitWeight, 1);

    /// <summary>The errors of the field's velocity, scaled by the standard error of unit weight if that is above 1.</summary>
    /// <exception cref="PointException">The position is outside the grid.</exception>
    public VelocityUncertainty UncertaintyAt(GeodeticPosition position)
    {
        VelocityRows rows = RowsAt(position);
        return (rows.Covariance(_solution.Covariance) * VarianceFactor).ToUncertainty();
    }

    /// <summary>The relative variance of strain rate in the cell at a position. If learned, it is 1 at a typical site.</summary>
    /// <exception cref="PointException">The position is outside the grid.</exception>
    public double StrainVarianceAt(GeodeticPosition position) => _solution.Prior.Variances[RowsAt(position).Cell.Index];

    /// <summary>The summary, with a table of any outliers.</summary>
    public override string ToString()
    {
        SplineGrid grid = Field.Grid;
        TextTable summary = new TextTable("Sites", Invariant($"{Residuals.Count}"))
            .Add("Grid", Invariant($"{grid.Cells.Length} cells, {_mesh.Unknowns} unknowns; {grid.Bounds}"))
            .Add("Frame", Field.Frame?.Name ?? "not stated")
            .Add("Smoothing", Invariant($"{Smoothing:G3}"))
            .Add("Degrees of freedom", 1, DegreesOfFreedom)
            .Add("Standard error of unit weight", 2, StandardErrorOfUnitWeight)
            .Add("RMS residual (mm/yr)", 2, RmsMillimetresPerYear)
            .Add("RMS when left out (mm/yr)", 2, LeftOutRmsMillimetresPerYear)
            .Add("Weighed together", MarkCodes.List(Repeated))
            .Add("Outside the grid", Outside.Count == 0 ? "none" : string.Join(", ", Outside.Select(site => site.Code)));
        var outliers = new TextTable("Outlier", "East (mm/yr)", "North (mm/yr)", "Standardised");
        foreach (FieldResidual site in Residuals.Where(site => site.IsOutlier).OrderByDescending(site => site.Standardised))
        {
            LocalVelocity miss = site.LeftOutResidual;
            outliers.Add(site.Site.Code, 1, miss.EastMillimetresPerYear, miss.NorthMillimetresPerYear, site.Standardised);
        }

        return Residuals.Any(site => site.IsOutlier) ? $"{summary}\n{outliers}" : summary.ToString();
    }

    private VelocityRows RowsAt(GeodeticPosition position) => _mesh.RowsAt(position)
        ?? throw PointException.For(position.IsDefined ? PointStatus.OutsideModel : PointStatus.UndefinedPosition, position);

    private double Rms(Func<FieldResidual, LocalVelocity> residual) =>
        Math.Sqrt(Residuals.Average(site => Math.Pow(residual(site).HorizontalMillimetresPerYear, 2)) / 2);

    private FieldResidual Describe(FieldObservation observation, SiteCheck check)
    {
        double square = check.StandardisedSquare / VarianceFactor;
        return new FieldResidual(
            observation.Site,
            LocalVelocity.FromMillimetresPerYear(check.East, check.North),
            LocalVelocity.FromMillimetresPerYear(check.LeftOut.East, check.LeftOut.North),
            Math.Sqrt(square),
            square > OutlierSquare);
    }
}
