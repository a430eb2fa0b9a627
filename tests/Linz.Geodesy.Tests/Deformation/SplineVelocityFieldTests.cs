using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Deformation;

public class SplineVelocityFieldTests
{
    private const double Unit = FortranCase.MillimetresPerYearPerUnit;

    [Theory]
    [MemberData(nameof(FortranCase.All), MemberType = typeof(FortranCase))]
    public void Velocities_errors_and_coverage_match_the_Fortran(string name)
    {
        var run = new FortranCase(name);
        SplineVelocityField field = run.Field.RelativeTo(run.Pole);
        double worst = 0;
        foreach ((GeodeticPosition position, double[]? printed) in run.Points())
        {
            Assert.Equal(printed is not null, field.TryVelocityAt(position, out LocalVelocity velocity, out _));
            if (printed is not null)
            {
                VelocityUncertainty error = field.UncertaintyAt(position) ?? default;
                double[] ours =
                [
                    velocity.EastMillimetresPerYear, velocity.NorthMillimetresPerYear,
                    error.EastMillimetresPerYear, error.NorthMillimetresPerYear,
                ];
                worst = Math.Max(worst, ours.Zip(printed, (a, b) => Math.Abs(a - (b * Unit))).Max());
                Assert.Equal(printed[4], error.Correlation, 1e-6);
            }
        }

        Measured.AtMost(0.0001, worst, $"{name}, mm/yr");
    }

    [Theory]
    [MemberData(nameof(FortranCase.All), MemberType = typeof(FortranCase))]
    public void A_written_model_reads_back_without_loss(string name)
    {
        SplineVelocityField field = new FortranCase(name).Field;
        using var stream = new MemoryStream();
        SolutionGnsFile.Write(stream, field);
        SplineVelocityField again = SolutionGnsFile.Read(new MemoryStream(stream.ToArray()), "written");

        Assert.Equal(field.Description, again.Description);
        Assert.Equal(field.Rotations, again.Rotations);
        Assert.Equal(field.CovarianceFactor, again.CovarianceFactor);
        Assert.Equal(Knots(field.Grid), Knots(again.Grid));

        static IEnumerable<SplineKnot?> Knots(SplineGrid grid) =>
            from y in Enumerable.Range(0, grid.CellsY + 1) from x in Enumerable.Range(0, grid.CellsX + 1) select grid.KnotAt(x, y);
    }

    [Fact]
    public void The_version_in_the_file_chooses_the_table_of_poles()
    {
        SplineVelocityField plain = new FortranCase("synthetic/plain").Field;
        var point = GeodeticPosition.FromDegrees(-42.9, 172.6);
        SplineVelocityField Named(string description) => new(plain.Grid, plain.Rotations, description);
        double Gap(VelocityField field, EulerPole pole) =>
            (field.VelocityAt(point) - plain.RelativeTo(pole).VelocityAt(point)).HorizontalMillimetresPerYear;

        Assert.Equal(0, Gap(Named("v2.2").InFrame(ReferenceFrame.Itrf2000), EulerPole.FromRadiansPer10Myr(-30.44, 222.26, 0.0982)), 1e-9);
        Assert.Equal(
            0, Gap(Named("v3.0 2008").InFrame(ReferenceFrame.Nzgd2000), EulerPole.FromRadiansPer10Myr(-32.555, 224.96, 0.09875)), 1e-9);
        Assert.Equal(0, Gap(Named("frame=IGS14").InFrame(ReferenceFrame.Itrf2014), default), 1e-9);
        Assert.Contains("does not state its frame", Assert.Throws<GeodesyException>(() => plain.InFrame(ReferenceFrame.Itrf96)).Message);
        Assert.Null(Named("v3.0").RelativeTo(EulerPole.FromDegreesPerMyr(1, 2, 3)).Version);
    }
}
