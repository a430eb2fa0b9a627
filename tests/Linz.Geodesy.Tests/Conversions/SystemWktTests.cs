using System.Text.Json;
using Linz.Geodesy.Tests.Gis;

namespace Linz.Geodesy.Tests.Conversions;

public sealed class SystemWktTests : IDisposable
{
    private static readonly string Nztm = CoordinateSystem.Parse("NZTM2000").ToWkt(WktDialect.Esri);

    private readonly TempFolder _folder = new();

    public static MatrixTheoryData<string, WktDialect> Projections =>
        new(["WELLTM1949", "EDEN_L", "NZMG", "MSLC2000", "RSPS2000", "ANT_PS"], Enum.GetValues<WktDialect>());

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(WktDialect.Ogc)]
    [InlineData(WktDialect.Esri)]
    public void Every_system_reads_back_from_its_text(WktDialect dialect)
    {
        string[] others = ["NZTM_20160701+WELLHT1953_NZVD09", "NZGD2000_20130801+EGM96", "ITRF2020@2026-07-02", "ITRF2014_XYZ@2020.5"];
        CoordinateSystem onGrid = CoordinateSystem.Parse("ITRF2020@2026.5").InForm(CoordinateForm.Projected, Projection.Nztm2000);
        Assert.All([.. CoordinateSystem.All, .. others.Select(CoordinateSystem.Parse), onGrid], system =>
        {
            CoordinateSystem expected = system.InForm(Conversion.FormOf(system), system.Projection);
            Assert.Equal(expected, CoordinateSystem.FromWkt(system.ToWkt(dialect)));
            Assert.Equal(expected, CoordinateSystem.Parse(system.ToWkt(dialect)));
        });
    }

    [Theory]
    [InlineData("urn:ogc:def:crs:EPSG::2193", "NZTM2000")]
    [InlineData("URN:X-OGC:DEF:CRS:EPSG:6.18:2193", "NZTM2000")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/27200", "NZMG")]
    [InlineData("http://www.opengis.net/gml/srs/epsg.xml#2193+NZVD2016", "NZTM2000+NZVD2016")]
    [InlineData("urn:ogc:def:crs,crs:EPSG::2193,crs:EPSG::7839", "NZTM2000+NZVD2016")]
    [InlineData("urn:ogc:def:crs:EPSG::9989@2026.5", "EPSG:9989@2026.5")]
    [InlineData(
        "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/2193&2=http://www.opengis.net/def/crs/EPSG/0/4440",
        "NZTM2000+NZVD2009")]
    public void The_OGCs_forms_of_a_code_are_read(string text, string name) =>
        Assert.Equal(CoordinateSystem.Parse(name), CoordinateSystem.Parse(text));

    [Theory]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", "WGS84")]
    [InlineData("urn:ogc:def:crs:ESRI::2193", "Unknown")]
    [InlineData("GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\"],UNIT[\"degree\",0.0174532925199433]]", "WGS84")]
    [InlineData("PROJCS[\"cut short\",GEOGCS[]", "not one of the systems")]
    public void Text_that_names_no_system_of_ours_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<FormatException>(() => CoordinateSystem.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_epoch_of_ISOs_coordinate_metadata_is_kept() => Assert.Equal(
        Epoch.FromDecimalYear(2021.25),
        CoordinateSystem.FromWkt($"COORDINATEMETADATA[{Peer.Proj("projinfo", "", "-q", "-o", "WKT2_2019", "EPSG:9000")},EPOCH[2021.25]]")
            .Epoch);

    [Theory]
    [InlineData("1600000.0", "1600001.0")]
    [InlineData("0.9996", "0.9999")]
    [InlineData("\"Meter\",1.0", "\"Foot\",0.3048")]
    [InlineData("D_NZGD_2000", "D_GDA_1994")]
    [InlineData("\"Greenwich\",0.0", "\"Paris\",2.337")]
    [InlineData("\"Transverse_Mercator\"", "\"Cassini\"")]
    [InlineData("6378137.0", "6378388.0")]
    [InlineData("UNIT[\"Meter", "AXIS[\"X\",WEST],AXIS[\"Y\",NORTH],UNIT[\"Meter")]
    [InlineData("\"2193\"]]", "\"2193\"]],VERTCS[\"NZVD2016_height\",PARAMETER[\"Direction\",-1.0],UNIT[\"Meter\",1.0]]")]
    [InlineData("\"2193\"]]", "\"2193\"]],VERTCS[\"NZVD2016_height\",PARAMETER[\"Vertical_Shift\",100.0],UNIT[\"Meter\",1.0]]")]
    public void A_prj_is_not_taken_at_its_name_or_code(string part, string edited) =>
        Assert.True(SystemWktReader.Read(Nztm.Replace(part, edited, StringComparison.Ordinal), "") is { System: null, Yield: null });

    [Fact]
    public void A_prj_with_no_real_datum_yields_only_to_its_own_projection()
    {
        StatedSystem stated =
            SystemWktReader.Read(Nztm.Replace("D_NZGD_2000", "D_Unknown_based_on_GRS80_ellipsoid", StringComparison.Ordinal), "");
        Assert.Equal(Projection.Nztm2000, stated.Yield!(CoordinateSystem.Parse("NZGD2000"))!.Projection);
        Assert.Null(stated.Yield(CoordinateSystem.Parse("WELLTM2000")));
    }

    [Theory]
    [InlineData("EPSG:2105")]
    [InlineData("EPSG:27200")]
    [InlineData("EPSG:27291")]
    [InlineData("EPSG:5482")]
    [InlineData("EPSG:9000")]
    [InlineData("EPSG:2193+7839")]
    [InlineData("EPSG:4167+5763")]
    public void Each_side_recognises_the_others_prj(string code)
    {
        var system = CoordinateSystem.Parse(code);
        foreach (WktDialect ours in Enum.GetValues<WktDialect>())
        {
            string seen = Peer.Gdal(".", "gdalsrsinfo", "-o", "wkt1", "--single-line", _folder.Write("a.prj", system.ToWkt(ours)));
            Assert.All(code[5..].Split('+'), part => Assert.Contains($"AUTHORITY[\"EPSG\",\"{part}\"]", seen, StringComparison.Ordinal));
        }

        foreach (string dialect in (string[])["WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"])
        {
            var read = CoordinateSystem.FromWkt(Peer.Proj("projinfo", "", "-q", "-o", dialect, code));
            Assert.Equal((system.Datum, system.Projection, system.HeightDatum), (read.Datum, read.Projection, read.HeightDatum));
        }
    }

    [Theory]
    [InlineData(WktDialect.Ogc)]
    [InlineData(WktDialect.Esri)]
    public void PROJ_finds_each_height_datums_grid_from_our_text(WktDialect dialect)
    {
        foreach (HeightDatum datum in HeightDatum.All.Where(datum => datum.EpsgCode is not null))
        {
            string text = CoordinateSystem.Parse($"NZTM2000+{datum}").ToWkt(dialect);
            string routes = Peer.Proj("projinfo", "", "-s", text, "-t", "EPSG:4959", "-o", "PROJ", "--spatial-test", "intersects");
            Assert.Contains(datum.GridName!, routes, StringComparison.Ordinal);
        }
    }

    [Theory]
    [MemberData(nameof(Projections))]
    public void PROJ_projects_as_we_do_from_the_numbers_in_our_text(string name, WktDialect dialect)
    {
        var system = CoordinateSystem.Parse(name);
        (GeographicBounds area, double unit) = (system.Area!.Value, system.Projection!.MetresPerUnit);
        var place = GeodeticPosition.FromDegrees(area.NorthDegrees - 1, area.WestDegrees + 1.5);
        ProjectedPosition ours = system.Projection.ToProjected(place);
        string definition = Peer.Gdal(
            ".", "gdalsrsinfo", "-o", "proj4", _folder.Write("a.prj", system.ToWkt(dialect).Split(",AUTHORITY")[0].TrimEnd(']') + "]]"));
        string theirs = Peer.Proj(
            "proj", Invariant($"{place.LongitudeDegrees} {place.LatitudeDegrees}\n"), ["-f", "%.6f", .. definition.Trim().Split(' ')]);
        Layers.AssertNear(JsonElement.Parse($"[{theirs.Replace('\t', ',')}]").Numbers(),
            [ours.EastingMetres / unit, ours.NorthingMetres / unit], 1e-4 / unit);
    }
}
