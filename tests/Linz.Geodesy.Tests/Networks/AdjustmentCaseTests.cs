using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;

namespace Linz.Geodesy.Tests.Networks;

/// <summary>Adjustments whose answers come from SNAP and DynAdjust.</summary>
public class AdjustmentCaseTests
{
    [Theory]
    [InlineData("dynadjust-gnss-network")]
    [InlineData("gns-2001-333-auck-fixed")]
    [InlineData("skye-min-constrained")]
    [InlineData("snap-testgx8")]
    [InlineData("snap-testsnx2")]
    [InlineData("victoria-min-constrained")]
    public void The_tool_gives_the_peers_coordinates_errors_and_statistics(string name)
    {
        using var folder = new TempFolder();
        ToolRun run =
            ToolRun.Of("network", "adjust", TestData.External($"adjustments/{name}"), "--json", "-o", folder["out.csv"]).Succeeded();
        CsvRow summary = Expected(name, "expected-summary")[0];
        Assert.Equal(summary["dof"], run.Json.GetProperty("dof").GetDouble());
        Measured.AtMost(0.00001, Math.Abs(summary["seuw"] - run.Json.GetProperty("seuw").GetDouble()), "SEUW");

        CsvRow[] found = CsvRow.ReadFile(folder["out.csv"]), expected = Expected(name, "expected");
        Assert.Equal(expected.Select(row => row.Text("code")), found.Select(row => row.Text("code")));
        Measured.AtMost(name.StartsWith("dynadjust", StringComparison.Ordinal) ? 0.06 : 0.003, Largest("x", "y", "z"), $"{name}, mm");
        Measured.AtMost(0.1, Largest("sigma_e", "sigma_n", "sigma_u"), "standard errors, mm");

        double Largest(params string[] columns) => 1000 * found.Zip(expected, (a, b) => columns.Max(c => Math.Abs(a[c] - b[c]))).Max();
    }

    [Theory]
    [InlineData("gns-2001-333-auck-fixed", "order1", false, 0, 0)]
    [InlineData("victoria-min-constrained", "50,3,1,150,3,3", false, 19, 42)]
    [InlineData("victoria-min-constrained", "50,3,1,150,3,3", true, 21, 45)]
    [InlineData("skye-min-constrained", "50,3,1,150,3,3", false, 13, 14)]
    [InlineData("skye-min-constrained", "50,3,1,150,3,3", true, 15, 15)]
    public void Every_accuracy_ratio_is_snaps(string name, string limits, bool aPosteriori, int horizontalFailures, int verticalFailures)
    {
        AdjustmentResult adjusted = NetworkAdjustment.Adjust(NetworkFile.Read([TestData.External($"adjustments/{name}")]));
        AccuracyResult result = AccuracyTest.Run(adjusted, AccuracyClass.Parse(limits), new() { APosteriori = aPosteriori });
        Assert.Equal([0, 0, horizontalFailures, verticalFailures], result.Checks.Select(check => check.Failures));
        Assert.Equal(horizontalFailures == 0, result.Passed);

        Dictionary<string, CsvRow> snap = Expected(name, aPosteriori ? "accuracy-aposteriori" : "accuracy-apriori")
            .ToDictionary(row => Key(row.Text("from"), row.Text("to")));
        Assert.Equal(2 * snap.Count, result.Checks.Sum(check => check.Ratios.Count));
        double largest = result.Checks.Index().Max(check => check.Item.Ratios.Max(test =>
            Math.Abs(test.Ratio - snap[Key(test.From, test.To ?? "")][check.Index % 2 == 0 ? "snap_h_ratio" : "snap_v_ratio"])));
        Measured.AtMost(0.0051, largest, $"{name} ratios");

        static string Key(params string[] codes) => string.Join(' ', codes.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_real_sinex_day_gives_the_errors_that_snap_finds_from_its_baselines()
    {
        CsvRow[] expected = Expected("gns-2001-333-auck-fixed", "expected");
        string codes = string.Join(',', expected.Select(row => row.Text("code")));
        string day = TestData.External("sinex/gns-2001-333-L.snx");
        ToolRun run = ToolRun.Of("network", "adjust", day, "--fix", "AUCK", "--scale", "25", "--stations", codes, "-o", "-");
        Dictionary<string, CsvRow> found = run.Succeeded().Rows.ToDictionary(row => row.Text("code"));
        Assert.All(expected, row => Assert.All(
            ["x", "y", "z", "sigma_e", "sigma_n", "sigma_u"], column => Assert.Equal(row[column], found[row.Text("code")][column], 1e-5)));
    }

    private static CsvRow[] Expected(string name, string table) => CsvRow.ReadFile(TestData.External($"adjustments/{name}/{table}.csv"));
}
