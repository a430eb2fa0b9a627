using System.Text.Json;
using System.Text.Json.Serialization;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Serialization;

/// <summary>Reads and writes a <see cref="HelmertTransform"/> as its three properties, whose rotations are position-vector ones.</summary>
/// <remarks>The type names it itself, and it is public only so that generated code can reach it.</remarks>
public sealed class HelmertTransformJsonConverter : JsonConverter<HelmertTransform>
{
    private static readonly string[] Names =
        [nameof(HelmertTransform.Parameters), nameof(HelmertTransform.RatesPerYear), nameof(HelmertTransform.ReferenceEpoch)];

    private readonly NumbersJsonConverter<HelmertParameters> _parameters = new();
    private readonly TextJsonConverter<Epoch> _epoch = new();

    /// <inheritdoc/>
    public override HelmertTransform Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        (HelmertParameters? parameters, HelmertParameters? rates, Epoch? epoch) = (null, null, null);
        _ = reader.TokenType == JsonTokenType.StartObject ? 0 : throw Error(options);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            int index = JsonNames.IndexOf(Names, reader.GetString()!);
            reader.Read();
            switch (index)
            {
                case 0 when parameters is null:
                    parameters = _parameters.Read(ref reader, typeof(HelmertParameters), options);
                    break;
                case 1 when rates is null:
                    rates = _parameters.Read(ref reader, typeof(HelmertParameters), options);
                    break;
                case 2 when epoch is null:
                    epoch = _epoch.Read(ref reader, typeof(Epoch), options);
                    break;
                default:
                    throw Error(options);
            }
        }

        return (parameters, rates, epoch) is ({ } at, { } perYear, { IsDefined: true } when)
            && at.ToArray().Concat(perYear.ToArray()).All(double.IsFinite)
                ? new HelmertTransform(at, perYear, when, RotationConvention.PositionVector)
                : throw Error(options);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, HelmertTransform value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WritePropertyName(JsonNames.Of(Names[0], options));
        _parameters.Write(writer, value.Parameters, options);
        writer.WritePropertyName(JsonNames.Of(Names[1], options));
        _parameters.Write(writer, value.RatesPerYear, options);
        writer.WritePropertyName(JsonNames.Of(Names[2], options));
        _epoch.Write(writer, value.ReferenceEpoch, options);
        writer.WriteEndObject();
    }

    private static JsonException Error(JsonSerializerOptions options) => new(
        "The JSON is no HelmertTransform. Expected a value for each of "
        + $"{string.Join(", ", Names.Select(name => JsonNames.Of(name, options)))}.");
}
