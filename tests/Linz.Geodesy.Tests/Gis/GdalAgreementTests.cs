using System.Text.Json;

namespace Linz.Geodesy.Tests.Gis;

public sealed class GdalAgreementTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("nz_waca_adjustments")]
    [InlineData("nz_pa_points_topo_150k")]
    public void GDAL_reads_all_three_forms_as_its_own_reprojection(string layer)
    {
        string source = TestData.External($"gis/{layer}.shp");
        JsonElement[] expected = Layers.ByGdal(source, "-s_srs", "EPSG:4167", "-t_srs", "EPSG:2193").Features();
        foreach (string form in (string[])["shp", "geojson", "csv"])
        {
            ToolRun.Of("transform", source, "--from", "NZGD2000", "--to", "NZTM2000", "--strict", "-o", _folder[$"out.{form}"]).Succeeded();
            JsonElement read = Layers.ByGdal(_folder[$"out.{form}"]);
            Assert.Equal(expected.Length, read.Features().Length);
            Assert.True(form == "csv" || read.GetProperty("crs").ToString().Contains("EPSG::2193", StringComparison.Ordinal));
            Assert.All(expected.Zip(read.Features()), pair =>
            {
                Assert.Equal(pair.First.Numbers().Length, pair.Second.Numbers().Length);
                Assert.True(form == "csv"
                    ? pair.First.GetProperty("properties").EnumerateObject()
                        .All(own => pair.Second.Attribute(own.Name).ToString() == own.Value.ToString())
                    : JsonElement.DeepEquals(pair.First.GetProperty("properties"), pair.Second.GetProperty("properties")));
            });
            Measured.AtMost(
                0.1, expected.SelectMany(Layers.Numbers).Zip(read.Features().SelectMany(Layers.Numbers), (a, b) => Math.Abs(a - b))
                    .Max() * 1000, "mm");
        }

        // All but the date at its head.
        Assert.Equal(File.ReadAllBytes(Path.ChangeExtension(source, ".dbf"))[4..], File.ReadAllBytes(_folder["out.dbf"])[4..]);
    }

    [Fact]
    public void Types_macrons_holes_and_heights_survive_a_shapefile_either_way()
    {
        string source = _folder.Write("parcels.geojson", Layers.Parcels);
        JsonElement expected = Layers.ByGdal(source, "-t_srs", "EPSG:2193");
        ToolRun.Of("transform", source, "--to", "NZTM2000", "-o", _folder["ours.shp"]).Succeeded();
        AssertSame(expected, Layers.ByGdal(_folder["ours.shp"]));

        Peer.Gdal(_folder.Root, "ogr2ogr", "-lco", "ENCODING=UTF-8", "theirs.shp", source);
        AssertSame(expected, ToolRun.Of("transform", _folder["theirs.shp"], "--to", "NZTM2000", "--format", "geojson").Succeeded().Json);
    }

    [Theory]
    [InlineData("POINT M (174 -41 7)", "POINTM")]
    [InlineData("MULTIPOINT Z ((174 -41 1),(175 -40 2))", "MULTIPOINTZ")]
    [InlineData("MULTILINESTRING ZM ((174 -41 1 5,175 -40 2 6),(170 -45 3 7,171 -44 4 8))", "ARCZM")]
    [InlineData("POLYGON M ((174 -41 1,175 -40 2,175 -41 3,174 -41 1))", "POLYGONM")]
    public void Every_type_of_shape_is_written_as_GDAL_writes_it(string wkt, string type)
    {
        string table = _folder.Write("shapes.csv", $"WKT,name\n\"{wkt}\",a\n,b\n\"{wkt}\",c\n");
        Peer.Gdal(_folder.Root, "ogr2ogr", "-a_srs", "EPSG:4167", "-lco", $"SHPT={type}", "-select", "name", "theirs.shp", table);
        ToolRun.Of("transform", table, "--from", "NZGD2000", "--to", "NZGD2000", "-o", _folder["ours.shp"]).Succeeded();
        ToolRun.Of("transform", _folder["theirs.shp"], "--to", "NZGD2000", "-o", _folder["again.shp"]).Succeeded();
        Assert.All((string[])["ours.shp", "again.shp", "ours.shx"], name =>
            Assert.Equal(File.ReadAllBytes(_folder[$"theirs{name[^4..]}"]), File.ReadAllBytes(_folder[name])));
    }

    [Theory]
    [InlineData("-lco", "ENCODING=ISO-8859-13", "Ātea")]
    [InlineData("-lco", "ENCODING=LDID/87", "Café")]
    public void A_shapefiles_encoding_is_read_and_kept(string option, string encoding, string name)
    {
        string source = _folder.Write("a.geojson", Layers.Collection((Layers.Wellington, $"\"name\":\"{name}\"")));
        Peer.Gdal(_folder.Root, "ogr2ogr", option, encoding, "theirs.shp", source);
        string[] convert = ["transform", _folder["theirs.shp"], "--from", "NZGD2000", "--to", "NZTM"];
        Assert.Equal(name, ToolRun.Of(convert).Succeeded().Rows[0].Text("name"));
        ToolRun.Of([.. convert, "-o", _folder["ours.shp"]]).Succeeded();
        Assert.Equal(name, Layers.ByGdal(_folder["ours.shp"]).Features()[0].Attribute("name").GetString());
    }

    [Fact]
    public void An_outline_across_180_degrees_survives_a_projected_shapefile()
    {
        const string Outline = """{"type":"Polygon","coordinates":[[[179,-44],[179,-43],[184,-43],[184,-44],[179,-44]]]}""";
        string source = _folder.Write("a.geojson", Layers.Collection((Outline, "")));
        ToolRun.Of("transform", source, "--from", "NZGD2000", "--to", "NZCS2000", "-o", _folder["shelf.shp"]).Succeeded();
        Layers.AssertNear(
            Layers.ByGdal(source, "-s_srs", "EPSG:4167", "-t_srs", "EPSG:3851").Features()[0].Numbers(),
            Layers.ByGdal(_folder["shelf.shp"]).Features()[0].Numbers(), 1e-4);
        ToolRun.Of("transform", _folder["shelf.shp"], "--to", "EPSG:4167", "-o", _folder["back.shp"]).Succeeded();
        Layers.AssertNear(JsonElement.Parse(Outline).Numbers(), Layers.ByGdal(_folder["back.shp"]).Features()[0].Numbers(), 1e-9);
    }

    private static void AssertSame(JsonElement expected, JsonElement actual)
    {
        Assert.Equal(expected.Features().Length, actual.Features().Length);
        foreach ((JsonElement one, JsonElement other) in expected.Features().Zip(actual.Features()))
        {
            Assert.True(JsonElement.DeepEquals(one.GetProperty("properties"), other.GetProperty("properties")), other.ToString());
            Assert.Equal(
                one.GetProperty("geometry").ToString().Count('['.Equals), other.GetProperty("geometry").ToString().Count('['.Equals));
            Layers.AssertNear(one.Numbers(), other.Numbers(), 1e-4);
        }
    }
}
