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
        "source", "fit", "--displacements", Sample("simulated-displacements.csv"),
        "--fault", Sample("simulated-fault.fsp"), "--rake", "110,190",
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
        string[] rectangle = ["--fault", "fiordland"], patches = ["--fault", Sample("fiordland-2003.fsp")];
        string[] mogi = ["--mogi", "-45.4,167.6,5,1e7"];
        (double whole, double cut, double chamber) = (East(rectangle), East(patches), East(mogi));
        Assert.Equal(whole, cut, 0.005 * Math.Abs(whole));
        Assert.Equal(whole + cut + chamber, East([.. rectangle, .. patches, .. mogi]), 0.001);
        ToolRun.WithInput(TeAnau, ["coseismic", "-", .. patches, .. patches, "--strict"]).Refused("counts twice");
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

        ToolRun.Of("field", "grid", "--model", _folder["blocks.json"], "--frame", "NZGD2000", "--spacing", "0.05", "-o", _folder["g.json"])
            .Succeeded();
        GeodeticPosition Converted(string model) => Convert(model).Succeeded().Rows[0].Position();
        Assert.Equal(0, Converted("blocks.json").DisplacementTo(Converted("g.json")).LengthMetres, 0.001);
    }

    [Fact]
    public void A_block_model_with_no_frame_gives_velocities_but_no_coordinates()
    {
        Assert.Contains("--frame", ToolRun.Of([.. BlockFit, "-o", _folder["blocks.json"]]).Succeeded().Error, StringComparison.Ordinal);
        ToolRun.WithInput(Points, "velocity", "-", "--model", _folder["blocks.json"]).Succeeded();
        Convert("blocks.json").Refused("frame");
        string[] patch = ["model", "patch", Sample("fiordland-2003.fsp"), "--date", "2003-08-21", "-o", _folder["patched.json"]];
        ToolRun.Of([.. patch, "--model", _folder["blocks.json"]]).Refused("Fit it again");
    }

    [Fact]
    public void A_job_gives_a_model_for_transform_and_a_map_of_each_source()
    {
        string[] outputs = ["-o", _folder["joint.json"], "--plot", _folder["map.svg"], "--json", "--strict"];
        JsonElement fit = ToolRun.Of(["source", "fit", Sample("simulated-job.json"), .. outputs]).Succeeded().Json;
        JsonElement volcano = fit.GetProperty("events")[1];
        Assert.Equal(3e7, volcano.GetProperty("volume_m3").GetDouble(), 3 * volcano.GetProperty("sigma_volume_m3").GetDouble());
        Assert.Contains("not the official", Convert("joint.json").Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains("events: 5); no stated accuracy", Convert("joint.json", "--explain").Succeeded().Output, StringComparison.Ordinal);
        Assert.Contains(Labels(File.ReadAllText(_folder["map-2.svg"])), label => label.StartsWith("volcano: ", StringComparison.Ordinal));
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

    [Fact]
    public void Stated_columns_give_the_fit_that_the_usual_headings_do()
    {
        const string Roles = "code,lat,lon,de_mm,dn_mm,du_mm,sigma_e_mm,sigma_n_mm,sigma_u_mm";
        string bare = string.Join('\n', File.ReadLines(Sample("simulated-displacements.csv")).Skip(1));
        Assert.Equal(
            ToolRun.Of(SlipFit).Succeeded().Output,
            ToolRun.WithInput(bare, [.. SlipFit[..3], "-", .. SlipFit[4..], "--columns", Roles]).Succeeded().Output);
        string renamed = File.ReadAllText(Sample("simulated-velocities.csv")).Replace("ve_mm_yr,vn_mm_yr", "A,B", StringComparison.Ordinal);
        Assert.Equal(
            ToolRun.Of(BlockFit[..6]).Succeeded().Output,
            ToolRun.WithInput(renamed, [.. BlockFit[..3], "-", .. BlockFit[4..6], "--columns", "ve_mm_yr=A,vn_mm_yr=B"])
                .Succeeded().Output);
        ToolRun.Of([.. SlipFit, "--columns", "lat=Y"]).Refused("fits none");
        ToolRun.Of("source", "fit", Sample("simulated-job.json"), "--columns", "lat=Y").Refused("--columns 'lat=Y' fits none");
    }

    [Theory]
    [InlineData("--columns", "lat=A", "--columns had no effect")]
    [InlineData("--decimal-mark", "comma", "--decimal-mark had no effect")]
    [InlineData("--event", "first", "an FSP file is one already")]
    public void A_map_ignores_no_option(string option, string value, string cause) =>
        ToolRun.Of("source", "plot", Sample("fiordland-2003.fsp"), option, value, "--strict").Refused(cause);

    [Fact]
    public void A_misleading_name_is_warned_of_and_a_map_goes_by_the_content()
    {
        string[] misnamed = [.. SlipFit, "-o", _folder["slip.json"], "--plot", _folder["map.svg"], "--rigidity", "60"];
        ToolRun.Of([.. misnamed, "--strict"]).Refused("is written as FSP");
        Assert.Empty(Directory.GetFiles(_folder.Root));
        ToolRun.Of(misnamed).Succeeded();
        Assert.Contains("crustal fault, Mw 6.93", Labels(ToolRun.Of("source", "plot", _folder["slip.json"]).Succeeded().Output));

        // Twice the rigidity adds 0.2 to the magnitude.
        Assert.Contains("crustal fault, Mw 7.13", Labels(File.ReadAllText(_folder["map.svg"])));
    }

    [Fact]
    public void A_file_in_the_wrong_place_is_told_where_it_goes()
    {
        ToolRun.Of("source", "fit", Sample("simulated-displacements.csv")).Refused("Put --displacements");
        ToolRun.Of([.. SlipFit, "190"]).Refused("'190' is taken for a job");
        ToolRun.WithInput(Points, "velocity", "-", "--model", Sample("fiordland-2003.fsp")).Refused("found a slip model");
    }

    private static string Sample(string name) => TestData.Own($"docs/samples/sources/{name}");

    private static HashSet<string> Labels(string svg) =>
        [.. XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    private ToolRun Convert(string model, params string[] options) => ToolRun.WithInput(
        Points, ["transform", "-", "--from", "ITRF2014", "--to", "NZGD2000", "--epoch", "2020", "--model", _folder[model], .. options]);
}
