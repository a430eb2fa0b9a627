using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Linz.Geodesy.Serialization;

/// <summary>Reads and writes a position, a velocity or another of the library's values as an object of numbers, exactly.</summary>
/// <remarks>
/// The types name it themselves, and it is public only so that generated code can reach it. Names are written by the options' policy, and
/// read in any policy's spelling. A member that is missing, repeated or unknown is an error. NaN is <c>null</c>.
/// </remarks>
/// <typeparam name="T">One of the library's values.</typeparam>
public sealed class NumbersJsonConverter<T> : JsonConverter<T>
    where T : struct
{
    private static readonly NumberLayout<T>? Known = (default(T) as IHasNumberLayout<T>)?.Layout;

    private static NumberLayout<T> Layout => Known ?? throw new NotSupportedException($"{typeof(T)} is not a value of Linz.Geodesy.");

    /// <inheritdoc/>
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            throw Error("it is not an object", options);
        }

        double[] numbers = new double[Layout.Names.Length];
        (int seen, string? derived) = (0, null);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = reader.GetString()!;
            int index = JsonNames.IndexOf(Layout.Names, name);
            reader.Read();
            if (index < 0)
            {
                derived = JsonNames.IndexOf(Layout.Derived, name) >= 0 && reader.TrySkip()
                    ? name
                    : throw Error($"'{name}' is not one of its members", options);
            }
            else
            {
                seen = (seen & (1 << index)) == 0 ? seen | (1 << index) : throw Error($"'{name}' is given twice", options);
                numbers[index] = Number(ref reader, options) ?? throw Error($"'{name}' is not a number", options);
            }
        }

        // Beside a derived member nothing is optional, or upMillimetres would be lost in place of upMetres.
        int missing = int.TrailingZeroCount(~seen);
        return missing < numbers.Length - (derived is null ? Layout.Optional : 0)
            ? throw Error($"'{JsonNames.Of(Layout.Names[missing], options)}' is missing", options)
            : Join(numbers);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        double[] numbers = Layout.Split(value);
        bool isUndefined = Layout.Undefined is not null && !Array.TrueForAll(numbers, double.IsFinite);
        writer.WriteStartObject();
        for (int i = 0; i < numbers.Length; i++)
        {
            writer.WritePropertyName(JsonNames.Of(Layout.Names[i], options));
            if (isUndefined || !double.IsFinite(numbers[i]))
            {
                writer.WriteNullValue();
            }
            else
            {
                writer.WriteNumberValue(numbers[i]);
            }
        }

        writer.WriteEndObject();
    }

    private static double? Number(ref Utf8JsonReader reader, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.Null => double.NaN,
        JsonTokenType.Number when reader.TryGetDouble(out double number) && double.IsFinite(number) => number,
        JsonTokenType.String when reader.ValueTextEquals("NaN"u8) => double.NaN,
        JsonTokenType.String when options.NumberHandling.HasFlag(JsonNumberHandling.AllowReadingFromString)
            && double.TryParse(reader.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number) => number,
        _ => null,
    };

    private static T Join(double[] numbers)
    {
        try
        {
            return Layout.Undefined is { } undefined && Array.TrueForAll(numbers, double.IsNaN) ? undefined : Layout.Join(numbers);
        }
        catch (ArgumentException fault)
        {
            throw new JsonException($"The JSON is no {typeof(T).Name}: {fault.Message}", fault);
        }
    }

    private static JsonException Error(string problem, JsonSerializerOptions options) => new(
        $"The JSON is no {typeof(T).Name}: {problem}. "
        + $"Expected {string.Join(", ", Layout.Names.Select(name => JsonNames.Of(name, options)))}.");
}
