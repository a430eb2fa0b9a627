using System.Text.Json;
using System.Xml.Linq;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Sources;

public sealed class SourceCommandTests : IDisposable
{
    private const string Points = "code,lat,lon,height\nA,-39.5,176.5,0\n";

    private readonly TempFolder _folder = new();

    private static string[] SlipFit =>
        [
            "source", "fit", "--displacements", Sample("simulated-displacements.csv"), "--fault", Sample("simulated-fault.fsp"), "--rake",
            "110,190",
        ];

    private static string[] BlockFit =>
    [
        "source", "fit", "--velocities", Sample("simulated-velocities.csv"), "--blocks", Sample("simulated-blocks.geojson"),
        "--fault", Sample("simulated-interface.fsp"), "--rake", "75,165",
    ];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Coseismic_adds_slip_models_rectangles_and_chambers()
    {
        const string TeAnau = "lat,lon\n-45.4,167.7\n";
        double East(params string[] options) => ToolRun.WithInput(TeAnau, ["coseismic", "-", .. options]).Succeeded().Rows[0]["de_mm"];
        double whole = East("--fault", "fiordland"), cut =
            East("--fault", Sample("fiordland-2003.fsp")), chamber = East("--mogi", "-45.4,167.6,5,1e7");
        Assert.Equal(whole, cut, 0.005 * Math.Abs(whole));
        Assert.Equal(whole + cut + chamber, East(
            "--fault", "fiordland", "--fault", Sample("fiordland-2003.fsp"), "--mogi", "-45.4,167.6,5,1e7"), 0.001);
        ToolRun.WithInput(TeAnau, "coseismic", "-").Refused("--fault");
        ToolRun.WithInput(TeAnau, "coseismic", "-", "--fault", Sample("simulated-fault.fsp"), "--strict").Refused("has no slip");
    }

    [Fact]
    public void Fitted_slip_is_written_as_FSP_that_gives_the_modelled_displacements()
    {
        JsonElement fit = ToolRun.Of(
        [
            .. SlipFit, "-o", _folder["slip.fsp"], "--residuals", _folder["r.csv"], "--patches", _folder["p.csv"], "--json",
        ]).Succeeded().Json;
        Assert.Equal(6.93, fit.GetProperty("mw").GetDouble(), 0.02);
        Assert.True(fit.GetProperty("rms_mm").GetDouble() < fit.GetProperty("cv_rms_mm").GetDouble());
        SlipModel slip = FspFile.Read(_folder["slip.fsp"]);
        Assert.All(CsvRow.ReadFile(_folder["r.csv"]), row => Assert.Equal(
            slip.DisplacementAt(row.Position()).UpMillimetres, row["model_du_mm"], 0.05));
        Assert.Equal(slip.Patches.Count, CsvRow.ReadFile(_folder["p.csv"]).Count(row => row["resolution"] is >= 0 and <= 1));
    }

    [Fact]
    public void A_block_model_serves_as_a_model_and_is_exported_for_PROJ()
    {
        ToolRun.Of([.. BlockFit, "--frame", "ITRF2014", "-o", _folder["blocks.json"]]).Succeeded();
        CsvRow[] sites = CsvRow.ReadFile(Sample("simulated-velocities.csv"));
        ToolRun velocities = ToolRun.Of("velocity", Sample("simulated-velocities.csv"), "--model", _folder["blocks.json"]).Succeeded();
        Assert.Contains("not the official", velocities.Error, StringComparison.Ordinal);
        Assert.All(sites.Zip(velocities.Rows), pair => Assert.Equal(pair.First["vn_mm_yr"], pair.Second["vn_mm_yr"], 2.0));

        ToolRun.Of(
            "field",
            "grid",
            "--model",
            _folder["blocks.json"],
            "--frame",
            "NZGD2000",
            "--spacing",
            "0.05",
            "-o",
            _folder["grid.json"]).Succeeded();
        Assert.Equal(
            0,
            Convert("blocks.json").Succeeded().Rows[0].Position().DisplacementTo(
                Convert("grid.json").Succeeded().Rows[0].Position()).LengthMetres,
            0.001);
    }

