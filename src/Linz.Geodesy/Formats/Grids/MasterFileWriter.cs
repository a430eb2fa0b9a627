using System.Globalization;
using System.Text.Json;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Writes the master file, in version 1.0 of PROJ's format, of a model that is one velocity grid.</summary>
internal sealed class MasterFileWriter(Utf8JsonWriter json, VelocityGrid grid, Epoch referenceEpoch)
{
    public void Write(string name, ReferenceFrame source, ReferenceFrame target, string gridFile, string md5) => Object(null, () =>
    {
        Strings(
            ("file_type", "deformation_model_master_file"),
            ("format_version", "1.0"),
            ("name", name),
            ("description", "Steady horizontal velocities sampled by Linz.Geodesy. It has no earthquakes and is not an official model."),
            ("source_crs", Invariant($"EPSG:{source.EpsgCode}")),
            ("target_crs", Invariant($"EPSG:{target.EpsgCode}")),
            ("definition_crs", Invariant($"EPSG:{source.EpsgCode}")),
            ("horizontal_offset_unit", "metre"),
            ("horizontal_offset_method", "addition"));
        Extent();
        Object("time_extent", () => Strings(("first", "1900-01-01T00:00:00Z"), ("last", "2100-01-01T00:00:00Z")));
        json.WriteStartArray("components");
        Object(null, () => Component(gridFile, md5));
        json.WriteEndArray();
    });

    private void Component(string gridFile, string md5)
    {
        Strings(("displacement_type", "horizontal"), ("uncertainty_type", "none"));
        Extent();
        Object("spatial_model", () =>
            Strings(("type", "GeoTIFF"), ("interpolation_method", "bilinear"), ("filename", gridFile), ("md5_checksum", md5)));
        Object("time_function", () =>
        {
            string epoch = referenceEpoch.ToDateTime().AddSeconds(0.5).ToString("s", CultureInfo.InvariantCulture) + "Z";
            Strings(("type", "velocity"));
            Object("parameters", () => Strings(("reference_epoch", epoch)));
        });
    }

    private void Extent() => Object("extent", () =>
    {
        Strings(("type", "bbox"));
        Object("parameters", () =>
        {
            GeographicBounds box = grid.Bounds;
            json.WriteStartArray("bbox");
            Array.ForEach([box.WestDegrees, box.SouthDegrees, box.EastDegrees, box.NorthDegrees], json.WriteNumberValue);
            json.WriteEndArray();
        });
    });

    private void Strings(params (string Name, string Value)[] members) =>
        Array.ForEach(members, member => json.WriteString(member.Name, member.Value));

    private void Object(string? name, Action writeMembers)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartObject();
        writeMembers();
        json.WriteEndObject();
    }
}
