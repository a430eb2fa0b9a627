namespace Linz.Geodesy.Formats;

/// <summary>How a <see cref="TableOperation"/> writes its rows.</summary>
public enum TableFormat
{
    /// <summary>Comma-separated UTF-8 with a header row.</summary>
    Csv,

    /// <summary>A GeoJSON collection of points, with the columns as properties. A failed row has no geometry.</summary>
    GeoJson,
}
