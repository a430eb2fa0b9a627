using System.Buffers.Binary;
using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Tests.Gis;

public class FeatureFileTests
{
    [Theory]
    [InlineData(".shp")]
    [InlineData(".shx")]
    [InlineData(".dbf")]
    [InlineData(".prj")]
    [InlineData(".cpg")]
    public void A_damaged_part_of_a_shapefile_gives_only_format_errors(string part)
    {
        Dictionary<string, byte[]> parts = Layers.Convert(Layers.Parcels, FeatureFormat.Shapefile);
        Mutation.AssertOnlyFormatErrors(
            parts[part], stream => Layers.Convert(
                new Dictionary<string, byte[]>(parts) { [part] = ((MemoryStream)stream).ToArray() }, FeatureFormat.GeoJson, ".shp"));
    }

    [Theory]
    [InlineData(FeatureFormat.GeoJson)]
    [InlineData(FeatureFormat.Csv)]
    public void Damaged_text_gives_only_format_errors(FeatureFormat format) => Mutation.AssertOnlyFormatErrors(
        Layers.Convert(Layers.Parcels, format)[""], stream =>
            Layers.Convert(new Dictionary<string, byte[]> { [""] = ((MemoryStream)stream).ToArray() }, format), rounds: 1500);

    [Fact]
    public void A_deleted_record_is_left_out_and_parts_that_do_not_match_are_refused()
    {
        Dictionary<string, byte[]> parts = Layers.Convert(Layers.Parcels, FeatureFormat.Shapefile);
        parts[".dbf"][BinaryPrimitives.ReadUInt16LittleEndian(parts[".dbf"].AsSpan(8))] = (byte)'*';
        JsonElement[] features = JsonElement.Parse(Layers.Convert(parts, FeatureFormat.GeoJson, ".shp")[""]).Features();
        Assert.Equal([("7", 24), ("8", 0)], features.Select(feature => (feature.Attribute("code").GetString(), feature.Numbers().Length)));
        parts[".dbf"][4]--;
        Assert.Contains(
            "not of one shapefile", Assert.Throws<GeodesyFormatException>(() => Layers.Convert(parts, FeatureFormat.Csv, ".shp")).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Long_names_stay_apart_and_mixed_values_stay_whole_in_a_shapefile()
    {
        string layer = Layers.Collection(
            (Layers.Wellington, """ "description_a":"2020-01-02","description_b":true,"descriptio":1.5e10,"tāngata_whenua":[1] """),
            (Layers.Wellington, """ "description_a":7,"description_b":false,"descriptio":-2 """));
        JsonElement[] back =
            JsonElement.Parse(Layers.Convert(Layers.Convert(layer, FeatureFormat.Shapefile), FeatureFormat.GeoJson, ".shp")[""]).Features();
        Assert.Equal(
            [
                """{"descript_1":"2020-01-02","descript_2":true,"descriptio":1.5e10,"tāngata_w":"[1]"}""",
                """{"descript_1":"7","descript_2":false,"descriptio":-2.0,"tāngata_w":null}""",
            ],
            back.Select(feature => feature.GetProperty("properties").GetRawText()));
    }

    [Fact]
    public void A_line_longer_than_a_tables_reads_back_from_WKT()
    {
        string vertices = string.Join(',', Enumerable.Range(0, 60_000).Select(i => Invariant($"[174.{i:00000}1,-41.1234567]")));
        string line = $$"""{"type":"LineString","coordinates":[{{vertices}}]}""";
        byte[] table = Layers.Convert(line, FeatureFormat.Csv)[""];
        Assert.True(table.Length > InputLimits.LineLength);
        Assert.Equal(JsonElement.Parse(line).Numbers(),
            JsonElement.Parse(Layers.Convert(Encoding.UTF8.GetString(table), FeatureFormat.GeoJson)[""]).Numbers());
    }

    [Fact]
    public void Brackets_without_end_fail_their_feature()
    {
        string nested = string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 20_000)) + "POINT(174 -41)" + new string(')', 20_000);
        Assert.Contains("expected WKT", Encoding.UTF8.GetString(Layers.Convert($"wkt,n\n{nested},1\n", FeatureFormat.Csv)[""]),
            StringComparison.Ordinal);
        Assert.Throws<GeodesyFormatException>(() => Layers.Convert("{\"geometry\":" + new string('[', 20_000), FeatureFormat.Csv));
    }

    [Fact]
    public void The_library_converts_by_path_and_spares_its_input()
    {
        using var folder = new TempFolder();
        var operation = new FeatureOperation(new ConversionOperation(null, CoordinateSystem.Parse("NZTM2000")));
        Assert.Equal(3, operation.Run(folder.Write("a.json", Layers.Parcels), folder["B.SHP"]).Rows);
        Assert.Equal(CoordinateSystem.Parse("NZTM2000").ToWkt(WktDialect.Esri), File.ReadAllText(folder["B.PRJ"]));
        Assert.Throws<GeodesyException>(() => operation.Run(folder["B.SHP"], folder["B.SHP"]));
        Assert.Equal(6, Directory.GetFiles(folder.Root).Length);
    }
}
