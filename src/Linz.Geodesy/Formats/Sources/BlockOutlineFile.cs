using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Reads the outlines of crustal blocks from GeoJSON: a Polygon or MultiPolygon for each, with a <c>name</c> property.</summary>
/// <remarks>A feature with no name is called "block 1", "block 2" and so on, by its place in the file.</remarks>
public static class BlockOutlineFile
{
    /// <summary>Reads a file.</summary>
    /// <exception cref="GeodesyFormatException">It is not GeoJSON polygons, or two blocks overlap or share a name.</exception>
    public static IReadOnlyList<BlockOutline> Read(string path)
    {
        using var lines = LineReader.Open(path);
        return Read(JsonInput.Read(lines));
    }

    /// <summary>Reads a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">It is not GeoJSON polygons, or two blocks overlap or share a name.</exception>
    public static IReadOnlyList<BlockOutline> Read(Stream stream, string name)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(JsonInput.Read(lines));
    }

    private static BlockOutline[] Read(JsonInput root)
    {
        JsonInput[] features = root["type"].Text == "FeatureCollection" ? root["features"].Items : [root];
        var json = new OutlineJson();
        BlockOutline[] outlines = [.. features.Select((feature, index) => Read(feature, Invariant($"block {index + 1}"), json))];
        return outlines.Length == 0 ? throw root.Error("found no features; expected a polygon for each block")
            : BlockOutline.Conflict(outlines) is { } conflict ? throw root.Error(conflict)
            : outlines;
    }

    private static BlockOutline Read(JsonInput feature, string unnamed, OutlineJson json)
    {
        JsonInput? properties = feature.Optional("properties");
        string name = (properties?.Optional("name") ?? properties?.Optional("Name") ?? properties?.Optional("NAME"))?.Text ?? unnamed;
        JsonInput geometry = feature["type"].Text == "Feature" ? feature["geometry"] : feature;
        return json.Read(name, geometry, geometry["type"].Text switch
        {
            "Polygon" => geometry["coordinates"].Items,
            "MultiPolygon" => [.. geometry["coordinates"].Items.SelectMany(polygon => polygon.Items)],
            _ => throw geometry["type"].Unexpected($"a Polygon or MultiPolygon for '{name}'"),
        });
    }
}
