using System.Text.Json;

namespace Linz.Geodesy.Formats.Text;

/// <summary>What the writers of our JSON formats share.</summary>
internal static class JsonOutput
{
    /// <summary>Writes a named list, with an object for each item.</summary>
    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
