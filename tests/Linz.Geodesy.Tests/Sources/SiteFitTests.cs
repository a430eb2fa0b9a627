using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Sources;
using Linz.Geodesy.Networks.Sources.Fitting;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Tests.Sources;

public class SiteFitTests
{
    private static readonly SimulatedMargin Margin = new(continuous: 0, campaign: 150, daysApart: 1, patchKilometres: 50);
    private static readonly SlipModel Slip = (SlipModel)Margin.Truth.Events[3].Source;

    [Fact]
    public void Dusky_Sound_is_recovered_from_the_official_models_jump_with_noise()
    {
        SiteDisplacement[] sites = Noisy(RealSites.Jump(Epoch.FromDate(2009, 7, 15)).Where(site => site.Displacement.LengthMetres > 0.01));
        SlipFit fit = SlipEstimator.Fit(sites, new UnknownSlip(FspFile.Read(RealSites.Fault("dusky-sound-2009")), new RakeRange(90, 180)));
        Measured.Log($"{fit}");
        Assert.Equal(167, sites.Length);
        Measured.RoundsTo(7.72m, fit.Slip.Magnitude, "Magnitude");
        Measured.AtMost(6, fit.LeftOutRmsMillimetres, "Left out, mm");

        // The sites are all on land, to the east of the fault's shallow half.
        double Resolution(Func<double, bool> depth) =>
            fit.Slip.Resolution.Where((_, i) => depth(fit.Slip.Model.Patches[i].DepthKilometres)).Average();
        Assert.True(Resolution(km => km is > 15 and < 35) > 2 * Resolution(km => km < 10));
    }

    [Fact]
    public void The_south_of_the_Hikurangi_interface_is_locked_and_the_north_is_not()
    {
        SiteVelocity[] sites =
            [.. RealSites.Velocities().Where(
                site => site.Position is { LatitudeDegrees: > -40 } or { LatitudeDegrees: > -41.7, LongitudeDegrees: > 174.5 })];
        BlockFit fit = BlockEstimator.Fit(
            sites,
            BlockOutlineFile.Read(TestData.Own("tests/data/cases/sources/north-island-blocks.geojson")),
            [new UnknownSlip(FspFile.Read(RealSites.Fault("hikurangi-patches")), new RakeRange(75, 165))]);
        Measured.Log($"{fit}");
        Assert.Equal((469, 469 - fit.Residuals.Count), (sites.Length, fit.Repeated.Count));
        Measured.AtMost(1.8, fit.LeftOutRmsMillimetres, "Left out, mm/yr");
        double Deficit(Func<double, bool> latitude) => 1000 * fit.Deficits[0].Model.Patches
            .Where(patch => patch.DepthKilometres is >= 15 and <= 30 && latitude(patch.Centre.LatitudeDegrees))
            .Average(patch => patch.SlipMetres);
        Measured.RoundsTo(28, Deficit(degrees => degrees < -40), "South, mm/yr");
        Measured.RoundsTo(7, Deficit(degrees => degrees > -39.5), "North, mm/yr");

        // The plates converge at under 60 mm/yr here.
        Assert.True(fit.Deficits[0].Model.GreatestSlipMetres < 0.06);
    }

    [Fact]
    public void Exact_displacements_give_back_the_slip_and_the_rake()
    {
        SlipFit fit = SlipEstimator.Fit(
            Moved(Slip), new UnknownSlip(Slip, new RakeRange(60, 150)), new() { DefaultErrorMillimetres = 1, RigidityGigapascals = 45 });
        Assert.All(Slip.Patches.Zip(fit.Slip.Model.Patches), pair => Assert.Equal(pair.First.SlipMetres, pair.Second.SlipMetres, 1e-4));
        Assert.Equal(100, fit.Slip.Model.Patches.MaxBy(patch => patch.SlipMetres)!.RakeDegrees, 0.01);
        Assert.Equal(1.5, fit.Slip.MomentNewtonMetres / Slip.MomentNewtonMetres(), 0.001);
    }

    [Fact]
    public void Slip_keeps_within_its_rakes_and_the_wrong_sense_is_warned_of()
    {
        SlipFit narrow = SlipEstimator.Fit(Noisy(Moved(Slip)), new UnknownSlip(Slip, new RakeRange(110, 130)));
        Assert.All(narrow.Slip.Model.Patches, patch => Assert.InRange(patch.RakeDegrees, 110 - 1e-9, 130 + 1e-9));
        SlipFit backwards = SlipEstimator.Fit(Noisy(Moved(Slip)), new UnknownSlip(Slip, new RakeRange(-90, -90)));
        Assert.Contains(backwards.Warnings, warning => warning.Contains("rakes", StringComparison.Ordinal));
    }

    [Fact]
    public void Metres_headed_as_millimetres_are_warned_of()
    {
        IEnumerable<SiteDisplacement> shrunk = Noisy(Moved(Slip))
            .Select(site => site with { Displacement = site.Displacement * 0.001, StandardErrors = site.StandardErrors!.Value * 0.001 });
        Assert.Contains(
            SlipEstimator.Fit(shrunk, new UnknownSlip(Slip, new RakeRange(70, 130))).Warnings,
            warning => warning.Contains("0.002 mm, which no survey has", StringComparison.Ordinal));
    }

    [Fact]
    public void The_order_of_the_sites_does_not_matter()
    {
        (SiteDisplacement[] sites, var fault) = (Noisy(Moved(Slip)), new UnknownSlip(Slip, new RakeRange(70, 130)));
        Assert.Equal(
            SlipEstimator.Fit(sites, fault).LeftOutRmsMillimetres,
            SlipEstimator.Fit(sites.AsEnumerable().Reverse(), fault).LeftOutRmsMillimetres,
            1e-6);
    }

