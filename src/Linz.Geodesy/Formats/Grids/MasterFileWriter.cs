using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Builds and writes the master file of a model, in version 1.0 of PROJ's format.</summary>
internal static class MasterFileWriter
{
    public static Epoch FirstEpoch => Epoch.FromDecimalYear(1900);

    public static Epoch LastEpoch => Epoch.FromDecimalYear(2100);

    public static JsonObject Model(
        string name,
        string description,
        ReferenceFrame source,
        ReferenceFrame target,
        GeographicBounds bounds,
        params JsonNode[] components) => new()
        {
            ["file_type"] = "deformation_model_master_file",
            ["format_version"] = "1.0",
            ["name"] = name,
            ["description"] = description,
            ["source_crs"] = Invariant($"EPSG:{source.EpsgCode}"),
            ["target_crs"] = Invariant($"EPSG:{target.EpsgCode}"),
            ["definition_crs"] = Invariant($"EPSG:{source.EpsgCode}"),
            ["horizontal_offset_unit"] = "metre",
            ["horizontal_offset_method"] = "addition",
            ["extent"] = Extent(bounds),
            ["time_extent"] = new JsonObject { ["first"] = Date(FirstEpoch), ["last"] = Date(LastEpoch) },
            ["components"] = new JsonArray(components),
        };

    public static JsonObject Component(bool hasVertical, GeographicBounds bounds, string gridFile, byte[] grid, JsonObject time) => new()
    {
        ["displacement_type"] = hasVertical ? "3d" : "horizontal",
        ["uncertainty_type"] = "none",
        ["extent"] = Extent(bounds),
        ["spatial_model"] = new JsonObject
        {
            ["type"] = "GeoTIFF",
            ["interpolation_method"] = "bilinear",
            ["filename"] = gridFile,
            ["md5_checksum"] = JsonModel.Md5(grid),
        },
        ["time_function"] = time,
    };

    public static JsonObject Velocity(Epoch reference) => Typed("velocity", new JsonObject { ["reference_epoch"] = Date(reference) });

    public static JsonObject Step(Epoch date, bool reverse) =>
        Typed(reverse ? "reverse_step" : "step", new JsonObject { ["step_epoch"] = Date(date) });

    public static JsonObject Typed(string type, JsonObject parameters) => new() { ["type"] = type, ["parameters"] = parameters };

    /// <summary>An instant to the nearest second, in the only spelling that PROJ reads.</summary>
    public static string Date(Epoch epoch) => epoch.ToDateTime().AddSeconds(0.5).ToString("s", CultureInfo.InvariantCulture) + "Z";

    public static void Write(Stream stream, JsonObject master)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            master.WriteTo(json);
        }

        stream.Write("\n"u8);
    }

    private static JsonObject Extent(GeographicBounds box) =>
        Typed("bbox", new JsonObject { ["bbox"] = new JsonArray(box.WestDegrees, box.SouthDegrees, box.EastDegrees, box.NorthDegrees) });
}
