using System.Text.Json;
using static Linz.Geodesy.Tests.Gis.Layers;

namespace Linz.Geodesy.Tests.Gis;

public sealed class FeatureCommandTests : IDisposable
{
    private const string Overseas = """{"type":"LineString","coordinates":[[174,-41],[151.2,-33.9]]}""";

    private static readonly string[] ToNztm = ["--from", "NZGD2000", "--to", "NZTM2000"];

    // PROJ's, for Wellington in ITRF2020 at 2024.5.
    private static readonly double[] WellingtonInNzgd2000 = [174.77720599286, -41.28890842010];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_WKT_column_beside_the_positions_is_converted_with_them()
    {
        const string Table = "WKT,code,latitude,longitude,ellipsoidal_height\nPOINT (174.7772 -41.2889),AB12,-41.2889,174.7772,30\n";
        ToolRun run = Transform(
            Table, "--from", "ITRF2020", "--to", "NZGD2000", "--epoch", "2024.5", "--model", OfficialModel.JsonPath(), "--strict");
        CsvRow row = Assert.Single(run.Succeeded().Rows);
        AssertNear(
            [.. WellingtonInNzgd2000, .. WellingtonInNzgd2000], [.. NumbersIn(row.Text("WKT")), row["longitude"], row["latitude"]], 1e-9);
    }