    [Fact]
    public void A_left_out_residual_is_that_of_a_fit_without_the_site()
    {
        // With ten sites, each is a fold.
        (SiteDisplacement[] sites, var fault) =
            (Noisy(Moved(Slip))[..10], new UnknownSlip(Slip, new RakeRange(70, 130)) { Smoothing = 20 });
        SlipModel without = SlipEstimator.Fit(sites[1..], fault).Slip.Model;
        LocalDisplacement expected = sites[0].Displacement - without.DisplacementAt(sites[0].Position);
        Assert.Equal(0, (SlipEstimator.Fit(sites, fault).Residuals[0].LeftOut - expected).LengthMetres, 1e-8);
    }

    [Fact]
    public void With_no_faults_a_blocks_pole_and_its_errors_are_those_of_a_pole_fit()
    {
        var random = new Random(2);
        var pole = EulerPole.FromDegreesPerMyr(32, 38, 0.63);
        SiteVelocity[] sites =
        [
            .. Moved(Slip).Select(site => new SiteVelocity(
                site.Code,
                site.Position,
                pole.VelocityAt(site.Position) + LocalVelocity.FromMillimetresPerYear(
                    Normal.Sample(random, 0, 2), Normal.Sample(random, 0, 2)),
                new VelocityUncertainty(0.5 + random.NextDouble(), 1, 0.4))),
        ];
        CrustalBlock block = BlockEstimator.Fit(sites, [], [], new() { ModelErrorMillimetresPerYear = 0 }).Model.Blocks[0];
        EulerPoleFit peer = EulerPoleEstimator.Fit(sites, new EulerPoleFitOptions { Weighted = true });
        Assert.Equal(0, (block.Pole - peer.Pole).RadiansPer10Myr, 1e-9);
        Assert.Equal(peer.LatitudeSigmaDegrees, block.LatitudeSigmaDegrees, 1e-6);
        Assert.Equal(peer.LongitudeSigmaDegrees, block.LongitudeSigmaDegrees, 1e-6);
        Assert.Equal(peer.RateSigmaRadiansPer10Myr, block.RateSigmaRadiansPer10Myr, 1e-9);
    }

    [Fact]
    public void Both_ways_of_finding_the_bounds_reach_the_optimum() => Seeded.ForAll(
        Seeded.Between(0, 1e6),
        seed =>
        {
            var random = new Random((int)seed);
            var unknowns = new Unknowns(
                [new FaultUnknowns(new UnknownSlip(Slip, new RakeRange(70, 130)) { Smoothing = 0.05 }, 2, isLocked: false)], _ => "");
            double[][] columns =
                [.. Enumerable.Range(0, 2 + (2 * Slip.Patches.Count)).Select(_ => Normal.Samples(random, 0.5, 1).Take(30).ToArray())];
            double[] right = [.. columns.Select(column => column[0] - column[1])];
            var equations = new BoundedEquations(
                [.. columns.Select((one, i) => columns[..(i + 1)].Select(other => one.Zip(other, (a, b) => a * b).Sum()).ToArray())],
                right,
                unknowns,
                default);
            double[] x = equations.Solve(null);
            Assert.Equal(x, equations.Solve(null, pivotingSteps: 0), (one, other) => Math.Abs(one - other) < 1e-3);
            Assert.All(x[2..], slip => Assert.True(slip >= 0));

            // The problem is convex, so a point that no move along an axis improves is the optimum.
            Assert.All(
                from i in Enumerable.Range(0, x.Length)
                from move in (double[])[-1e-3, 1e-3]
                where i < 2 || x[i] + move >= 0
                select (i, move),
                step => Assert.True(
                    equations.Objective([.. x.Select((value, i) => i == step.i ? value + step.move : value)]) > equations.Objective(x)));
        },
        runs: 20);

    [Fact]
    public void A_patchs_neighbours_are_those_that_share_a_side() => Assert.Equal(
        [[1, 3], [0, 2, 4], [1, 5], [0, 4, 6], [1, 3, 5, 7], [2, 4, 8], [3, 7], [4, 6, 8], [5, 7]],
        Laplacian.Neighbours(SimulatedMargin.Plane("", SimulatedMargin.At(0, 0), 0, 80, (6, 6), 2).Patches));

    [Theory]
    [InlineData(75, 165, 75, 165)]
    [InlineData(165, 75, 75, 165)]
    [InlineData(150, -150, 150, 210)]
    public void Rakes_span_the_short_way(double from, double to, double least, double greatest) =>
        Assert.Equal((least, greatest), (new RakeRange(from, to).FromDegrees, new RakeRange(from, to).ToDegrees));

    private static SiteDisplacement[] Moved(SlipModel slip) =>
        [.. Margin.Job.Series.Select(
            site => new SiteDisplacement(site.Code, site.Origin!.Value.ToGeodetic(), slip.DisplacementAt(site.Origin.Value.ToGeodetic())))];

    private static SiteDisplacement[] Noisy(IEnumerable<SiteDisplacement> sites)
    {
        var random = new Random(1);
        return
        [
            .. sites.Select(site => site with
            {
                Displacement = site.Displacement
                    + LocalDisplacement.FromMillimetres(
                        Normal.Sample(random, 0, 2), Normal.Sample(random, 0, 2), Normal.Sample(random, 0, 6)),
                StandardErrors = LocalDisplacement.FromMillimetres(2, 2, 6),
            }),
        ];
    }
}
