namespace Linz.Geodesy.Tests.Tool;

public class VelocityCommandTests
{
    [Fact]
    public void A_frame_gives_Table_18s_predictions()
    {
        string table = TestData.ReportTable("table18-velocities-igb00");
        CsvRow[] rows =
            ToolRun.Of("velocity", table, "--model", TestData.External("gns/solution.gns"), "--frame", "IGb00").Succeeded().Rows;
        Assert.Equal(40, rows.Length);
        Measured.AtMost(
            0.051,
            rows.Max(row => Math.Max(Math.Abs(row["ve_mm_yr"] - row["model_ve_mm"]), Math.Abs(row["vn_mm_yr"] - row["model_vn_mm"]))),
            "mm/yr");
    }

    [Fact]
    public void A_pole_gives_the_Fortrans_velocities_errors_and_failures()
    {
        var recorded = new FortranCase("synthetic/covariance");
        string table = "lat,lon\n" + string.Concat(
            recorded.Points().Select(point => Invariant($"{point.Position.LatitudeDegrees},{point.Position.LongitudeDegrees}\n")));
        string pole = Invariant($"{recorded.Pole.LatitudeDegrees},{recorded.Pole.LongitudeDegrees},{recorded.Pole.RadiansPer10Myr}");
        var run = ToolRun.WithInput(table, "velocity", "-", "--model", recorded.ModelPath, "--pole", pole, "--strain");
        Assert.Equal(1, run.ExitCode);
        foreach (((_, double[]? printed), CsvRow row) in recorded.Points().Zip(run.Rows))
        {
            Assert.Equal(printed is null, row.Text("shear_nstrain_yr") == "");
            Assert.All(
                printed?.Zip(["ve_mm_yr", "vn_mm_yr", "se_mm_yr", "sn_mm_yr"]) ?? [],
                pair => Assert.Equal(pair.First * FortranCase.MillimetresPerYearPerUnit, row[pair.Second], 0.001));
        }
    }

    [Theory]
    [InlineData("--frame ITRF2014", "does not state its frame")]
    [InlineData("--frame ITRF2014 --pole 0,0,0", "not both")]
    [InlineData("--pole 0,0", "3 numbers")]
    public void An_unclear_frame_is_refused(string arguments, string cause) =>
        ToolRun.WithInput(
            "lat,lon\n-42.3,173.7\n",
            ["velocity", "-", "--model", new FortranCase("synthetic/plain").ModelPath, .. arguments.Split(' ')]).Refused(cause);
}
