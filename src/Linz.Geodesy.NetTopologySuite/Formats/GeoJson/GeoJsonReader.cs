using System.Text.Json;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads a GeoJSON collection, a lone feature or geometry, or one of those on each line.</summary>
/// <remarks>It reads twice, because the <c>crs</c> may follow the features, and any feature may bring a new property.</remarks>
internal sealed class GeoJsonReader : FeatureReader
{
    private readonly Stream _stream;
    private readonly FileStream? _copy;
    private readonly long _start;
    private readonly Dictionary<(string Name, bool IsMember), int> _places = [];
    private JsonElement? _crs;
    private string? _system;

    public GeoJsonReader(Stream stream, string name, CancellationToken cancellationToken)
        : base(name)
    {
        _stream = stream.CanSeek ? stream : _copy = Spool.Copy(stream, cancellationToken);
        _start = _stream.Position;
        try
        {
            foreach (bool hasHeights in Each(Survey))
            {
                cancellationToken.ThrowIfCancellationRequested();
                HasHeights |= hasHeights;
            }

            Stated = Readable(0, () => GeoJsonCrs.Read(_crs, _system));
        }
        catch
        {
            _copy?.Dispose();
            throw;
        }
    }

    public override string Format => "GeoJSON";

    public override string NoSystem => SourceSystem.ExpectedForWgs84("the file has no crs, which in GeoJSON means WGS84");

    /// <summary>The collection's other members, such as its name, as JSON.</summary>
    public Dictionary<string, string> Members { get; } = [];

    public static bool Recognises(InputFile file)
    {
        using Stream text = TextDecoding.Open(file.Rewound(), file.Name);
        return Enumerable.Range(0, 1 << 12).Select(_ => text.ReadByte())
            .FirstOrDefault(next => next is not (' ' or '\t' or '\r' or '\n' or JsonScanner.RecordSeparator)) == '{';
    }

    public override IEnumerable<Feature> Read()
    {
        long number = 0;
        return Each((json, line) =>
        {
            var values = new FieldValue[Fields.Count];
            foreach ((JsonProperty attribute, bool isMember) in Attributes(json))
            {
                int place = _places.GetValueOrDefault((attribute.Name, isMember), -1);
                values[place >= 0 ? place : throw Error(line, "the file changed as it was read")] = Value(attribute.Value);
            }

            return new Feature(++number, line, values).WithGeometry(() => GeoJsonGeometry.Read(GeometryOf(json)));
        });
    }

    public override void Dispose()
    {
        _copy?.Dispose();
        base.Dispose();
    }

    private static bool IsFeature(JsonElement json) => GeoJsonGeometry.TypeOf(json) == "FEATURE" || json.TryGetProperty("geometry", out _);

    private static JsonElement GeometryOf(JsonElement json) =>
        !IsFeature(json) ? json : json.TryGetProperty("geometry", out JsonElement geometry) ? geometry : default;

    private static IEnumerable<(JsonProperty Attribute, bool IsMember)> Attributes(JsonElement json) => !IsFeature(json) ? [] :
        json.EnumerateObject().SelectMany(member => member.Name switch
        {
            "properties" when member.Value.ValueKind == JsonValueKind.Object =>
                member.Value.EnumerateObject().Select(property => (property, false)),
            "properties" when member.Value.GetRawText() is "null" or "[]" => [],
            "type" or "geometry" or "bbox" or "crs" => [],
            _ => [(member, true)],
        });

    private static FieldValue Value(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Null => new(ValueKind.Null),
        JsonValueKind.String => new(ValueKind.Text, json.GetString()),
        JsonValueKind.Number => new(ValueKind.Number, json.GetRawText()),
        JsonValueKind.True or JsonValueKind.False => new(ValueKind.Boolean, json.GetRawText()),
        _ => new(ValueKind.Json, GeoJsonWriter.Compact(json)),
    };

