using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Linz.Geodesy.Formats.Tables;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes a collection with a feature on each line.</summary>
internal sealed class GeoJsonWriter : FeatureWriter
{
    // Macrons stay letters. The file is data, and is never put in a web page as it stands.
    private static readonly JsonWriterOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly Utf8JsonWriter _json;
    private readonly Stream _output;
    private readonly IReadOnlyList<Field> _fields;
    private readonly string[] _names;
    private bool _hasBegun, _hasFailures, _losesMeasures;

    public GeoJsonWriter(Stream output, FeatureLayer layer)
        : base(layer)
    {
        _output = output;
        _fields = layer.Fields;
        _json = new Utf8JsonWriter(_bytes, Plain);
        _names = layer.Origin is GeoJsonReader ? [.. _fields.Select(field => field.Name)] : Field.UniqueNames(_fields, string.Concat);
        NoteRenamed(_names, "Each property needs a name of its own");
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        foreach ((string name, string value) in (layer.Origin as GeoJsonReader)?.Members ?? [])
        {
            _json.WritePropertyName(name);
            _json.WriteRawValue(value);
        }

        GeoJsonCrs.Write(_json, layer.System, layer.HasHeights, GeoJsonRowWriter.SystemMember);
        _json.WriteStartArray("features");
        _json.Flush();
    }

    public override bool WritesText => true;

    /// <summary>A value on one line, without comments.</summary>
    public static string Compact(JsonElement value)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Plain))
        {
            value.WriteTo(json);
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public override void Write(Feature feature)
    {
        _json.Reset();
        _bytes.Write(_hasBegun ? ",\n"u8 : "\n"u8);
        _json.WriteStartObject();
        _json.WriteString("type", "Feature");
        Values(feature, members: true);
        _json.WriteStartObject("properties");
        Values(feature, members: false);
        if (feature.Problem is not null)
        {
            _json.WriteString(StatusName, feature.Problem);
        }

        _json.WriteEndObject();
        _json.WritePropertyName("geometry");
        if (feature.Geometry is null)
        {
            _json.WriteNullValue();
        }
        else
        {
            _losesMeasures |= !GeoJsonGeometry.Write(_json, feature.Geometry);
        }

        _json.WriteEndObject();
        _json.Flush();
        (_hasBegun, _hasFailures) = (true, _hasFailures || feature.Problem is not null);
        if (_bytes.WrittenCount > 1 << 16)
        {
            _output.Write(_bytes.WrittenSpan);
            _bytes.ResetWrittenCount();
        }
    }

    public override void End()
    {
        _bytes.Write("\n]}\n"u8);
        _output.Write(_bytes.WrittenSpan);
        if (_losesMeasures)
        {
            Layer.Remarks.Warn(RemarkCodes.ValuesChanged, "GeoJSON has no place for an M without a Z, so those measures are left out.");
        }

        if (_hasFailures)
        {
            NoteStatus(StatusName);
        }
    }

    public override void Dispose()
    {
        _json.Dispose();
        base.Dispose();
    }

    private void Values(Feature feature, bool members)
    {
        for (int i = 0; i < _fields.Count; i++)
        {
            if (_fields[i].IsMember == members && feature.Values[i] is { Kind: not ValueKind.Absent } value)
            {
                _json.WritePropertyName(_names[i]);
                if (value.Kind is ValueKind.Number or ValueKind.Boolean or ValueKind.Json)
                {
                    _json.WriteRawValue(value.Text!);
                }
                else
                {
                    _json.WriteStringValue(value.Text);
                }
            }
        }
    }
}
