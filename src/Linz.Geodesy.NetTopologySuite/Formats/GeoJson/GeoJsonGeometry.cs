using System.Text.Json;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>GeoJSON's geometries, read and written without reflection. A fourth number in a position is its M.</summary>
internal static class GeoJsonGeometry
{
    private static GeometryFactory Factory => FeatureReader.Factory;

    /// <summary>An object's type in capitals, or null.</summary>
    public static string? TypeOf(JsonElement json) =>
        Member(json, "type") is { ValueKind: JsonValueKind.String } type ? type.GetString()!.ToUpperInvariant() : null;

    public static bool IsOne(JsonElement json) =>
        TypeOf(json) is not null && (json.TryGetProperty("coordinates", out _) || json.TryGetProperty("geometries", out _));

    /// <summary>Whether the first position has a height.</summary>
    public static bool HasHeights(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Object => HasHeights(Member(json, "coordinates")) || HasHeights(Member(json, "geometries")),
        JsonValueKind.Array when json.GetArrayLength() is > 0 and var length =>
            json[0].ValueKind == JsonValueKind.Number ? length > 2 : HasHeights(json[0]),
        _ => false,
    };

    /// <exception cref="FormatException">It is not a geometry.</exception>
    /// <exception cref="ArgumentException">A line is too short, or a ring is not closed.</exception>
    public static Geometry? Read(JsonElement json)
    {
        JsonElement numbers = Member(json, "coordinates");
        return json.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined ? null : TypeOf(json) switch
        {
            "POINT" => Point(numbers),
            "LINESTRING" => Line(numbers),
            "POLYGON" => Polygon(numbers),
            "MULTIPOINT" => Factory.CreateMultiPoint([.. Items(numbers).Select(Point)]),
            "MULTILINESTRING" => Factory.CreateMultiLineString([.. Items(numbers).Select(Line)]),
            "MULTIPOLYGON" => Factory.CreateMultiPolygon([.. Items(numbers).Select(Polygon)]),
            "GEOMETRYCOLLECTION" => Factory.CreateGeometryCollection(
                [.. Items(Member(json, "geometries")).Select(part => Read(part) ?? throw Unexpected(part, "a geometry"))]),
            _ => throw Unexpected(json, "one of GeoJSON's types of geometry"),
        };
    }

    /// <summary>Writes a geometry, and returns false if it has an M that could not be written for want of a Z.</summary>
    public static bool Write(Utf8JsonWriter json, Geometry geometry)
    {
        bool isWhole = true;
        json.WriteStartObject();
        json.WriteString("type", geometry is LinearRing ? "LineString" : geometry.GeometryType);
        if (geometry.OgcGeometryType == OgcGeometryType.GeometryCollection)
        {
            json.WriteStartArray("geometries");
            Array.ForEach(((GeometryCollection)geometry).Geometries, part => isWhole &= Write(json, part));
            json.WriteEndArray();
        }
        else
        {
            json.WritePropertyName("coordinates");
            Coordinates(geometry);
        }

        json.WriteEndObject();
        return isWhole;

        void Coordinates(Geometry part)
        {
            json.WriteStartArray();
            switch (part)
            {
                case Point { IsEmpty: false } point:
                    Position(point.CoordinateSequence, 0);
                    break;
                case LineString line:
                    for (int i = 0; i < line.NumPoints; i++)
                    {
                        json.WriteStartArray();
                        Position(line.CoordinateSequence, i);
                        json.WriteEndArray();
                    }

                    break;
                case Polygon { IsEmpty: false } polygon:
                    Array.ForEach([polygon.Shell, .. polygon.Holes], Coordinates);
                    break;
                case GeometryCollection collection:
                    Array.ForEach(collection.Geometries, Coordinates);
                    break;
            }

            json.WriteEndArray();
        }

        void Position(CoordinateSequence sequence, int index)
        {
            (double z, double m) = (sequence.GetZ(index), sequence.GetM(index));
            isWhole &= double.IsFinite(z) || !double.IsFinite(m);
            ReadOnlySpan<double> numbers = [sequence.GetX(index), sequence.GetY(index), z, m];
            for (int i = 0; i < numbers.Length && double.IsFinite(numbers[i]); i++)
            {
                json.WriteNumberValue(numbers[i]);
            }
        }
    }

    private static JsonElement Member(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out JsonElement member) ? member : default;

    private static JsonElement.ArrayEnumerator Items(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array ? json.EnumerateArray() : throw Unexpected(json, "an array");

    private static Point Point(JsonElement json) => Items(json).Any() ? Factory.CreatePoint(Sequence([json])) : Factory.CreatePoint();

    private static LineString Line(JsonElement json) => Factory.CreateLineString(Sequence([.. Items(json)]));

    private static Polygon Polygon(JsonElement json) =>
        Items(json).Select(ring => Factory.CreateLinearRing(Sequence([.. Items(ring)]))).ToArray() is [var shell, .. var holes]
            ? Factory.CreatePolygon(shell, holes)
            : Factory.CreatePolygon();

    private static CoordinateSequence Sequence(ReadOnlySpan<JsonElement> positions)
    {
        double[] xyzm = new double[4 * positions.Length];
        Array.Fill(xyzm, double.NaN);
        for (int i = 0; i < positions.Length; i++)
        {
            int count = 0;
            foreach (JsonElement number in Items(positions[i]))
            {
                bool isRead = count < 4 && (number.ValueKind == JsonValueKind.Null
                    ? count >= 2
                    : number.ValueKind == JsonValueKind.Number && number.TryGetDouble(out xyzm[(4 * i) + count])
                        && double.IsFinite(xyzm[(4 * i) + count]));
                count = isRead ? count + 1 : throw Unexpected(positions[i], "two to four numbers");
            }

            _ = count >= 2 ? count : throw Unexpected(positions[i], "two to four numbers");
        }

        return Sequences.Of(xyzm);
    }

    private static FormatException Unexpected(JsonElement found, string expected) =>
        new($"found {LineReader.Quote(found.ValueKind == JsonValueKind.Undefined ? "" : found.GetRawText())}; expected {expected}");
}
