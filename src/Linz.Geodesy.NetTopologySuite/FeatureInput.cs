using System.ComponentModel;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>A file for a <see cref="FeatureOperation"/> to read. Its successor is <c>FileSource</c>.</summary>
/// <param name="Stream">GeoJSON, a table, or the .shp of a shapefile. It is left open.</param>
/// <param name="Name">Its name, for messages.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FeatureInput(Stream Stream, string Name)
{
    /// <summary>
    /// Opens a shapefile's other part by its extension, such as <c>.dbf</c>, or gives null. The part is closed after use.
    /// </summary>
    public Func<string, Stream?> OpenPart { get; init; } = _ => null;

    /// <summary>The path of a shapefile's part: that which exists in either letter case, or else that in the case of the .shp.</summary>
    public static string PathOfPart(string path, string extension)
    {
        string[] spellings =
            [Path.ChangeExtension(path, extension.ToLowerInvariant()), Path.ChangeExtension(path, extension.ToUpperInvariant())];
        Array.Reverse(spellings, 0, Path.GetExtension(path) == ".SHP" ? 2 : 0);
        return extension is "" || Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase)
            ? path
            : Array.Find(spellings, File.Exists) ?? spellings[0];
    }
}
