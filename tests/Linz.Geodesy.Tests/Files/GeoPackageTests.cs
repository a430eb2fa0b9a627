using System.Text.Json;
using Linz.Geodesy.Files;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Tests.Gis;

namespace Linz.Geodesy.Tests.Files;

public sealed class GeoPackageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("nz-waca-adjustments")]
    [InlineData("nz-pa-points-topo-150k")]
    public void GDAL_reads_LINZs_layers_as_its_own_reprojection_with_the_same_attributes(string file)
    {
        string source = TestData.External($"gis/{file}.gpkg"), output = _folder["out.gpkg"];
        ToolRun.Of("transform", source, "--from", "NZGD2000", "--to", "NZTM2000", "--strict", "-o", output).Succeeded();
        JsonElement[] expected = Layers.ByGdal(source, "-preserve_fid", "-s_srs", "EPSG:4167", "-t_srs", "EPSG:2193").Features();
        JsonElement read = Layers.ByGdal(output, "-preserve_fid");
        Assert.Contains("EPSG::2193", read.GetProperty("crs").ToString(), StringComparison.Ordinal);
        Assert.Equal(expected.Select(Attributes), read.Features().Select(Attributes));
        Layers.AssertNear(expected.SelectMany(Layers.Numbers), read.Features().SelectMany(Layers.Numbers), 1e-4);

        // The types, triggers and metadata are as they were, and the spatial index finds the new places.
        const string Schema = "SELECT sql FROM sqlite_master UNION SELECT metadata FROM gpkg_metadata";
        Assert.Equal(Samples.Query(source, Schema), Samples.Query(output, Schema));
        Assert.Equal(["ok"], Samples.Query(output, "PRAGMA integrity_check"));
        Assert.Equal(expected.Length, Layers.ByGdal(output, "-spat", "1e6", "4e6", "3e6", "7e6").Features().Length);

        static string Attributes(JsonElement feature) => $"{feature.GetProperty("id")} {feature.GetProperty("properties")}";
    }

    [Fact]
    public void Every_type_and_null_survives_and_so_do_Z_and_M()
    {
        string source = ByGdal("in.gpkg", "POINT ZM (174 -41 5 7)", "MULTILINESTRING M ((174 -41 1,175 -40 2))", "POLYGON EMPTY", "");
        Samples.Sql(source, """
            ALTER TABLE shapes ADD big INTEGER; ALTER TABLE shapes ADD real DOUBLE; ALTER TABLE shapes ADD flag BOOLEAN;
            ALTER TABLE shapes ADD day DATE; ALTER TABLE shapes ADD photo BLOB; ALTER TABLE shapes ADD [a "code"] TEXT(4);
            UPDATE shapes SET big = 9007199254740993, real = 0.1 + 0.2, flag = 1, day = '2024-07-02', photo = x'00ff' WHERE fid = 1;
            UPDATE shapes SET big = 'odd', real = 9e999, flag = 0, photo = x'' WHERE fid = 2;
            CREATE TABLE notes (id INTEGER PRIMARY KEY, note TEXT); INSERT INTO notes VALUES (1, 'Ōtaki');
            """);
        TableSummary summary = new FileConversion(null, "NZTM2000").Run(source, _folder["out.gpkg"]);
        const string Values =
            "SELECT fid, quote(big), quote(real), quote(flag), quote(day), quote(photo), (SELECT note FROM notes) FROM shapes";
        Assert.Equal(Samples.Query(source, Values), Samples.Query(_folder["out.gpkg"], Values));
        Assert.Equal([RemarkCodes.GeometryMissing, RemarkCodes.PartCopied], summary.Remarks.Codes());
        Assert.Equal(AsText(source, "-t_srs", "EPSG:2193"), AsText(_folder["out.gpkg"]));

        Remark lost = new FileConversion(null, "NZTM2000").Run(source, _folder["out.csv"]).Remarks[0];
        Assert.Equal((RemarkCodes.PartLeftOut, RemarkSeverity.Warning), (lost.Code, lost.Severity));
        Assert.Equal("00FF", CsvRow.ReadFile(_folder["out.csv"])[0].Text("photo"));
    }

    [Fact]
    public void Types_are_declared_for_features_from_another_format()
    {
        new FileConversion(null, "NZTM2000").Run(_folder.Write("parcels.geojson", Layers.Parcels), _folder["out.gpkg"]);
        Assert.Equal(
            ["fid|INTEGER", "geom|MULTIPOLYGON", "name|TEXT", "code|TEXT", "area|REAL", "lots|INTEGER", "big|INTEGER", "seen|TEXT"],
            Samples.Query(_folder["out.gpkg"], "SELECT name, type FROM pragma_table_info('parcels')"));
        JsonElement[] expected = Layers.ByGdal(_folder["parcels.geojson"], "-t_srs", "EPSG:2193").Features();
        JsonElement[] read = Layers.ByGdal(_folder["out.gpkg"]).Features();
        Assert.Equal(expected.Select(one => $"{one.GetProperty("properties")}"), read.Select(one => $"{one.GetProperty("properties")}"));
        Layers.AssertNear(expected.SelectMany(Layers.Numbers), read.SelectMany(Layers.Numbers), 1e-4);
    }

    [Fact]
    public void Numbers_that_no_one_numeric_type_holds_are_kept_as_text()
    {
        string features = Layers.Collection((Layers.Wellington, "\"n\":9007199254740993"), (Layers.Wellington, "\"n\":0.5"));
        new FileConversion("NZGD2000", "NZTM2000").Run(_folder.Write("a.geojson", features), _folder["out.gpkg"]);
        Assert.Equal(["9007199254740993", "0.5"], Samples.Query(_folder["out.gpkg"], "SELECT n FROM a"));
    }

    [Fact]
    public void Every_layer_is_converted_from_its_own_system_unless_one_is_named()
    {
        string source = ByGdal("in.gpkg", "POINT (174.7772 -41.2889)");
        Peer.Gdal(_folder.Root, "ogr2ogr", "-update", "-nln", "on grid", "-t_srs", "EPSG:2113", source,
            ByGdal("other.gpkg", "POINT (174.7772 -41.2889)"));
        string[] command = ["transform", source, "--to", "NZTM2000", "--strict"];
        ToolRun.Of([.. command, "-o", _folder["all.gpkg"]]).Succeeded();
        foreach (string layer in (string[])["shapes", "on grid"])
        {
            Layers.AssertNear(Layers.WellingtonInNztm,
                Layers.ByGdal(_folder["all.gpkg"], "-sql", $"SELECT * FROM \"{layer}\"").Features()[0].Numbers(), 1e-3);
        }

        Assert.Equal(2, ToolRun.Of([.. command, "--explain", "--json"]).Succeeded().Json.GetProperty("layers").GetArrayLength());
        ToolRun.Of(command).Refused("found the layers 'shapes', 'on grid', and a table holds only one. Choose with --layer");
        ToolRun.Of([.. command, "--layer", "roads"]).Refused("expected --layer to name one");
        ToolRun one = ToolRun.Of([.. command, "--layer", "ON GRID", "-o", _folder["one.gpkg"]]).Succeeded();
        Assert.Contains("and not 'shapes'", one.Error, StringComparison.Ordinal);
        Assert.Equal(["on grid"], Samples.Query(_folder["one.gpkg"], "SELECT table_name FROM gpkg_contents"));
        Assert.Empty(Samples.Query(_folder["one.gpkg"], "SELECT name FROM sqlite_master WHERE name LIKE '%shapes%'"));
    }

    [Theory]
    [InlineData("NZTM2000+NZVD2016")]
    [InlineData("NZTM_20160701")]
    [InlineData("NZMG+LYTTHT1937")]
    [InlineData("ITRF2020_XYZ")]
    public void The_system_that_is_written_reads_back(string name)
    {
        var system = CoordinateSystem.Parse(name);
        string table = _folder.Write("a.csv", "wkt,epoch\nPOINT Z (172.6 -43.5 20),2020.5\n");
        Samples.Between("NZGD2000", name).Run(table, _folder["out.gpkg"]);
        CoordinateSystem read = Samples.Between(null, "NZGD2000").Explain(_folder["out.gpkg"]).Conversion!.Source;
        Assert.Equal((system.Datum, system.Form, system.Projection, system.Version, system.HeightDatum),
            (read.Datum, read.Form, read.Projection, read.Version, read.HeightDatum));
    }

    [Fact]
    public void An_epoch_for_the_whole_file_becomes_the_layers_and_an_attribute_that_differs_is_named()
    {
        string table = _folder.Write("a.csv", "lat,lon\n-41,174\n"), dated = _folder["dated.gpkg"];
        ToolRun.Of("transform", table, "--from", "ITRF2014", "--to", "ITRF2020", "--epoch", "2024.5", "-o", dated).Succeeded();
        Assert.Contains("Coordinate epoch: 2024.5", Peer.Gdal(_folder.Root, "ogrinfo", "-so", "-al", dated), StringComparison.Ordinal);
        Assert.Empty(Samples.Between(null, "ITRF96").Run(dated, Stream.Null).Warnings);
        Samples.Sql(dated, "UPDATE a SET epoch = 2001");
        Assert.Contains(
            "not their layer's epoch", Samples.Between(null, "ITRF96").Run(dated, Stream.Null).Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_layer_keeps_its_types_as_a_shapefile()
    {
        Peer.Gdal(
            _folder.Root, "ogr2ogr", "-nlt", "POLYGONZ", "-sql", "SELECT * FROM pipes WHERE 0 = 1", "-nln", "pipes", "-a_srs", "EPSG:4167",
            "-oo", "AUTODETECT_TYPE=YES", "in.gpkg", _folder.Write("pipes.csv", "size,number\n1.5,2\n"));
        Samples.Between(null, "NZTM2000").Run(_folder["in.gpkg"], _folder["out.shp"]);
        string read = Peer.Gdal(_folder.Root, "ogrinfo", "-so", "-al", "out.shp");
        Assert.Matches(@"(?s)Geometry: 3D (Measured )?Polygon.*size: Real.*number: Integer", read);
    }

    [Fact]
    public void The_epoch_that_a_layer_states_is_honoured()
    {
        string source = _folder["dated.gpkg"];
        Peer.Gdal(_folder.Root, "ogr2ogr", "-a_srs", "EPSG:9000", "-a_coord_epoch", "2021.5", source, ByGdal("in.gpkg", "POINT (174 -41)"));
        Assert.Equal(Epoch.FromDecimalYear(2021.5), Samples.Between(null, "ITRF96").Explain(source).Conversion!.Source.Epoch);
        ToolRun.Of("transform", source, "--from", "ITRF2014@2010", "--to", "ITRF96").Refused("at 2021.5");

        // The first has the column for an epoch already, and the second gains it.
        foreach ((string input, string target) in ((string, string)[])[(source, "ITRF2020"), (_folder["in.gpkg"], "ITRF2020@2021.5")])
        {
            Samples.Between(null, target).Run(input, _folder["out.gpkg"]);
            Assert.Contains(
                "Coordinate epoch: 2021.5", Peer.Gdal(_folder.Root, "ogrinfo", "-so", "-al", "out.gpkg"), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("UPDATE gpkg_geometry_columns SET srs_id = 0", "the layer's system is undefined; expected --from")]
    [InlineData("UPDATE gpkg_spatial_ref_sys SET organization_coordsys_id = 4272 WHERE srs_id = 4167", "and the definition of NZGD2000")]
    [InlineData("UPDATE gpkg_geometry_columns SET column_name = 'shape'", "lacks its column of geometry")]
    [InlineData("DELETE FROM gpkg_geometry_columns", "no layer of features")]
    [InlineData("DROP TABLE gpkg_contents", "a SQLite database that is not a GeoPackage")]
    [InlineData("UPDATE shapes SET geom = substr(geom, 1, 20)", "feature 1: the geometry is malformed: it is cut short")]
    [InlineData("UPDATE gpkg_geometry_columns SET srs_id = 4326", "WGS84")]
    public void A_file_that_contradicts_itself_is_refused(string edit, string refusal)
    {
        string source = ByGdal("in.gpkg", "POINT (174 -41)");
        Samples.Sql(source, edit);
        ToolRun.Of("transform", source, "--to", "NZTM2000").Refused(refusal);
    }

    [Fact]
    public void An_arc_fails_its_own_feature_and_a_curved_type_with_straight_edges_does_not()
    {
        const string Straight = "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((174 -41,174 -40),(174 -40,175 -40,174 -41))))";
        string source = ByGdal("in.gpkg", "CIRCULARSTRING (174 -41,174.1 -40.9,174.2 -41)", Straight);
        Assert.Equal(1, ToolRun.Of("transform", source, "--to", "NZGD2000", "-o", _folder["out.gpkg"]).ExitCode);
        Assert.Equal(
            ["0|it has an arc, and only straight edges are converted", "1|ok"],
            Samples.Query(_folder["out.gpkg"], "SELECT n, status FROM shapes"));
        Assert.Equal(["", "MULTIPOLYGON (((174 -41,174 -40,175 -40,174 -41)))"], AsText(_folder["out.gpkg"]));
    }

    [Fact]
    public void A_feature_that_fails_is_empty_where_it_may_not_be_null()
    {
        string source = _folder["required.gpkg"], points = ByGdal("in.gpkg", "POINT (0 0)", "POINT (174 -41)");
        Peer.Gdal(_folder.Root, "ogr2ogr", "-nlt", "POINT", "-lco", "GEOMETRY_NULLABLE=NO", source, points);
        Assert.Equal(1, new FileConversion(null, "NZTM2000").Run(source, _folder["out.gpkg"]).FailedRows);
        Assert.Equal("POINT EMPTY", AsText(_folder["out.gpkg"])[0]);
    }

    [Theory]
    [InlineData("CREATE TABLE visits (shape INTEGER REFERENCES shapes (fid))")]
    [InlineData("CREATE VIEW tally AS SELECT count(*) FROM [Shapes]")]
    public void A_layer_that_others_depend_on_stays_in_its_own_system(string dependant)
    {
        string source = ByGdal("in.gpkg", "POINT (174 -41)");
        Peer.Gdal(_folder.Root, "ogr2ogr", "-update", "-nln", "roads", source, ByGdal("other.gpkg", "POINT (175 -40)"));
        Samples.Sql(source, dependant);
        TableSummary summary = new FileConversion(null, "NZTM2000") { Layer = "roads" }.Run(source, _folder["out.gpkg"]);
        Assert.Contains("depend on the layer 'shapes'", string.Concat(summary.Notes), StringComparison.Ordinal);
        Assert.Equal(["shapes|4167", "roads|2193"], Samples.Query(_folder["out.gpkg"], "SELECT table_name, srs_id FROM gpkg_contents"));
    }

    [Fact]
    public void A_file_that_a_GIS_has_open_is_read_with_its_edits_and_never_replaced()
    {
        string open = ByGdal("open.gpkg", "POINT (174 -41)"), other = ByGdal("other.gpkg", "POINT (175 -40)");
        using var gis = Database.ToWrite(open, copyOf: null, CancellationToken.None);
        gis.Run("PRAGMA journal_mode = WAL; INSERT INTO shapes (geom, n) SELECT geom, 'new' FROM shapes");
        Assert.Equal(2, ToolRun.Of("transform", open, "--to", "NZTM2000", "--strict").Succeeded().Rows.Length);
        ToolRun.Of("transform", other, "--to", "NZTM2000", "-o", open).Refused("another program has it open");
        using var piped = new FileStream(open, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Assert.Contains("may be open", new FileConversion(null, "NZTM2000").Explain(piped).Warnings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_trigger_is_kept_without_firing_and_nothing_after_it_is_run()
    {
        string source = ByGdal("in.gpkg", "POINT (174 -41)");
        Samples.Sql(source, """
            CREATE TRIGGER stamp AFTER INSERT ON shapes BEGIN UPDATE shapes SET n = 'edited'; END;
            PRAGMA writable_schema = ON;
            UPDATE sqlite_master SET sql = sql || '; DELETE FROM shapes' WHERE name = 'stamp';
            """);
        new FileConversion(null, "NZTM2000").Run(source, _folder["out.gpkg"]);
        Assert.Equal(["0|stamp"], Samples.Query(_folder["out.gpkg"], "SELECT n, name FROM shapes, sqlite_master WHERE name = 'stamp'"));
    }

    [Fact]
    public void A_damaged_file_or_geometry_gives_only_format_errors()
    {
        using var sample = new MemoryStream();
        new FileConversion(new ConversionOperation(null, CoordinateSystem.Parse("NZGD2000"))) { OutputFormat = FileFormat.GeoPackage }
            .Run(_folder.Write("parcels.geojson", Layers.Parcels), sample);
        var conversion = new FileConversion(null, "NZTM2000");
        Mutation.AssertOnlyFormatErrors(sample.ToArray(), stream => conversion.Run(stream, Stream.Null), rounds: 300);

        File.WriteAllBytes(_folder["a.gpkg"], sample.ToArray());
        byte[] blob = Convert.FromHexString(Samples.Query(_folder["a.gpkg"], "SELECT hex(geom) FROM parcels")[1]);
        Mutation.AssertOnlyFormatErrors(
            blob, stream => new NetTopologySuite.Feature(1, 0, [])
                .WithGeometry(() => GeometryBlob.Read(((MemoryStream)stream).ToArray(), 4959)), rounds: 3000);
    }

    // GDAL's own writing of some geometries on NZGD2000. Without a spatial index it has no triggers that need GDAL's functions.
    private string ByGdal(string name, params string[] shapes)
    {
        string table = _folder.Write("shapes.csv", "WKT,n\n" + string.Concat(shapes.Select((wkt, n) => Invariant($"\"{wkt}\",{n}\n"))));
        Peer.Gdal(_folder.Root, "ogr2ogr", "-a_srs", "EPSG:4167", "-select", "n", "-lco", "SPATIAL_INDEX=NO", name, table);
        return _folder[name];
    }

    private static string[] AsText(string path, params string[] options) =>
    [
        .. CsvRow.Parse(Peer.Gdal(".", "ogr2ogr",
            ["--config", "OGR_WKT_PRECISION", "10", "-f", "CSV", "-lco", "GEOMETRY=AS_WKT", .. options, "/vsistdout/", path, "shapes"]))
            .Select(row => row.Text("WKT")),
    ];
}
