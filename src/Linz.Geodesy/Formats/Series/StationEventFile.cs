using Linz.Geodesy.Formats.Series;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats;

/// <summary>Reads lists of earthquakes and equipment changes, telling the format from the content.</summary>
/// <remarks>
/// The formats are NGL's steps, SINEX discontinuities, GeoNet's table of antennas, and tables with <c>date</c> and any of <c>code</c>,
/// <c>type</c>, <c>name</c>, <c>days</c> (the time scale of a decay or slow slip) and <c>end_date</c> (of a ramp).
/// </remarks>
public static class StationEventFile
{
    /// <summary>Reads the events in a file.</summary>
    /// <exception cref="GeodesyFormatException">The file is damaged, ambiguous or in none of the formats.</exception>
    public static IReadOnlyList<StationEvent> Read(string path, TextOptions? options = null)
    {
        using var lines = LineReader.Open(path);
        return Read(lines, options);
    }

    /// <summary>Reads the events in a stream, which is left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">The stream is damaged, ambiguous or in none of the formats.</exception>
    public static IReadOnlyList<StationEvent> Read(Stream stream, string name, TextOptions? options = null)
    {
        using var lines = LineReader.Open(stream, name);
        return Read(lines, options);
    }

    private static StationEvent[] Read(LineReader lines, TextOptions? options)
    {
        IEnumerable<StationEvent> events = EventLists.TryRead(lines) ?? EventTables.Read(lines, options);
        return [.. events.Select((entry, index) => index < InputLimits.StationRows ? entry : throw SeriesRows.TooMany(lines))];
    }
}
