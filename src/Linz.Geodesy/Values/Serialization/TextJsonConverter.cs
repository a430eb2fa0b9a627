using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Linz.Geodesy.Serialization;

/// <summary>Reads and writes an epoch, a frame, a projection or a system as the string that it prints and parses.</summary>
/// <remarks>
/// The types name it themselves, and it is public only so that generated code can reach it. A number is read as its digits, so a decimal
/// year or an EPSG code needs no quotes. <c>default(Epoch)</c> is <c>null</c>.
/// </remarks>
/// <typeparam name="T">One of the library's values.</typeparam>
public sealed class TextJsonConverter<T> : JsonConverter<T>
    where T : IParsable<T>
{
    /// <inheritdoc/>
    public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.Null => default,
        JsonTokenType.String => Parse(reader.GetString()!),
        JsonTokenType.Number => Parse(JsonElement.ParseValue(ref reader).GetRawText()),
        JsonTokenType.StartObject => ReadReleased(JsonElement.ParseValue(ref reader)),
        _ => throw NotText(),
    };

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value is Epoch { IsDefined: false } ? null : value.ToString());

    /// <inheritdoc/>
    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.GetString()!);

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value is Epoch { IsDefined: false } ? throw new JsonException("default(Epoch) is no key.") : $"{value}");

    // The first release wrote every property: an epoch's DecimalYear, and a frame's or a projection's Name beside its EpsgCode.
    // A system's name is only a part of it.
    private static T ReadReleased(JsonElement all)
    {
        string[] wanted = typeof(T) == typeof(Epoch) ? [nameof(Epoch.DecimalYear)] : ["Name"];
        JsonProperty[] members = [.. all.EnumerateObject()];
        return members.Where(member => JsonNames.IndexOf(wanted, member.Name) >= 0).ToArray() is [var only]
            && !members.Any(member => JsonNames.IndexOf([nameof(Epoch), "HeightDatum", "Version"], member.Name) >= 0)
                ? Parse(only.Value.ToString())
                : throw NotText();
    }

    private static T Parse(string text)
    {
        try
        {
            return T.Parse(text, CultureInfo.InvariantCulture);
        }
        catch (FormatException fault)
        {
            throw new JsonException(fault.Message, fault);
        }
    }

    private static JsonException NotText() => new($"The JSON is no {typeof(T).Name}. Expected a string.");
}
