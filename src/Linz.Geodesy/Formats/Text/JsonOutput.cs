using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Linz.Geodesy.Formats.Text;

/// <summary>What the writers of our JSON share.</summary>
internal static class JsonOutput
{
    /// <summary>One indented object, given what writes its members.</summary>
    public static string Object(Action<Utf8JsonWriter> writeMembers)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Writes a number, or null if it is NaN or infinite.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.Value(value);
    }

    public static void Numbers(this Utf8JsonWriter json, string name, params IEnumerable<double> values) =>
        json.List(name, values, json.Value);

    /// <summary>Writes east, north and up.</summary>
    public static void Millimetres(this Utf8JsonWriter json, string name, LocalDisplacement value) =>
        json.Numbers(name, value.EastMillimetres, value.NorthMillimetres, value.UpMillimetres);

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> values) =>
        json.List(name, values, json.WriteStringValue);

    /// <summary>Writes a named list, with an object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers) =>
        json.List(name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

    private static void Value(this Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    private static void List<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