    private bool Survey(JsonElement json, long line)
    {
        if (json.ValueKind != JsonValueKind.Object || !(IsFeature(json) || GeoJsonGeometry.IsOne(json)))
        {
            throw Error(line, $"found {LineReader.Quote(json.GetRawText())}; expected a GeoJSON feature, geometry or collection");
        }

        var seen = new HashSet<(string, bool)>();
        foreach ((JsonProperty attribute, bool isMember) in Attributes(json))
        {
            (string name, bool _) key = (attribute.Name, isMember);
            if (!seen.Add(key) || key is ("properties", true))
            {
                throw Error(line, $"a feature's {LineReader.Quote(key.name)} is given twice, or is not an object where it must be");
            }

            if (_places.TryAdd(key, Fields.Count))
            {
                Fields.Add(Fields.Count < MostFields
                    ? new Field(key.name) { IsMember = isMember }
                    : throw Error(line, Invariant($"the features have more than the limit of {MostFields:N0} different properties")));
            }
        }

        foreach (JsonElement part in (ReadOnlySpan<JsonElement>)[json, GeometryOf(json)])
        {
            foreach (string member in part.ValueKind == JsonValueKind.Object ? (ReadOnlySpan<string>)["crs", "bbox"] : [])
            {
                if (part.TryGetProperty(member, out JsonElement value))
                {
                    TakeMember(member, value, line);
                }
            }
        }

        return GeoJsonGeometry.HasHeights(GeometryOf(json));
    }

    private void TakeMember(string member, JsonElement value, long line)
    {
        if (member == "crs" && value.ValueKind != JsonValueKind.Null)
        {
            _crs = _crs is not { } first ? value.Clone()
                : JsonElement.DeepEquals(first, value) ? first
                : throw Error(line, "found a second crs that differs from the first; expected one for the whole file");
        }
        else if (member == "bbox")
        {
            Remarks.Note(RemarkCodes.PartLeftOut, "The bounding boxes are left out, since they were those of the old positions.");
        }
        else if (member == GeoJsonRowWriter.SystemMember && value.ValueKind == JsonValueKind.String)
        {
            _system = value.GetString();
        }
        else if (member is not ("type" or "crs"))
        {
            Members[member] = GeoJsonWriter.Compact(value);
        }
    }

    /// <summary>Visits each feature with its line, and takes the members of any collection around them.</summary>
    private IEnumerable<T> Each<T>(Func<JsonElement, long, T> visit)
    {
        _stream.Position = _start;
        using Stream text = TextDecoding.Open(_stream, Name);
        var json = new JsonScanner(text, Name);
        using var others = new MemoryStream();
        for (JsonTokenType token; (token = json.Next()) != JsonTokenType.None;)
        {
            (long line, bool isCollection) =
                (token == JsonTokenType.StartObject ? json.Line : throw json.Error("expected a GeoJSON object"), false);
            others.SetLength(0);
            others.Write("{"u8);
            while (json.Next() == JsonTokenType.PropertyName)
            {
                if (!json.Bytes.Span.SequenceEqual("\"features\""u8))
                {
                    others.Write([.. json.Bytes.Span, (byte)':']);
                    json.Next(whole: true);
                    others.Write(
                        others.Length + json.Bytes.Length < FeatureBytes ? json.Bytes.Span : throw json.Error("the object is too long"));
                    others.Write(","u8);
                    continue;
                }

                isCollection = json.Next() == JsonTokenType.StartArray ? true : throw json.Error("expected an array of features");
                while (json.Next(whole: true) is not (JsonTokenType.EndArray or JsonTokenType.None))
                {
                    using JsonDocument feature = json.Parse(json.Bytes);
                    yield return Readable(json.Line, () => visit(feature.RootElement, json.Line));
                }
            }

            others.Write("}"u8);
            using JsonDocument rest = json.Parse(others.GetBuffer().AsMemory(0, (int)others.Length));
            if (!isCollection)
            {
                yield return Readable(line, () => visit(rest.RootElement, line));
            }

            foreach (JsonProperty member in rest.RootElement.EnumerateObject().Where(_ => isCollection))
            {
                Readable(line, () =>
                {
                    TakeMember(member.Name, member.Value, line);
                    return true;
                });
            }
        }

        if (json.HasLegacyText)
        {
            TextDecoding.NoteLegacyText(Remarks);
        }
    }

    // Half of a surrogate pair is valid JSON, and shows only when the string is asked for.
    private T Readable<T>(long line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException fault)
        {
            throw new GeodesyFormatException(Name, line, $"a value cannot be read: {fault.Message.TrimEnd('.')}", fault);
        }
    }

    private GeodesyFormatException Error(long line, string problem) => new(Name, line, problem);
}
