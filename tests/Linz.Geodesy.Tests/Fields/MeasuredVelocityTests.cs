using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Fields;
using static Linz.Geodesy.Tests.Fields.FieldSamples;

namespace Linz.Geodesy.Tests.Fields;

/// <summary>The inversion on the sites of Beavan et al. (2016), in the Australia-fixed frame.</summary>
public class MeasuredVelocityTests
{
    [Fact]
    public void Ten_fold_cross_validation_predicts_the_920_sites()
    {
        SiteVelocity[] sites = Sites();
        LocalVelocity[] misses =
        [
            .. Enumerable.Range(0, 10).AsParallel().SelectMany(fold =>
            {
                VelocityField field = VelocityFieldEstimator.Fit(sites.Where((_, row) => row % 10 != fold)).Field;
                return sites.Where((_, row) => row % 10 == fold).Select(site => site.Velocity - field.VelocityAt(site.Position));
            }),
        ];

        Assert.Equal(920, misses.Length);
        Measured.AtMost(0.92, Rms(misses), "RMS per component (mm/yr)");
    }

    [Fact]
    public void Model_v30_sampled_at_those_sites_comes_back_on_its_own_grid()
    {
        SplineVelocityField original = FortranCase.V30;
        VelocityFieldFit fit = VelocityFieldEstimator.Fit(
            Sites().Select(site => site with { Velocity = original.VelocityAt(site.Position) }),
            new VelocityFieldOptions { Grid = original.Grid });

        Measured.AtMost(0.385, Rms(Differences(fit.Field, original, Land)) * Math.Sqrt(2), "RMS horizontal distance on land (mm/yr)");
    }

    private static SiteVelocity[] Sites() =>
    [
        .. CsvRow.ReadFile(TestData.External("velocities/beavan2016-table-s1.csv"))
            .Select(row => new SiteVelocity(
                row.Text("site"),
                row.Position(),
                LocalVelocity.FromMillimetresPerYear(row["ve_aus"], row["vn_aus"]),
                new VelocityUncertainty(row["sigma_e"], row["sigma_n"])))
            .Where(site => FortranCase.V30.Grid.Contains(site.Position)),
    ];
}