    [Fact]
    public void A_block_model_with_no_frame_gives_velocities_but_no_coordinates()
    {
        Assert.Contains("--frame", ToolRun.Of([.. BlockFit, "-o", _folder["blocks.json"]]).Succeeded().Error, StringComparison.Ordinal);
        ToolRun.WithInput(Points, "velocity", "-", "--model", _folder["blocks.json"]).Succeeded();
        Convert("blocks.json").Refused("frame");
    }

    [Fact]
    public void A_job_gives_a_model_for_transform_and_a_map_of_each_source()
    {
        JsonElement fit = ToolRun.Of(
            "source",
            "fit",
            Sample("simulated-job.json"),
            "-o",
            _folder["joint.json"],
            "--plot",
            _folder["map.svg"],
            "--json").Succeeded().Json;
        JsonElement volcano = fit.GetProperty("events")[1];
        Assert.Equal(3e7, volcano.GetProperty("volume_m3").GetDouble(), 3 * volcano.GetProperty("sigma_volume_m3").GetDouble());
        Assert.Contains("not the official", Convert("joint.json").Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains("slip deficit, mm/yr", Labels(File.ReadAllText(_folder["map.svg"])));
        Assert.All(["map.svg", "map-2.svg", "map-5.svg"], map => Assert.Superset(
            new HashSet<string> { "Observed", "Modelled" }, Labels(File.ReadAllText(_folder[map]))));
        Assert.Contains("slip, m", Labels(ToolRun.Of("source", "plot", _folder["joint.json"], "--event", "earthquake").Succeeded().Output));
        ToolRun.Of("source", "plot", _folder["joint.json"], "--event", "quake").Refused("'earthquake'");
        ToolRun.WithInput(Points, "velocity", "-", "--model", Sample("simulated-job.json")).Refused("found a job");
    }

    [Fact]
    public void A_map_draws_every_patch()
    {
        string svg = ToolRun.Of("source", "plot", Sample("fiordland-2003.fsp"), "--bounds", "166.5,-45.5,167.4,-44.8").Succeeded().Output;
        Assert.Equal(21, XElement.Parse(svg).Descendants().Count(
            shape => shape.Name.LocalName == "polygon" && shape.Attribute("points")!.Value.Count(',') == 4));
        Assert.Contains("Fiordland 2003, Mw 7.09", Labels(svg));
    }

    [Fact]
    public void No_input_is_overwritten_and_no_option_is_ignored()
    {
        string fault = _folder.Write("fault.fsp", File.ReadAllText(Sample("simulated-fault.fsp")));
        ToolRun.Of([.. SlipFit[..4], "--fault", fault, "--rake", "150", "-o", fault]).Refused("it is an input");
        ToolRun.Of([.. SlipFit, "--frame", "ITRF2014"]).Refused("--frame is for --velocities");
        ToolRun.Of([.. SlipFit, "--velocities", fault]).Refused("exactly one of");
        ToolRun.Of(SlipFit[..6]).Refused("--fault and --rake go together");
        ToolRun.Of([.. SlipFit, "--exclude", "NONE", "--strict"]).Refused("--exclude had no effect");
        ToolRun.Of("source", "fit", Sample("simulated-job.json"), "--rake", "1,2").Refused("--rake does not go with a job");
    }

    private static string Sample(string name) => TestData.Own($"docs/samples/sources/{name}");

    private static HashSet<string> Labels(string svg) =>
        [.. XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    private ToolRun Convert(string model) =>
        ToolRun.WithInput(Points, "transform", "-", "--from", "ITRF2014", "--to", "NZGD2000", "--epoch", "2020", "--model", _folder[model]);
}
