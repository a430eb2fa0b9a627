using System.Text.Json;

namespace Linz.Geodesy.Tests.Tool;

public class EstimatorCommandTests
{
    private static readonly string Igb00 = TestData.ReportTable(ReportMarks.Igb00Table);
    private static readonly string Nzgd2000 = TestData.ReportTable(ReportMarks.Nzgd2000Table);

    [Fact]
    public void Helmert_fit_gives_Table_10()
    {
        string[] arguments = ["helmert", "fit", Igb00, Nzgd2000, "--estimate", "translation", "--exclude", "1367"];
        JsonElement json = ToolRun.Of([.. arguments, "--json"]).Succeeded().Json;
        string[] keys =
            ["tx_mm", "ty_mm", "tz_mm", "scale_ppb", "rx_mas", "rms_mm", "tx_mm_yr", "ty_mm_yr", "tz_mm_yr", "rz_mas_yr", "rms_mm_yr"];
        Assert.Equal(
            [-10.2, -9.2, -1.0, 0, 0, 6.1, -0.71, -3.01, 2.05, 0, 1.4],
            keys.Select(key => json.GetProperty(key).GetDouble()),
            (a, b) => Math.Abs(a - b) < 0.06);
        Assert.Contains("Adding scale: F(1, 80)", ToolRun.Of(arguments).Output, StringComparison.Ordinal);
        ToolRun.Of("helmert", "fit", Igb00, Nzgd2000, "--estimate", "shear").Refused("expected a list of translation");
    }

    [Fact]
    public void Pole_fit_gives_a_plate_fixed_set_that_has_no_rotation_left()
    {
        string plateFixed = ToolRun.Of("pole", "fit", Igb00, "-o", "-").Succeeded().Output;
        Assert.InRange(
            ToolRun.WithInput(plateFixed, "pole", "fit", "-", "--json").Succeeded().Json.GetProperty("rate_rad_10myr").GetDouble(),
            0,
            1e-6);
        ToolRun.Of("pole", "fit", Igb00, "-o", Igb00).Refused("it is an input");
    }

    [Fact]
    public void Pole_fit_with_a_model_is_in_the_sense_of_Table_17()
    {
        JsonElement json = ToolRun.Of(
            "pole", "fit", Igb00, "--model", TestData.External("gns/solution.gns"), "--exclude", "A6RE,WELL", "--json").Succeeded().Json;
        Assert.Equal(-30.243, json.GetProperty("lat").GetDouble(), json.GetProperty("sigma_lat").GetDouble());
        Assert.Equal(221.785, json.GetProperty("lon").GetDouble(), json.GetProperty("sigma_lon").GetDouble());
    }

    [Fact]
    public void Compare_gives_the_differences_of_Table_2()
    {
        string observed = TestData.ReportTable("table02-fors2006");
        CsvRow[] ours = ToolRun.Of("compare", observed, TestData.ReportTable("table01-nzgd2000-database"), "-o", "-").Succeeded().Rows;
        double[] misses =
        [
            .. from printed in CsvRow.ReadFile(observed)
               join row in ours on printed.Text("code") equals row.Text("code")
               from column in (string[])["dn_mm", "de_mm", "du_mm"]
               where printed.Text(column) != ""
               select Math.Abs(printed[column] - row[column]),
        ];

        // Both tables round to 0.1 mm of arc, and the differences are rounded again.
        Measured.AtMost(0.2, misses.Max(), Invariant($"{misses.Length} differences, mm"));
    }

    [Fact]
    public void Coseismic_gives_Table_5s_offset_and_refuses_a_fault_above_ground()
    {
        CsvRow row =
            ToolRun.WithInput("lat,lon\n54 29 58.3145 S,158 56 09.0010 E\n", "coseismic", "-", "--fault", "macquarie").Succeeded().Rows[0];
        Assert.Equal([-10.6, -23.8, -9.2], [row["de_mm"], row["dn_mm"], row["du_mm"]], (a, b) => Math.Abs(a - b) < 0.2);
        ToolRun.Of("coseismic", Igb00, "--fault", "-45,167,2,30,90,0,1,20,10").Refused("above ground");
    }
}