    [Fact]
    public void That_column_takes_the_form_of_the_results_keeps_its_measures_and_fails_its_row()
    {
        const string Table =
            "lat,lon,geom\n-41,174,SRID=4167;POINTM(174.7772 -41.2889 7)\n"
            + "-41,174,\"LINESTRING (174 -41, 174 41)\"\n-41,174,\n-41,174,POINT (174\n";
        CsvRow[] rows = Transform(Table, ToNztm).Rows;
        AssertNear([2193, .. WellingtonInNztm, 7], NumbersIn(rows[0].Text("geom")), 1e-3);
        Assert.Matches(
            "^ok;geom, vertex 2: outside[^|]*;ok;geom 'POINT .174' is not WKT$", string.Join(';', rows.Select(row => row.Text("status"))));
        Assert.Contains("not converted", Transform("lat,lon,geom\n-41,174,0101000020\n", ToNztm).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{"type":"Feature","properties":null,"geometry":GEOMETRY}""")]
    [InlineData("GEOMETRY")]
    [InlineData("\uFEFF\r\n GEOMETRY\r\n")]
    [InlineData("""{"features":[{"geometry":GEOMETRY,"type":"Feature"},],"type":"FeatureCollection"}""")]
    public void GeoJSON_of_any_shape_gives_a_collection(string text) => AssertNear(
        WellingtonInNztm,
        Transform(text.Replace("GEOMETRY", Wellington, StringComparison.Ordinal), ToNztm).Succeeded().Json.Features()[0].Numbers(), 1e-3);

    [Fact]
    public void A_bad_first_cell_of_WKT_fails_only_its_own_row() => Assert.Matches(
        "^the geometry is malformed[^|]*\\|no geometry\\|ok$",
        string.Join('|', Transform("name;WKT\na;unknown\nb;\nc;point(174 -41)\n", ToNztm).Rows.Select(row => row.Text("status"))));

    [Fact]
    public void GeoJSON_keeps_every_member_but_its_boxes()
    {
        const string Properties = """{"a":1.50,"b":[1,{"c":null}],"big":123456789012345678901,"name":"Ōtaki","ok":true}""";
        ToolRun run = Transform(
            $$$"""
            {"features":[{"type":"Feature","id":"x1","bbox":[0,0,1,1],"properties":{{{Properties}}},"geometry":{{{Wellington}}}},
            {"type":"Feature","properties":{"late":1},"geometry":null}],"title":"T",
            "crs":{"type":"name","properties":{"name":"EPSG:4167"}} }
            """,
            "--to",
            "NZTM");
        JsonElement[] features = run.Succeeded().Json.Features();
        Assert.Equal([Properties, """{"late":1}"""], features.Select(feature => feature.GetProperty("properties").GetRawText()));
        Assert.Equal(("x1", "T"), (features[0].GetProperty("id").GetString(), run.Json.GetProperty("title").GetString()));
        Assert.DoesNotContain("bbox", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("out.geojson", "", "status")]
    [InlineData("out.shp", "", "status")]
    [InlineData("out.shp", ",\"status\":\"Current\"", "failure")]
    public void A_feature_with_a_failing_vertex_fails_whole_and_is_reported(string output, string more, string status)
    {
        const string Road = """{"type":"LineString","coordinates":[[174,-41],[175,-41]]}""",
            Stub = """{"type":"LineString","coordinates":[[174,-41]]}""";
        ToolRun run = Transform(Collection((Road, "\"n\":1" + more), (Overseas, "\"n\":2" + more), (Stub, "\"n\":3" + more)),
            [.. ToNztm, "-o", _folder[output]]);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("line 2: feature 2: vertex 2 (151.2 -33.9): outside", run.Error, StringComparison.Ordinal);
        JsonElement[] features = ToolRun.Of("transform", _folder[output], "--to", "NZTM", "--format", "geojson").Json.Features();
        Assert.Equal([(1, 4), (2, 0), (3, 0)], features.Select(feature => (feature.Attribute("n").GetInt32(), feature.Numbers().Length)));
        Assert.Contains("vertex 2", features[1].Attribute(status).GetString(), StringComparison.Ordinal);
        Assert.Contains("malformed", features[2].Attribute(status).GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("EPSG:2193", "NZGD2000", null)]
    [InlineData("EPSG:2193", "ITRF2020@2020", "but --from says")]
    [InlineData("EPSG:2193", "EPSG:4167", "but --from says")]
    [InlineData("EPSG:2193", "WELLTM2000", "but --from says")]
    [InlineData("urn:ogc:def:crs,crs:EPSG::2193,crs:EPSG::7839", "NZTM+NZVD2009", "but --from says")]
    [InlineData("urn:ogc:def:crs:EPSG::4167", "NZTM", "but --from says")]
    [InlineData("EPSG:28356", "NZTM", "which is not NZTM2000")]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", "NZTM", null)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", null, "expected --from. WGS84 names a series")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/2193", null, null)]
    public void The_files_system_is_the_source_and_may_not_be_contradicted(string crs, string? from, string? refusal)
    {
        ToolRun run = Transform(
            $$$"""{"type":"Point","coordinates":[1748813.839,5427648.312],"crs":{"type":"name","properties":{"name":"{{{crs}}}"}} }""",
            ["--to", "EPSG:4167", "--strict", .. from is null ? [] : (string[])["--from", from]]);
        if (refusal is null)
        {
            AssertNear([174.7772, -41.2889], run.Succeeded().Json.Features()[0].Numbers(), 1e-8);
            Assert.Equal(crs.EndsWith("CRS84", StringComparison.Ordinal), run.Error.Contains("says WGS84", StringComparison.Ordinal));
        }
        else
        {
            run.Refused(refusal);
        }
    }

    [Fact]
    public void An_attribute_can_be_the_epoch()
    {
        string layer = Collection((Wellington, "\"flown\":\"2024-07-02\""), (Wellington, "\"flown\":2024.5"), (Wellington, ""),
            (Wellington, "\"flown\":\"2016-11-14\""));
        string[] options = ["--from", "ITRF2020", "--to", "NZGD2000", "--model", OfficialModel.JsonPath()];
        Transform(layer, options).Refused("epoch=NAME in --columns");
        Transform(layer, [.. options, "--columns", "epoch=flew"]).Refused("one of the attributes, 'flown'");
        ToolRun run = Transform(layer, [.. options, "--columns", "epoch=flown"]);
        AssertNear([.. WellingtonInNzgd2000, .. WellingtonInNzgd2000], run.Json.Features()[..3].SelectMany(Layers.Numbers), 1e-9);
        Assert.Equal("flown is missing", run.Json.Features()[2].Attribute("status").GetString());
        Assert.Contains("warning: Feature 4: The epoch 2016-11-14 is within a day of an earthquake", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lat,lon,height\n-41.2889,174.7772,30\n", "out.geojson")]
    [InlineData("lat,lon,height\n-41.2889,174.7772,30\n", "out.shp")]
    [InlineData("name,wkt\na,POINT Z (174.7772 -41.2889 30)\n", "out.geojson")]
    [InlineData("name,wkt\na,POINT Z (174.7772 -41.2889 30)\n", "out.shp")]
    public void What_is_written_reads_back_with_its_system_and_epoch(string table, string output)
    {
        Transform(table, "--from", "NZGD2000", "--to", "ITRF2020", "--epoch", "2024.5", "--model", "builtin", "-o", _folder[output])
            .Succeeded();
        JsonElement back = ToolRun.Of("transform", _folder[output], "--to", "NZGD2000", "--model", "builtin", "--format", "geojson",
            "--strict").Succeeded().Json.Features()[0];
        AssertNear([174.7772, -41.2889], back.Numbers()[..2], 1e-10);
        Assert.Equal(30, back.Numbers()[2], 1e-4);
        Assert.True(!table.StartsWith("lat", StringComparison.Ordinal) || Math.Abs(back.Attribute("lat").GetDouble() + 41.2889) < 1e-10);
    }

    [Fact]
    public void A_table_of_points_becomes_a_shapefile_on_its_grid()
    {
        Assert.Equal(1, Transform("code,lat,lon\n0104,-41.2889,174.7772\nB,41,174\n", [.. ToNztm, "-o", _folder["out.shp"]]).ExitCode);
        CsvRow[] rows = ToolRun.Of("transform", _folder["out.shp"], "--to", "NZTM").Succeeded().Rows;
        AssertNear(WellingtonInNztm, NumbersIn(rows[0].Text("WKT")), 1e-3);
        Assert.Equal(("0104", ""), (rows[0].Text("code"), rows[1].Text("WKT")));
    }

    [Fact]
    public void Heights_change_datum_as_a_tables_do_and_the_file_says_so()
    {
        string[] options = ["--from", "NZGD2000", "--to", "NZTM+EGM96", "--geoid", TestData.External("grids/us_nga_egm96_15.tif")];
        double expected = Transform("lat,lon,height\n-41,174,30\n", options).Succeeded().Rows[0]["height_egm96"];
        Transform("wkt\nPOINT Z (174 -41 30)\n", [.. options, "-o", _folder["out.shp"]]).Succeeded();
        ToolRun back = ToolRun.Of("transform", _folder["out.shp"], "--to", "NZTM+EGM96", "--strict").Succeeded();
        Assert.Equal(expected, NumbersIn(back.Rows[0].Text("WKT"))[2], 1e-5);
        Transform("lat,lon,height\n-41,174,30\n", [.. options, "-o", _folder["out.shp"]]).Succeeded();
        back = ToolRun.Of("transform", _folder["out.shp"], "--to", "NZTM+EGM96", "--strict").Succeeded();
        Assert.Equal(expected, NumbersIn(back.Rows[0].Text("WKT"))[2], 1e-5);
        Transform("wkt\nPOINT (174 -41)\n", [.. options, "--strict"]).Refused("no Z");
    }

    [Theory]
    [InlineData("--epoch", "2020")]
    [InlineData("--factors", "true")]
    [InlineData("--angles", "dd.mmss")]
    [InlineData("--inverse", "exact")]
    [InlineData("--model", "builtin")]
    [InlineData("--sheet", "A")]
    public void An_option_with_no_effect_stops_a_strict_run_before_any_part_is_written(string option, string value)
    {
        Transform(Wellington, [.. ToNztm, option, value, "--strict", "-o", _folder["out.shp"]]).Refused($"{option} had no effect");
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void The_plan_is_explained_and_areas_can_be_left()
    {
        JsonElement plan = Transform(Parcels, "--to", "NZTM", "--explain", "--json").Succeeded().Json;
        Assert.Equal(("GeoJSON", "EPSG:4167"), (plan.GetProperty("format").GetString(), plan.GetProperty("from").GetString()));
        Assert.Equal(4, Transform(Overseas, [.. ToNztm, "--allow-outside"]).Succeeded().Json.Features()[0].Numbers().Length);
    }

    [Fact]
    public void A_shapefiles_parts_are_written_all_or_not_at_all_and_never_over_an_input()
    {
        string[] toFile = ["--from", "NZGD2000", "--to", "NZTM", "-o", _folder["out.shp"]];
        Transform(Parcels, toFile).Succeeded();
        _folder.Write("out.qix", "an index of the old shapes");
        string[] before = Contents();
        Transform(Collection((Wellington, ""), ("""{"type":"LineString","coordinates":[[174,-41],[175,-41]]}""", "")), toFile)
            .Refused("second kind");
        Transform(Collection((Wellington, $"\"note\":\"{new string('ā', 128)}\"")), toFile).Refused("256 bytes long");
        Transform(Collection((Wellington, ""), (Wellington, ""))[..^9], toFile).Refused("cut short");
        Transform(Overseas, toFile).Refused("left as it was");
        Transform(Collection((Wellington, ""), ("null", ""), ("7", "")), [.. toFile, "--strict"]).Refused("failed");
        Assert.All((string[])["out.shp", "out.dbf", "out.prj"], part =>
            ToolRun.Of("transform", _folder["out.shp"], "--to", "NZGD2000", "-o", _folder[part]).Refused("it is an input"));
        Assert.Equal(before, Contents());

        Transform(Wellington, toFile).Succeeded();
        Assert.Equal(
            ["out.cpg", "out.dbf", "out.prj", "out.shp", "out.shx"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());

        string[] Contents() =>
            [.. Directory.GetFiles(_folder.Root).Order().Select(path => path + System.Convert.ToHexString(File.ReadAllBytes(path)))];
    }

    private static ToolRun Transform(string input, params string[] options) => ToolRun.WithInput(input, ["transform", "-", .. options]);

    private static double[] NumbersIn(string wkt) =>
        JsonElement.Parse($"[{string.Join(',', wkt.Split(' ', '(', ')', ',', '=', ';').Where(word => word.Any(char.IsAsciiDigit)))}]")
            .Numbers();
}
