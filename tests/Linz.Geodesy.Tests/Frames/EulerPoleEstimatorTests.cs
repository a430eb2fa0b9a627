using Linz.Geodesy.Frames;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Tests.Frames;

public class EulerPoleEstimatorTests
{
    private static readonly EulerPole Plate = EulerPole.FromDegreesPerMyr(32.4, 38.1, 0.63);

    private static readonly SiteVelocity[] Rigid =
    [
        .. ReportMarks.Igb00.Select(mark => mark.Position.ToGeodetic())
            .Select((place, i) => new SiteVelocity($"S{i}", place, Plate.VelocityAt(place), new VelocityUncertainty(0.1 + (i % 3), 0.5))),
    ];

    [Fact]
    public void A_rigid_plate_is_recovered_and_becomes_still()
    {
        SiteVelocity offPlate = Rigid[0] with { Code = "OFF", Velocity = Rigid[0].Velocity + LocalVelocity.FromMillimetresPerYear(30, 0) };
        EulerPoleFit fit = EulerPoleEstimator.Fit([.. Rigid, offPlate], new EulerPoleFitOptions { Exclude = ["off", "TYPO"] });
        Assert.InRange((fit.Pole - Plate).RadiansPer10Myr, 0, 1e-12);
        Assert.Equal(30, fit.ToPlateFixed(offPlate).Velocity.EastMillimetresPerYear, 1e-9);
        Assert.Equal("Exclude had no effect on some codes. Excluded but not found: TYPO.", Assert.Single(fit.Notes));
    }

    [Fact]
    public void The_standard_errors_match_the_scatter_of_repeated_fits()
    {
        var random = new Random(17);
        EulerPoleFit[] fits =
            [.. Enumerable.Range(0, 400).Select(_ => EulerPoleEstimator.Fit(Rigid.Select(AddNoise), new() { Weighted = true }))];
        Assert.InRange(
            fits.Select(fit => fit.Pole.LatitudeDegrees).StandardDeviation() / fits.Average(fit => fit.LatitudeSigmaDegrees), 0.88, 1.12);
        Assert.InRange(
            fits.Select(fit => fit.Pole.LongitudeDegrees).StandardDeviation() / fits.Average(fit => fit.LongitudeSigmaDegrees), 0.88, 1.12);
        Assert.InRange(
            fits.Select(fit => fit.Pole.RadiansPer10Myr).StandardDeviation() / fits.Average(fit => fit.RateSigmaRadiansPer10Myr),
            0.88,
            1.12);
        Assert.Equal(1, fits.Average(fit => fit.StandardErrorOfUnitWeight), 0.03);

        SiteVelocity AddNoise(SiteVelocity site) => site with
        {
            Velocity = site.Velocity + LocalVelocity.FromMillimetresPerYear(
                Normal.Sample(random, 0, site.Uncertainty!.Value.EastMillimetresPerYear), Normal.Sample(random, 0, 0.5)),
        };
    }

    [Fact]
    public void Against_a_model_the_pole_is_the_one_to_subtract()
    {
        var recorded = new FortranCase("synthetic/holes");
        SiteVelocity[] sites =
        [
            .. recorded.Points().Select((point, i) => new SiteVelocity(
                $"{i}",
                point.Position,
                point.Printed is { } printed ? LocalVelocity.FromMillimetresPerYear(printed[0] * 637.1, printed[1] * 637.1) : default)),
        ];
        EulerPoleFit fit = recorded.Field.FitPole(sites);
        Assert.InRange((fit.Pole - recorded.Pole).RadiansPer10Myr, 0, 1e-6);
        Assert.StartsWith("Outside the model", Assert.Single(fit.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused_by_name()
    {
        Refused("Too few marks", Rigid[0]);
        Refused("Duplicate codes in the sites: S0", [.. Rigid, Rigid[0]]);
        Refused("cannot fix the rotation", Rigid[0], Rigid[0] with { Code = "SAME" });

        static void Refused(string cause, params SiteVelocity[] sites) =>
            Assert.Contains(
                cause, Assert.Throws<EstimationException>(() => EulerPoleEstimator.Fit(sites)).Message, StringComparison.Ordinal);
    }
}
