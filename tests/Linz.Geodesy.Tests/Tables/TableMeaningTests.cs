using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Tables;

public sealed class TableMeaningTests : IDisposable
{
    private const string ToNztm = "--from NZGD2000 --to NZTM", Wellington = "lat,lon,height\n-41.2889,174.7772,30\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // Each is 41.2889° S, 174.7772° E, which PROJ puts at 1748813.839, 5427648.312.
    [Theory]
    [InlineData("A,B,C\n-41.2889,174.7772,30", "--columns lat=A,lon=B,height=C")]
    [InlineData("lon,lat\n-41.2889,174.7772", "--columns lat=lon,lon=lat")]
    [InlineData("W,174.7772,-41.2889,peg", "--columns code,lon,lat,-")]
    [InlineData("W 174.7772 -41.2889 30", "--columns code,lon,lat,height")]
    [InlineData("lat,lon\n-41.17334,174.46632", "--angles dd.mm")]
    [InlineData("lat,lon\n41.172004S,174.463792E", "--angles dd.mmss")]
    [InlineData("Survey of 2 July\n\nlat;lon\n(deg);(deg)\n-41,2889;174,7772", "")]
    public void A_table_is_read_as_stated(string table, string options)
    {
        CsvRow row = Assert.Single(Run(table, $"{ToNztm} {options}").Succeeded().Rows);
        Assert.Equal(1748813.839, row["easting"], 6e-4);
        Assert.Equal(5427648.312, row["northing"], 6e-4);
    }

    [Theory]
    [InlineData("lat,latitude,lon\n-41,-42,173", ToNztm, "--columns")]
    [InlineData("A,B\n-41,173", $"{ToNztm} --columns lat=A,lon=Q", "Q")]
    [InlineData("A,B\n-41,173", $"{ToNztm} --columns lat=A,lnog=B", "lnog")]
    [InlineData("A,B\n-41,173", ToNztm, "--columns")]
    [InlineData(Wellington, $"{ToNztm} --projection WELLTM2000", "easting")]
    [InlineData("lat,lon\n-41.7,173.1", $"{ToNztm} --angles dd.mmss", "60")]
    [InlineData("lat,lon\n41.3,174.8", "--from NZGD2000 --to NZGD2000_XYZ --as geodetic", "disagree")]
    [InlineData("lat,lon\n41.3,174.8", "--from NZGD2000 --to NZGD2000", "outside")]
    [InlineData("easting,northing\n5427648,1748813", "--from NZTM --to EPSG:4167", "swapped")]
    [InlineData("lat,lon,height_nzvd2016\n-41,173,5", "--from NZGD2000+NZVD2009 --to NZTM+NZVD2009", "NZVD2016")]
    [InlineData("lat,lon,ellipsoidal height\n-41,173,5", "--from NZGD2000+NZVD2016 --to NZTM+NZVD2016", "ellipsoidal")]
    [InlineData(Wellington, "--from WGS84 --to NZTM", "series of frames")]
    [InlineData(Wellington, "--from GDA94 --to NZTM", "out of scope")]
    [InlineData(Wellington, "--from ITRF2020 --to ITRF2014", "epoch is missing")]
    [InlineData(Wellington, "--from NZGD2000 --to NZTM+NZVD2016", "nz_linz_nzgeoid2016.tif")]
    [InlineData(Wellington, "--to NZTM", "--from")]
    public void What_cannot_be_meant_is_refused(string table, string options, string cause) => Run(table, options).Refused(cause);

