using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Tests.Gis;

/// <summary>Small layers, and ways to look at what becomes of them.</summary>
internal static class Layers
{
    /// <summary>A point whose NZTM coordinates, by PROJ, are <see cref="WellingtonInNztm"/>.</summary>
    public const string Wellington = """{"type":"Point","coordinates":[174.7772,-41.2889]}""";

    public static readonly double[] WellingtonInNztm = [1748813.839, 5427648.312];

    public const string Parcels = """
        {"type":"FeatureCollection","name":"parcels","crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::4167"}},"features":[
        {"type":"Feature","properties":{"name":"Ōtaki, \"north\"","code":"0104","area":12.5,"lots":3,
           "big":9007199254740993,"seen":"2024-07-02"},
         "geometry":{"type":"Polygon","coordinates":[[[174,-41,5],[174,-40,5],[175,-40,5],[175,-41,5],[174,-41,5]],
           [[174.2,-40.8,5],[174.4,-40.8,5],[174.4,-40.6,5],[174.2,-40.8,5]]]}},
        {"type":"Feature","properties":{"name":null,"code":"7","area":1.0e-3,"lots":-12,"big":1,"seen":null},
         "geometry":{"type":"MultiPolygon","coordinates":[[[[170,-45,0],[170,-44,0],[171,-44,0],[170,-45,0]]],
           [[[172,-43,2],[172,-42,2],[173,-42,2],[172,-43,2]]]]}},
        {"type":"Feature","properties":{"name":"Nowhere","code":"8","area":2.0,"lots":0,"big":2,"seen":"2020-01-31"},"geometry":null}
        ]}
        """;

    public static string Collection(params (string Geometry, string Properties)[] features) =>
        """{"type":"FeatureCollection","features":["""
        + string.Join(",\n",
            features.Select(one => $$$"""{"type":"Feature","geometry":{{{one.Geometry}}},"properties":{ {{{one.Properties}}} }}""")) + "]}";

    public static JsonElement[] Features(this JsonElement collection) => [.. collection.GetProperty("features").EnumerateArray()];

    public static JsonElement Attribute(this JsonElement feature, string name) => feature.GetProperty("properties").GetProperty(name);

    /// <summary>Every number in a feature's geometry, in order.</summary>
    public static double[] Numbers(this JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Number => [json.GetDouble()],
        JsonValueKind.Array => [.. json.EnumerateArray().SelectMany(Numbers)],
        JsonValueKind.Object => [.. json.EnumerateObject().Where(member => member.Name is not ("properties" or "id"))
            .SelectMany(member => Numbers(member.Value))],
        _ => [],
    };

    public static void AssertNear(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    /// <summary>A file as GDAL reads it, after any of ogr2ogr's options.</summary>
    public static JsonElement ByGdal(string path, params string[] options) => JsonElement.Parse(
        Peer.Gdal(".", "ogr2ogr", ["-f", "GeoJSON", "-lco", "COORDINATE_PRECISION=12", .. options, "/vsistdout/", path]));

    /// <summary>Rewrites a layer on NZGD2000 in memory, and gives the parts by their extensions.</summary>
    public static Dictionary<string, byte[]> Convert(Dictionary<string, byte[]> parts, FeatureFormat format, string main = "")
    {
        var written = new Dictionary<string, byte[]>();
        var conversion = new ConversionOperation(CoordinateSystem.Parse("NZGD2000"), CoordinateSystem.Parse("NZGD2000"));
        new FeatureOperation(conversion) { OutputFormat = format }.Run(
            new FeatureInput(new MemoryStream(parts[main]),
                "sample")
            {
                OpenPart = part => parts.TryGetValue(part, out byte[]? bytes) ? new MemoryStream(bytes) : null,
            },
            (extension, write) =>
            {
                using var bytes = new MemoryStream();
                write?.Invoke(bytes);
                _ = write is not null && written.TryAdd(extension, bytes.ToArray());
            });
        return written;
    }

    public static Dictionary<string, byte[]> Convert(string text, FeatureFormat format) =>
        Convert(new Dictionary<string, byte[]> { [""] = Encoding.UTF8.GetBytes(text) }, format);
}
