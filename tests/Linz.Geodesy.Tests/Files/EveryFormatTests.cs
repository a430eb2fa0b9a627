using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Linz.Geodesy.Files;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Tests.Gis;

namespace Linz.Geodesy.Tests.Files;

/// <summary>The same points, in every format that is read, must meet the same plan.</summary>
public sealed class EveryFormatTests : IDisposable
{
    private static readonly GeodeticPosition[] Places =
    [
        GeodeticPosition.FromDegrees(-41.25, 174.75, 30), GeodeticPosition.FromDegrees(-42.4, 173.7, 120.5),
        GeodeticPosition.FromDegrees(-45.875, 170.5, 381.25),
    ];

    private readonly TempFolder _folder = new();

    public static TheoryData<string, string> Jobs => new()
    {
        { "--from ITRF2014@2024.5 --to NZTM2000+NZVD2016", "model-used" },
        { "--from ITRF2014@2016-11-14 --to NZTM2000 --epoch 2020", "model-used near-earthquake option-unused" },
        { "--from ITRF2014@2024.5 --to EPSG:4959 --as geocentric", "form-differs model-used" },
        { "--from ITRF2014@2024.5 --to ITRF2020 --as NZTM2000 --inverse one-step", "grid-foreign option-unused" },
        { "--from ITRF2014@2024.5 --to NZMG --model builtin", "heights-assumed model-unofficial" },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Every_format_gives_the_same_coordinates_and_remarks(string options, string codes)
    {
        Dictionary<string, string> files = Files();
        Assert.Equal(FileFormat.All.Where(format => format.CanRead).Select(format => format.Title).Order(), files.Keys.Order());
        string[] job = options.Split(' ');
        double[]? first = null;
        foreach ((string format, string path) in files)
        {
            var remarks = new List<Remark>();
            CsvRow[] rows = Convert(path, job, remarks);
            double[] numbers = [.. rows.SelectMany(Coordinates)];
            Assert.Equal(9, numbers.Length);
            Layers.AssertNear(first ??= numbers, numbers, 2e-5);

            // A file with dates of its own is told that the epoch after @ overrides them.
            Assert.Equal(
                $"{format}: {codes}", $"{format}: {string.Join(' ', remarks.Codes().Where(code => code != RemarkCodes.EpochFixed))}");
        }
    }

    [Fact]
    public void Every_format_that_is_written_holds_what_PROJ_gives()
    {
        string pipeline = "+proj=pipeline +step +proj=cart +ellps=GRS80 +step +proj=helmert +x=0.0064 +y=0.00399 +z=-0.01427 +s=0.00108901 "
            + "+rx=-0.00016508 +ry=0.00026897 +rz=0.00011984 +dx=0.00079 +dy=-0.0006 +dz=-0.00144 +ds=-0.00007201 +drx=-0.00001347 "
            + "+dry=0.00001514 +drz=0.00001973 +t_epoch=2000 +convention=position_vector +step +inv +proj=cart +ellps=GRS80 "
            + $"+step +inv +proj=defmodel +model={OfficialModel.JsonPath()} "
            + $"+step +proj=vgridshift +grids={TestData.External("grids/nz_linz_nzgeoid2016.tif")} +multiplier=-1 "
            + "+step +proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80";
        GeodeticPosition[] land = [.. Conversions.Points.OnLand(500)];
        string Lines(char separator) => string.Concat(
            land.Select(at => Invariant($"{at.LongitudeDegrees:F10}{separator}{at.LatitudeDegrees:F10}{separator}{at.HeightMetres:F4}\n")));
        double[] expected =
        [
            .. Conversions.Points.Parse(
                Peer.ProjIn(TestData.External("nzgd2000/proj"), "cct", Lines(' '), ["-d", "6", "-t", "2026.5", .. pipeline.Split(' ')]))
                .SelectMany(point => point[..3]),
        ];
        string table = _folder.Write("land.csv", "lon,lat,height\n" + Lines(','));
        var store = new ModelStore(_folder["none"], TestData.External("nzgd2000/proj"), TestData.External("grids"));
        var target = CoordinateSystem.Parse("NZTM2000+NZVD2016");
        var conversion = new FileConversion(new ConversionOperation(CoordinateSystem.Parse("ITRF2014@2026.5"), target) { Models = store });
        foreach (FileFormat format in FileFormat.All.Where(format => format.CanWrite))
        {
            string path = _folder[$"out{format.Extensions[0]}"];
            Assert.Equal(land.Length, conversion.Run(table, path).Rows);
            JsonElement[] features = Layers.ByGdal(path, format == FileFormat.Csv ? ["-oo", "AUTODETECT_TYPE=YES"] : []).Features();
            IEnumerable<double> found = format.IsText
                ? features.SelectMany(
                    feature => ((string[])["easting", "northing", "height_nzvd2016"]).Select(name => feature.Attribute(name).GetDouble()))
                : features.SelectMany(Layers.Numbers);
            Assert.Equal(expected.Length, found.Count());
            Measured.AtMost(0.1, 1000 * expected.Zip(found, (theirs, ours) => Math.Abs(theirs - ours)).Max(), $"{format}, mm");
        }
    }

    [Theory]
    [InlineData("a.las", "LASF\0\0\0\0", "a LAS or LAZ point cloud")]
    [InlineData("a.csv", "II*\0\b\0\0\0", "a GeoTIFF")]
    [InlineData("a.dxf", "999\r\nlat,lon\r\n  0\r\nSECTION\r\n  2\r\nHEADER\r\n", "a DXF")]
    [InlineData("a.kml", "<?xml version=\"1.0\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">", "KML")]
    [InlineData("a.json", "{\"geometryType\":\"esriGeometryPoint\",\"features\":[]}", "Esri's JSON")]
    [InlineData("a.fgb", "fgb\u0003fgb\0", "FlatGeobuf")]
    [InlineData("a.gdb/a00000001.gdbtable", "\u0003\0\0\0", "a File Geodatabase")]
    public void A_format_that_is_not_read_is_named(string name, string content, string format)
    {
        _folder.Write(name, content);
        ToolRun.Of("transform", _folder[name.Split('/')[0]], "--from", "NZGD2000", "--to", "NZTM2000").Refused($"found {format}");
    }

    [Fact]
    public void A_gzipped_GeoPackage_is_named()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write("SQLite format 3\0"u8);
        }

        ToolRun.Start(["transform", "-", "--to", "NZTM2000"], packed.ToArray()).Refused("found a gzipped GeoPackage");
    }

    [Fact]
    public void An_OpenDocument_spreadsheet_is_named() =>
        ToolRun.Start(["transform", "-", "--to", "NZTM2000"], Samples.Zip(("mimetype", [1]), ("content.xml", [1]))).Refused("OpenDocument");

    [Theory]
    [InlineData("doc.kml", "found KML")]
    [InlineData("roads.gdb/a00000001.gdbtable", "found a File Geodatabase")]
    [InlineData("marks.gpkg", "found a zipped GeoPackage")]
    [InlineData("marks.csv", "Unpack it")]
    public void A_zip_of_something_else_is_named(string inside, string refusal) =>
        ToolRun.Start(["transform", "-", "--to", "NZTM2000"], Samples.Zip((inside, [1]))).Refused(refusal);

    // The numbers of a row's position, from its columns or its well-known text.
    private static IEnumerable<double> Coordinates(CsvRow row)
    {
        if (row.Headings.FirstOrDefault(heading => heading.Equals("wkt", StringComparison.OrdinalIgnoreCase)) is { } wkt)
        {
            return JsonElement.Parse($"[{row.Text(wkt).Split('(', ')')[1].Replace(' ', ',')}]").Numbers();
        }

        string[] headings = row.Headings.Contains("easting")
            ? ["easting", "northing", row.Headings.First(heading => heading.StartsWith("height", StringComparison.Ordinal))]
            : ["x", "y", "z"];
        return headings.Select(heading => row[heading]);
    }

    private static CsvRow[] Convert(string path, string[] job, List<Remark> remarks)
    {
        string? Option(string name) => Array.IndexOf(job, name) is >= 0 and var index ? job[index + 1] : null;
        var store = ModelStore.FromEnvironment(SharedModels.Variables.GetValueOrDefault);
        var operation = new ConversionOperation(CoordinateSystem.Parse(Option("--from")!), CoordinateSystem.Parse(Option("--to")!))
        {
            Models = new ModelChoice { Path = Option("--model"), Store = store },
            Epoch = Option("--epoch") is { } epoch ? Epoch.Parse(epoch) : null,
            OutputForm = Option("--as") is { } form ? PositionForm.Parse(form) : null,
            Options = new() { Inverse = Option("--inverse") is null ? null : Geodesy.Nzgd2000.InverseMethod.OneStep },
        };
        using var output = new MemoryStream();
        remarks.AddRange(new FileConversion(operation) { OutputFormat = FileFormat.Csv }.Run(path, output).Remarks);
        string text = Encoding.UTF8.GetString(output.ToArray());
        Assert.Equal(text, SharedModels.Run("", ["transform", path, .. job, "--format", "csv"]).Succeeded().Output);
        return CsvRow.Parse(text);
    }

    // Each by its format's title. GDAL writes those that are not text.
    private Dictionary<string, string> Files()
    {
        string Each(Func<GeodeticPosition, int, FormattableString> line) =>
            string.Concat(Places.Select((at, i) => Invariant(line(at, i)) + "\n"));
        string table = _folder.Write(
            "a.csv", "code,lat,lon,height\n" + Each((at, i) => $"P{i},{at.LatitudeDegrees},{at.LongitudeDegrees},{at.HeightMetres}"));
        string wkt = _folder.Write(
            "wkt.csv", "code,WKT\n" + Each((at, i) => $"P{i},POINT Z ({at.LongitudeDegrees} {at.LatitudeDegrees} {at.HeightMetres})"));
        Peer.Gdal(_folder.Root, "ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", "a.xlsx", table);
        foreach (string name in (string[])["a.shp", "a.geojson", "a.gpkg"])
        {
            Peer.Gdal(_folder.Root, "ogr2ogr", "-a_srs", "EPSG:9000", "-nlt", "POINTZ", "-select", "code", name, wkt);
        }

        File.WriteAllBytes(
            _folder["a.zip"],
            Samples.Zip(((string[])["shp", "shx", "dbf", "prj"]).Select(part => ($"a.{part}", File.ReadAllBytes(_folder[$"a.{part}"])))));
        using (FileStream sinex = File.Create(_folder["a.snx"]))
        {
            var errors = CovarianceMatrix.FromStandardErrors(0.01, 0.01, 0.01);
            IEnumerable<Mark> marks = Places.Select((at, i) => new Mark(Invariant($"P00{i}"), at.ToGeocentric())
            {
                Epoch = Epoch.FromDecimalYear(2024.5),
                PositionCovariance = errors,
            });
            SinexFile.Write(sinex, CoordinateSolution.FromMarks("a", marks));
        }

        return new()
        {
            ["a table"] = table,
            ["a table of WKT"] = wkt,
            ["a workbook"] = _folder["a.xlsx"],
            ["a shapefile"] = _folder["a.shp"],
            ["a zipped shapefile"] = _folder["a.zip"],
            ["GeoJSON"] = _folder["a.geojson"],
            ["a GeoPackage"] = _folder["a.gpkg"],
            ["a solution's marks"] = _folder["a.snx"],
            ["SNAP coordinates"] = _folder.Write("a.crd", "Marks\nITRF2014\noptions ellipsoidal_heights no_geoid degrees\n"
                + Each((at, i) => $"P{i} {at.LatitudeDegrees} {at.LongitudeDegrees} {at.HeightMetres} mark")),
            ["RTKLIB positions"] =
                _folder.Write("a.pos", "% (lat/lon/height=WGS84/ellipsoidal)\n% UTC latitude(deg) longitude(deg) height(m) Q\n"
                + Each((at, _) => $"2024/07/02 00:00:00 {at.LatitudeDegrees} {at.LongitudeDegrees} {at.HeightMetres} 6")),
            ["NMEA GGA sentences"] = _folder.Write("a.nmea", Each((at, _) =>
                $"$GPGGA,0,{Minutes(-at.LatitudeDegrees):F6},S,{Minutes(at.LongitudeDegrees):F6},E,1,,,{at.HeightMetres - 10},M,10,M,,")),
        };

        static double Minutes(double degrees) => (100 * Math.Floor(degrees)) + (degrees % 1 * 60);
    }
}