    [Theory]
    [InlineData("--epoch 2020")]
    [InlineData("--inverse one-step")]
    [InlineData("--parameters ponl-02")]
    [InlineData("--model builtin")]
    [InlineData("--model-version 20160701")]
    [InlineData("--date-order dmy")]
    [InlineData("--json")]
    public void An_option_with_no_effect_is_named_and_strict_then_writes_nothing(string option)
    {
        string warning = $"{option.Split(' ')[0]} had no effect";
        Assert.Contains($"warning: {warning}", Run(Wellington, $"{ToNztm} {option}").Succeeded().Error, StringComparison.Ordinal);
        Run(Wellington, $"{ToNztm} {option} --strict -o {_folder["out.csv"]}").Refused(warning);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void The_library_is_strict_too_and_names_its_own_members()
    {
        var operation = new ConversionOperation(CoordinateSystem.Parse("NZGD2000"), CoordinateSystem.Parse("NZTM"))
        {
            Epoch = Epoch.Year2000,
            IsStrict = true,
        };
        GeodesyException fault = Assert.Throws<GeodesyException>(() => operation.Run(
            new MemoryStream(Encoding.UTF8.GetBytes(Wellington)), "table", Stream.Null, null, TestContext.Current.CancellationToken));
        Assert.StartsWith("ConversionOperation.Epoch had no effect", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Explain_gives_the_columns_and_each_steps_source_and_accuracy()
    {
        const string Options = "--from ITRF2020@2026.5 --to NZMG+EGM96 --explain";
        string text = SharedModels.Run(Wellington, ["transform", "-", .. Options.Split(' ')]).Succeeded().Output;
        Assert.Matches("(?s)ITRF2020 to ITRF96.*0.01 m.*20180701.*nz_linz_nzgd2kgrid0005.tif.*NZMG", text);
        JsonElement plan = SharedModels.Run(Wellington, ["transform", "-", .. Options.Split(' '), "--json"]).Succeeded().Json;
        Assert.Equal(["lat", "lon", "ellipsoidal height"],
            plan.GetProperty("columns").EnumerateArray().Select(column => column.GetProperty("role").GetString()));
        Assert.All(plan.GetProperty("steps").EnumerateArray(), step => Assert.NotEmpty(step.GetProperty("source").GetString()!));
    }

    [Fact]
    public void Explain_needs_no_file_but_converting_does()
    {
        string[] options = ["transform", "--from", "ITRF2020_XYZ", "--to", "ITRF2014"];
        Assert.Contains(
            "ITRF2020 to ITRF2014 by a Helmert", ToolRun.Of([.. options, "--explain"]).Succeeded().Output, StringComparison.Ordinal);
        ToolRun.Of(options).Refused("FILE is missing");
    }

    [Fact]
    public void Systems_are_found_by_a_word() =>
        Assert.Matches("(?s)WELLTM2000 .*2113.*WELLTM1949.*WELLHT1953 .*5770", ToolRun.Of("systems", "wellington").Succeeded().Output);

    // On the central meridian, grid north is true north and the scale is the projection's own.
    [Fact]
    public void Factors_are_added()
    {
        CsvRow[] rows = Run("lat,lon\n-41,173\n-41,174", $"{ToNztm} --factors").Succeeded().Rows;
        Assert.Equal((0, 0.9996), (rows[0]["convergence_deg"], rows[0]["scale_factor"]));
        Assert.Equal(Math.Sin(double.DegreesToRadians(41)), Math.Abs(rows[1]["convergence_deg"]), 1e-4);
    }

    [Fact]
    public void A_height_is_named_for_its_datum_and_reads_back()
    {
        string[] geoid = ["--geoid", TestData.External("grids/nz_linz_nzgeoid2009.tif")];
        ToolRun there = SharedModels.Run(Wellington, ["transform", "-", "--from", "ITRF2020@2026.5", "--to", "NZTM+NZVD2009", .. geoid]);
        Assert.Equal(["easting", "northing", "height_nzvd2009", "status"], there.Succeeded().Rows[0].Headings);
        CsvRow back = SharedModels.Run(
            there.Output, ["transform", "-", "--from", "NZTM", "--to", "EPSG:9989@2026.5", .. geoid]).Succeeded().Rows[0];
        Assert.Equal(30, back["height"], 2e-5);
        Assert.Equal(-41.2889, back["lat"], 2e-10);
    }

    [Fact]
    public void A_point_beyond_a_grid_fails_unless_it_has_no_height()
    {
        ToolRun run = SharedModels.Run(
            "lat,lon,height\n-43.5,172.6,10\n-37,175,10\n-37,175,\n",
            ["transform", "-", "--from", "NZGD2000+NZVD2016", "--to", "EPSG:2193+5763", "--allow-outside"]);
        Assert.Equal((1, "ok", "ok"), (run.ExitCode, run.Rows[0].Text("status"), run.Rows[2].Text("status")));
        Assert.Contains("outside the grid nz_linz_lyttht1937", run.Rows[1].Text("status"), StringComparison.Ordinal);
    }

    // Kaikōura struck at 11:02 UTC. It moved Cape Campbell by metres, and the Chathams not at all.
    [Theory]
    [InlineData("-41.749,174.2138", "2016-11-13T12:00Z", true)]
    [InlineData("-41.749,174.2138", "2016-11-14T20:00Z", true)]
    [InlineData("-41.749,174.2138", "2016-11-16", false)]
    [InlineData("-43.95,-176.56", "2016-11-13T12:00Z", false)]
    public void An_epoch_within_a_day_of_a_step_that_moves_the_point_draws_a_warning(string place, string epoch, bool warns)
    {
        ToolRun run = SharedModels.Run($"lat,lon,epoch\n{place},{epoch}\n", "transform", "-", "--from", "ITRF2014", "--to", "NZGD2000");
        Assert.Equal(warns, run.Succeeded().Error.Contains("warning:", StringComparison.Ordinal));
    }

    [Fact]
    public void A_grid_of_ITRF_velocities_at_another_epoch_is_no_model_of_NZGD2000()
    {
        string grid = _folder["grid.json"];
        ToolRun.Of("field", "grid", "--model", "builtin", "--frame", "ITRF96", "--epoch", "2015", "--spacing", "1", "-o", grid).Succeeded();
        Run(Wellington, $"--from ITRF2020@2026 --to NZGD2000 --model {grid}").Refused("not a model of NZGD2000");
    }

    private ToolRun Run(string table, string options) => ToolRun.Start(
        ["transform", "-", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
        Encoding.UTF8.GetBytes(table),
        variables: new() { ["LINZ_GEODESY_MODELS"] = _folder["models"], ["HOME"] = _folder.Root });
}
