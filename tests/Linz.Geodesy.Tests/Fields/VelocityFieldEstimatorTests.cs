using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Fields;
using static Linz.Geodesy.Tests.Fields.FieldSamples;

namespace Linz.Geodesy.Tests.Fields;

public class VelocityFieldEstimatorTests
{
    private static readonly EulerPole Plate = EulerPole.FromRadiansPer10Myr(32, 38, 0.11);
    private static readonly SiteVelocity[] Sites = Simulate(Fault, 200);
    private static readonly Lazy<VelocityFieldFit> FaultFit = new(() => VelocityFieldEstimator.Fit(Sites, Coarse));
    private static readonly VelocityFieldOptions Fixed = Coarse with { Smoothing = 0.003, StrainVariance = _ => 1 };

    [Theory]
    [InlineData(-41, 173, 4, 4, 60)]
    [InlineData(-17, 180, 3, 5, 60)]
    [InlineData(60, -20, 0.02, 0.05, 0.4)]
    [InlineData(0, 30, 0, 5, 60)]
    [InlineData(-80, 0, 10, 180, 400)]
    [InlineData(0, 0, 85, 180, 2000)]
    public void A_rigid_rotation_comes_back_exactly_with_zero_strain_anywhere_on_Earth(
        double latitude, double longitude, double latitudeReach, double longitudeReach, double cellKilometres)
    {
        var random = new Random(2);
        GeodeticPosition[] places = [.. Enumerable.Range(0, 40).Select(_ => GeodeticPosition.FromDegrees(
            latitude + (latitudeReach * ((2 * random.NextDouble()) - 1)), longitude + (longitudeReach * ((2 * random.NextDouble()) - 1))))];

        VelocityFieldFit fit = VelocityFieldEstimator.Fit(
            places.Select((at, i) => new SiteVelocity(Invariant($"S{i}"), at, Plate.VelocityAt(at), new(0.4, 0.7, 0.2))),
            new VelocityFieldOptions { GeneratedGrid = new SplineGridOptions { CellKilometres = cellKilometres } });

        GeodeticPosition[] everywhere = [.. fit.Field.Grid.Cells.Select(cell => fit.Field.Grid.PositionOf(new CellPoint(cell, 0.3, 0.6)))];
        Assert.Empty(fit.Outside);
        Measured.AtMost(1e-12, Rms(Differences(fit.Field, new FormulaField(Plate.VelocityAt), everywhere)), "Velocity error (mm/yr)");
        Measured.AtMost(1e-8, everywhere.Max(at => StrainRate.At(fit.Field, at).MagnitudeNanostrainPerYear), "Strain (nanostrain/yr)");
    }

    [Fact]
    public void The_penalty_itself_ignores_a_rigid_rotation()
    {
        var mesh = new FieldMesh(FaultFit.Value.Field.Grid);
        FieldObservation[] whole =
            [.. Simulate(new FormulaField(Plate.VelocityAt), 8, exact: true).Select(s => FieldObservation.Of(s, mesh, default))];
        var solution = new FieldSolution(whole, Uniform(mesh), 0.01, default);

        // A radian per 10 Myr is 637.1 mm/yr.
        Assert.All(solution.Values.Index(), w => Assert.Equal(Plate.Vector[w.Index % 3] * 637.1, w.Item, 1e-3));
    }

    [Fact]
    public void Learning_lets_the_fault_deform_keeps_the_plates_stiff_and_beats_uniform_variances()
    {
        VelocityFieldFit learned = FaultFit.Value, uniform = VelocityFieldEstimator.Fit(Sites, Coarse with { StrainVariance = _ => 1 });
        GeodeticPosition[] others = [.. Simulate(Fault, 500, seed: 2).Select(site => site.Position)];

        double error = Rms(Differences(learned.Field, Fault, others)), uniformError = Rms(Differences(uniform.Field, Fault, others));
        Measured.AtMost(0.55, error / uniformError, Invariant($"Error of {error:F2} mm/yr as a share of the uniform fit's"));
        Measured.AtMost(0.25, Variance(-39.7) / Variance(-41), "Variance of the plate as a share of the fault's");
        Assert.InRange(learned.StandardErrorOfUnitWeight, 0.85, 1.15);

        double Variance(double latitude) => learned.StrainVarianceAt(GeodeticPosition.FromDegrees(latitude, 174));
    }

