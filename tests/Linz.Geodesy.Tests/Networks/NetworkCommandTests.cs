using System.Text.Json;
using System.Xml.Linq;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Networks;

public sealed class NetworkCommandTests : IDisposable
{
    private static readonly string Days = TestData.Own("docs/samples/network/simulated-days");
    private static readonly string Baselines = TestData.Own("docs/samples/network/simulated-baselines");
    private static readonly string Table4 = TestData.ReportTable("table04-reference-igb00-1998");
    private static readonly string Table5 = TestData.ReportTable("table05-offsets");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Adjust_gives_statistics_a_verdict_and_the_true_coordinates()
    {
        JsonElement json = Adjust(Baselines, "--test", "order1", "--ratios", _folder["ratios.csv"], "--json").Succeeded().Json;
        Assert.Equal(18, json.GetProperty("dof").GetInt32());
        JsonElement tests = json.GetProperty("accuracy").GetProperty("tests");
        Assert.Equal([5, 5, 10, 10], tests.EnumerateArray().Select(test => test.GetProperty("tested").GetInt32()));
        Assert.Equal(30, CsvRow.ReadFile(_folder["ratios.csv"]).Length);

        ToolRun run = Adjust(Baselines, "-o", "-").Succeeded();
        Assert.Contains("Fixed: WGTN", run.Error, StringComparison.Ordinal);
        Assert.All(run.Rows, row => Assert.Equal(SimulatedCampaign.Truth(row.Text("code")).Position.XMetres, row["x"], 0.005));
    }

    [Fact]
    public void Velocities_recovers_the_samples_truth_and_writes_every_file()
    {
        Velocities(
            "--reference-epoch", "1998.0", "--offsets", Table5, "-o", _folder["v.csv"], "--sinex", _folder["v.snx"],
            "--days", _folder["d.csv"], "--residuals", _folder["r.csv"], "--plot", _folder["r.svg"]).Succeeded();
        Assert.All(CsvRow.ReadFile(_folder["v.csv"]), row =>
        {
            Mark truth = SimulatedCampaign.Truth(row.Text("code"));
            LocalVelocity velocity = SimulatedCampaign.Axes(truth).ToLocal(truth.Velocity!.Value);
            Assert.Equal(velocity.EastMillimetresPerYear, row["ve_mm_yr"], 3 * row["se_mm_yr"]);
            Assert.Equal(velocity.NorthMillimetresPerYear, row["vn_mm_yr"], 3 * row["sn_mm_yr"]);
        });
        Assert.Equal(48, SinexFile.Read(_folder["v.snx"]).Covariance!.Size);
        Assert.Equal((12, 96), (CsvRow.ReadFile(_folder["d.csv"]).Length, CsvRow.ReadFile(_folder["r.csv"]).Length));
        string[] titles = [.. Labels(_folder["r.svg"]).Where(label => label.Contains(" up, ", StringComparison.Ordinal))];
        Assert.Equal(["MCM4", "OUSD", "1004", "CHAT", "HOB2", "WGTN", "AUCK", "TOW2"], titles.Select(title => title[..4]));
    }

    [Fact]
    public void Adjust_takes_the_options_of_section_7_2_1()
    {
        JsonElement json = Adjust(
            Days, "--fix", "AUCK", "--velocities", "--coseismic", "ponl-02", "--split", "2003-08-21,1004", "--stations", "AUCK,WGTN,1004",
            "--leave-out", "1995.0,1996.0", "--leave-out", "1996.0,1997.0,WGTN", "--json").Succeeded().Json;
        IEnumerable<string?> codes =
            json.GetProperty("stations").EnumerateArray().Select(station => station.GetProperty("code").GetString());
        Assert.Equal(["1004", "1004", "AUCK", "WGTN"], codes.Order());

        // Eleven days of two differences, less one, for three positions and velocities.
        Assert.Equal((21 * 3) - 18, json.GetProperty("dof").GetInt32());
    }

    [Fact]
    public void An_offset_for_a_mistyped_code_is_pointed_out()
    {
        string offsets = _folder.Write("offsets.csv", "code,date,east,north,up\nwgtn,2001-01-01,0,0,0.01\nAUKC,2001-01-01,0,0,0.01");
        Assert.Contains("Offsets that match no station: AUKC\n", Adjust(Days, "--offsets", offsets).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Station_codes_stay_text()
    {
        const string code = "=A1<b>&^{";
        foreach (string path in Directory.GetFiles(Baselines))
        {
            _folder.Write(Path.GetFileName(path), File.ReadAllText(path).Replace("WELL", code, StringComparison.Ordinal));
        }

        ToolRun run = Adjust(_folder.Root, "-o", "-", "--plot", _folder["r.svg"]).Succeeded();
        Assert.Equal("'" + code, run.Rows[1].Text("code"));
        Assert.Contains(Labels(_folder["r.svg"]), label => label.StartsWith("=A1<b>&^", StringComparison.Ordinal));
        Assert.Equal(code, Adjust(_folder.Root, "--json").Json.GetProperty("stations")[1].GetProperty("code").GetString());
    }

    [Fact]
    public void Bad_input_is_refused_and_no_file_is_lost()
    {
        string text = File.ReadAllText(Path.Combine(Days, "1995-051.snx")), day = _folder.Write("day.snx", text);
        Adjust(_folder.Root, "-o", day).Refused("it is an input or another output");
        Adjust(_folder.Write("cut.snx", text[..^500]), "-o", day).Refused("cut.snx, line");
        Adjust(Days, "--fix", "NONE", "-o", day).Refused("Station NONE cannot be fixed");
        Assert.Equal(text, File.ReadAllText(day));

        Adjust(Baselines, "--json", "-o", "-").Refused("standard output");
        Adjust(Baselines, "--a-posteriori").Refused("--a-posteriori needs --test");
        Adjust(Baselines, "--test", "order2").Refused("expected order1, or six limits");
        Adjust(Baselines, "--test", "order1", "--confidence", "0.95").Refused("percentage");
        Adjust(Days, "--reference", Table4).Refused("needs --fix");
        Adjust(Days, "--split", "2003-08-21").Refused("expected an epoch and some codes");
        Velocities().Refused("--reference-epoch");
        Velocities("--reference-epoch", "1998.0", "--reference-stations", "CHAT,HOB2")
            .Refused("1995-051.snx (1995-02-20T12:00:00Z) has no datum");
    }

    private static IEnumerable<string> Labels(string svg) =>
        XDocument.Load(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value);

    private static ToolRun Adjust(params string[] args) => ToolRun.Of(["network", "adjust", .. args]);

    private static ToolRun Velocities(params string[] args) => ToolRun.Of(["network", "velocities", Days, "--reference", Table4, .. args]);
}
