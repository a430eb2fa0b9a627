using System.Text.Json;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>The <c>crs</c> member. RFC 7946 dropped it, but GIS programs still honour it, and without it they assume WGS84.</summary>
internal static class GeoJsonCrs
{
    /// <summary>What a file's <c>crs</c> states, with whatever our own member adds to it; or null if it has neither.</summary>
    public static StatedSystem? Read(JsonElement? crs, string? own)
    {
        CoordinateSystem? exact = CoordinateSystem.TryParse(own, out CoordinateSystem? read) ? read : null;
        if (crs is not { } given)
        {
            return exact is null ? null : new StatedSystem("the file", exact.ToString(), exact);
        }

        string name = given.ValueKind == JsonValueKind.Object && given.TryGetProperty("properties", out JsonElement properties)
            && properties.ValueKind == JsonValueKind.Object
            && (properties.TryGetProperty("name", out JsonElement value) || properties.TryGetProperty("code", out value))
                ? value.ToString()
                : given.ToString();
        StatedSystem stated = name.Contains('[') ? SystemWktReader.Read(name, "the crs") : StatedSystem.OfCode(name, "the crs");

        // Another program may have reprojected the file and kept our member, so that counts only where it agrees.
        return exact is not null && stated.System is { } system && system.Datum == exact.Datum && system.Projection == exact.Projection
            ? stated with { System = exact.WithHeights(exact.HeightDatum ?? system.HeightDatum) }
            : stated;
    }

    public static void Write(Utf8JsonWriter json, CoordinateSystem system, bool hasHeights, string ownMember)
    {
        system = system.At(null);
        json.WriteStartObject("crs");
        json.WriteString("type", "name");
        json.WriteStartObject("properties");
        json.WriteString("name", (system.CodeFor(hasHeights), system.HeightDatum?.EpsgCode) switch
        {
            (null, _) => system.ToWkt(WktDialect.Esri),
            (var code, null) => Invariant($"urn:ogc:def:crs:EPSG::{code}"),
            var (code, height) => Invariant($"urn:ogc:def:crs,crs:EPSG::{code},crs:EPSG::{height}"),
        });
        json.WriteEndObject();
        json.WriteEndObject();
        if (system.Version is not null || system.HeightDatum is { EpsgCode: null })
        {
            json.WriteString(ownMember, system.ToString());
        }
    }
}