    [Fact]
    public void Given_variances_confine_the_deformation()
    {
        VelocityFieldFit fit =
            VelocityFieldEstimator.Fit(Sites, Fixed with { StrainVariance = at => at.LatitudeDegrees > -40.3 ? 1e-6 : 1 });

        Assert.InRange(StrainRate.At(fit.Field, GeodeticPosition.FromDegrees(-39.8, 174)).MagnitudeNanostrainPerYear, 0, 0.5);
        Assert.InRange(StrainRate.At(fit.Field, GeodeticPosition.FromDegrees(-41, 174)).MagnitudeNanostrainPerYear, 200, 400);
    }

    [Fact]
    public void Cross_validation_finds_the_smoothing_that_predicts_best()
    {
        VelocityFieldFit chosen = VelocityFieldEstimator.Fit(Sites, Fixed with { Smoothing = null });

        Assert.All([0.25, 4], factor => Assert.True(chosen.LeftOutRmsMillimetresPerYear
            < VelocityFieldEstimator.Fit(Sites, Fixed with { Smoothing = chosen.Smoothing * factor }).LeftOutRmsMillimetresPerYear));
    }

    [Fact]
    public void A_left_out_residual_and_its_error_are_those_of_a_second_fit_without_the_site()
    {
        var mesh = new FieldMesh(FaultFit.Value.Field.Grid);
        FieldObservation[] all =
            [.. Sites.Select(site => FieldObservation.Of(site with { Uncertainty = new(0.4, 0.9, 0.6) }, mesh, default))];
        SiteCheck check = new FieldSolution(all, Uniform(mesh), 0.003, default).Checks[0];
        var without = new FieldSolution(all[1..], Uniform(mesh), 0.003, default);

        (double east, double north) = all[0].Rows.Velocity(without.Values);
        Symmetric2 covariance = all[0].Rows.Covariance(without.Covariance) + all[0].Covariance;
        Assert.Equal(all[0].East - east, check.LeftOut.East, 1e-6);
        Assert.Equal(all[0].North - north, check.LeftOut.North, 1e-6);
        Assert.Equal(covariance.Inverse.Dot(Symmetric2.Outer(all[0].East - east, all[0].North - north)), check.StandardisedSquare, 1e-6);
    }

    [Fact]
    public void A_very_stiff_field_is_the_weighted_Euler_pole_with_its_statistics()
    {
        SiteVelocity[] sites =
        [
            .. Simulate(new FormulaField(Plate.VelocityAt), 30)
                .Select((site, i) => site with { Uncertainty = new(0.3 + (i % 3), 0.6, (i % 5 * 0.4) - 0.8) }),
        ];
        EulerPoleFit pole = EulerPoleEstimator.Fit(sites, new EulerPoleFitOptions { Weighted = true });
        VelocityFieldFit fit = VelocityFieldEstimator.Fit(
            sites, Fixed with { Smoothing = 1e5, GeneratedGrid = new SplineGridOptions { CellKilometres = 100 } });

        Assert.Equal(0, Rms(sites.Select(site => fit.Field.VelocityAt(site.Position) - pole.Pole.VelocityAt(site.Position))), 1e-3);
        Assert.Equal(pole.DegreesOfFreedom, fit.DegreesOfFreedom, 0.01);
        Assert.Equal(pole.StandardErrorOfUnitWeight, fit.StandardErrorOfUnitWeight, 1e-3);
        Vector3D north = LocalAxes.At(sites[0].Position).North * 637.1;
        double variance = Enumerable.Range(0, 9).Sum(i => north[i / 3] * pole.Covariance[i / 3, i % 3] * north[i % 3]);
        Assert.Equal(Math.Sqrt(variance), fit.UncertaintyAt(sites[0].Position).EastMillimetresPerYear, 1e-3);
    }

    [Fact]
    public void The_uncertainty_matches_the_true_errors_and_grows_away_from_the_sites()
    {
        VelocityFieldFit fit = FaultFit.Value;
        double ratio = Math.Sqrt(Simulate(Fault, 500, exact: true, seed: 3).Average(site =>
        {
            (double east, double north, _) = (fit.Field.VelocityAt(site.Position) - site.Velocity).Vector * 1000;
            return Symmetric2.CovarianceOf(fit.UncertaintyAt(site.Position)).Inverse.Dot(Symmetric2.Outer(east, north)) / 2;
        }));

        Measured.RoundsTo(0.8m, ratio, "RMS of true error over stated error");
        GeodeticPosition corner = fit.Field.Grid.PositionOf(new CellPoint(0, 0.1, 0.1)), outside = GeodeticPosition.FromDegrees(0, 0);
        Assert.True(fit.UncertaintyAt(corner).EastMillimetresPerYear > fit.UncertaintyAt(Sites[0].Position).EastMillimetresPerYear);
        Assert.Throws<PointException>(() => fit.UncertaintyAt(outside));
        Assert.Null(fit.FieldWithUncertainty.UncertaintyAt(outside));
    }

