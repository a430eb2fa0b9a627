using System.Text.Json;

namespace Linz.Geodesy.Serialization;

/// <summary>The spelling of a property in JSON.</summary>
internal static class JsonNames
{
    public static string Of(string property, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(property) ?? property;

    /// <summary>The place of a member among some properties, whatever its case, underscores and hyphens; or -1.</summary>
    public static int IndexOf(string[] properties, string member)
    {
        string key = member.Replace("_", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);
        return Array.FindIndex(properties, property => property.Equals(key, StringComparison.OrdinalIgnoreCase));
    }
}