    [Fact]
    public void A_site_that_is_wrong_is_the_one_outlier()
    {
        SiteVelocity[] sites = [.. Sites];
        sites[17] = sites[17] with { Velocity = sites[17].Velocity + LocalVelocity.FromMillimetresPerYear(0, 6) };

        VelocityFieldFit fit = VelocityFieldEstimator.Fit(sites, Coarse);

        FieldResidual outlier = Assert.Single(fit.Residuals, site => site.IsOutlier);
        Assert.Equal("S17", outlier.Site.Code);
        Assert.Equal(6, outlier.LeftOutResidual.NorthMillimetresPerYear, 1.5);
        Assert.Contains("S17", fit.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Repeated_sites_are_weighed_together_and_sites_outside_are_listed()
    {
        var first = Sites[0] with { Velocity = LocalVelocity.FromMillimetresPerYear(10, 0), Uncertainty = new(1, 1) };
        var again = first with { Code = "TWIN", Velocity = LocalVelocity.FromMillimetresPerYear(15, 5), Uncertainty = new(2, 1) };
        var far = first with { Code = "FAR", Position = GeodeticPosition.FromDegrees(-30, 150) };

        VelocityFieldFit fit = VelocityFieldEstimator.Fit(
            [first, .. Sites[1..], again, far],
            Fixed with { GeneratedGrid = null, Grid = FaultFit.Value.Field.Grid, Exclude = ["s5", "NONE"] });

        SiteVelocity joined = fit.Residuals[0].Site;
        Assert.Equal(
            ("S0+TWIN", "FAR", Sites.Length - 1), (Assert.Single(fit.Repeated), Assert.Single(fit.Outside).Code, fit.Residuals.Count));
        Assert.Equal(11, joined.Velocity.EastMillimetresPerYear, 1e-9);
        Assert.Equal(2.5, joined.Velocity.NorthMillimetresPerYear, 1e-9);
        Assert.Equal(Math.Sqrt(0.8), joined.Uncertainty!.Value.EastMillimetresPerYear, 1e-9);
        Assert.Contains("NONE", Assert.Single(fit.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_rigid_edge_has_one_rotation_and_no_strain()
    {
        SplineVelocityField field =
            VelocityFieldEstimator.Fit(Sites, Fixed with { GeneratedGrid = Coarse.GeneratedGrid! with { RigidEdges = true } }).Field;
        SplineGrid grid = field.Grid;

        Assert.Equal(((grid.CellsX + 1) * (grid.CellsY - 1)) + 2, grid.RotationCount);
        Assert.All([new CellPoint(3, 0.4, 0), new CellPoint(grid.Cells[^5], 0.7, 1)], edge =>
            Assert.Equal(0, StrainRate.At(field, grid.PositionOf(edge)).MagnitudeNanostrainPerYear, 1e-3));
    }

    [Theory]
    [InlineData("synthetic/holes")]
    [InlineData("synthetic/antimeridian")]
    [InlineData("synthetic/rigid-edge-mixed-derivatives")]
    public void A_model_sampled_densely_comes_back_on_its_own_grid(string name)
    {
        var recorded = new FortranCase(name);
        SiteVelocity[] sites =
        [
            .. recorded.Points().Where(point => point.Printed is not null).Select((point, i) =>
                new SiteVelocity(Invariant($"S{i}"), point.Position, recorded.Field.VelocityAt(point.Position), new(1, 1))),
        ];

        VelocityFieldFit fit = VelocityFieldEstimator.Fit(sites, new VelocityFieldOptions { Grid = recorded.Field.Grid });

        double spread = EulerPoleEstimator.Fit(sites).RmsMillimetresPerYear;
        Measured.AtMost(0.1, fit.RmsMillimetresPerYear / spread, "Residual as a share of that from a rigid plate");
    }

    [Fact]
    public void A_generated_grid_holds_every_site_and_does_not_fold()
    {
        foreach (Random random in Enumerable.Range(0, 150).Select(seed => new Random(seed)))
        {
            // Networks from 100 m to 3,000 km long, thin or square, and even or crowded into one corner.
            (double latitude, double longitude, double power) = (Next(-80, 55), Next(-180, 180), Next(1, 8));
            (double tall, double wide) = (Math.Pow(10, Next(-3, 1.4)), Math.Pow(10, Next(-3, 1.4)));
            GeodeticPosition[] places = [.. Enumerable.Range(0, random.Next(5, 60)).Select(_ => GeodeticPosition.FromDegrees(
                latitude + (tall * Math.Pow(Next(0, 1), power)), longitude + (wide * Math.Pow(Next(0, 1), power))))];

            SplineGrid grid = SplineGridGenerator.Around(places, new() { CellCount = random.Next(9, 700) });

            Assert.All(places, at => Assert.True(grid.Contains(at)));
            Assert.All(grid.Cells, cell => Assert.True(CellMetric.At(grid, new CellPoint(cell, Next(0, 1), Next(0, 1))).Determinant > 0));

            double Next(double least, double most) => double.Lerp(least, most, random.NextDouble());
        }
    }

    [Fact]
    public void A_generated_grid_is_finer_where_the_sites_are_dense()
    {
        GeodeticPosition[] cluster = [.. Sites.Select(site => site.Position)];
        SplineGrid grid = SplineGridGenerator.Around([.. cluster, GeodeticPosition.FromDegrees(-30, 150)], new() { CellCount = 1500 });

        Assert.InRange(grid.Cells.Length, 1400, 1600);
        Measured.AtMost(0.2, Area(cluster[0]) / Area(GeodeticPosition.FromDegrees(-36, 161)), "A cell's area among the sites, as a share");

        double Area(GeodeticPosition at) => grid.TryLocate(at, out CellPoint point) ? CellMetric.At(grid, point).Determinant : double.NaN;
    }

    [Fact]
    public void Noise_on_a_network_300_metres_wide_is_fitted_as_nearly_rigid()
    {
        SiteVelocity[] sites =
        [
            .. Simulate(new FormulaField(_ => LocalVelocity.FromMillimetresPerYear(20, 0)), 20).Select(site => site with
            {
                Position = GeodeticPosition.FromDegrees(site.Position.LatitudeDegrees / 2000, site.Position.LongitudeDegrees / 2000),
            }),
        ];

        VelocityFieldFit fit = VelocityFieldEstimator.Fit(sites);

        Assert.InRange(fit.DegreesOfFreedom, 30, 37.01);
        Assert.All(sites, site => Assert.Equal(20, fit.Field.VelocityAt(site.Position).EastMillimetresPerYear, 0.6));
    }

    [Fact]
    public void Bad_sites_are_refused_by_name()
    {
        Refused([.. Sites[..9], Sites[9] with { Uncertainty = new(0, 1) }], "zero or negative at S9");
        Refused([.. Sites[..9], Sites[9] with { Uncertainty = null }], "no standard errors at S9");
        Refused([.. Sites[..9], Sites[9] with { Uncertainty = new(1, 1, 1) }], "correlation is not between -1 and 1 at S9");
        Refused([.. Sites[..9], Sites[9] with { Velocity = LocalVelocity.Undefined }], "undefined at S9");
        Refused([.. Sites[..9], Sites[9] with { Velocity = LocalVelocity.FromMetresPerYear(25, 0) }], "plate, at S9. Check the unit");
        Refused(Sites.Select(site => site with { Velocity = site.Velocity * 0.001 }), "look like m/yr");
        Refused(Sites.Select(site => site with { Uncertainty = new(500, 500) }), "median standard error is 500 mm/yr");
        Refused([.. Sites[..9], Sites[9] with { Uncertainty = new(1e-5, 1) }], "zero to the arithmetic, at S9");
        Refused(Sites[..4], "Too few sites: found 4");
        Refused([.. Sites[..3], .. Sites[..3]], "found 3 at separate places");
        Refused(Sites, "limit is 30,000", new() { GeneratedGrid = new SplineGridOptions { CellKilometres = 0.01 } });

        static void Refused(IEnumerable<SiteVelocity> sites, string cause, VelocityFieldOptions? options = null) => Assert.Contains(
            cause, Assert.Throws<EstimationException>(() => VelocityFieldEstimator.Fit(sites, options)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fit_reports_progress_and_can_be_cancelled_but_a_finished_one_is_not_harmed()
    {
        using var cancellation = new CancellationTokenSource();
        VelocityFieldFit finished = VelocityFieldEstimator.Fit(Sites, Fixed, null, cancellation.Token);

        Assert.Throws<OperationCanceledException>(
            () => VelocityFieldEstimator.Fit(Sites, Coarse, new InlineProgress(_ => cancellation.Cancel()), cancellation.Token));
        Assert.InRange(finished.UncertaintyAt(Sites[0].Position).EastMillimetresPerYear, 0.1, 1);
    }

    private static StrainPrior Uniform(FieldMesh mesh) => new(mesh, 30, Array.ConvertAll(mesh.Cells, _ => 1.0));
}
