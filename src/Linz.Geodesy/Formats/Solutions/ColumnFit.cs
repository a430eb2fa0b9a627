using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Tells which of a job's several tables a <see cref="ColumnMap"/> is meant for.</summary>
public static class ColumnFit
{
    /// <summary>Whether a table has every heading that a map names; or, for a map by position, enough cells and no header.</summary>
    /// <param name="map">The map.</param>
    /// <param name="table">The table, whose start is read. It is left open. SINEX, SSC and CRD fit no map.</param>
    /// <param name="name">Its name, for messages.</param>
    /// <exception cref="GeodesyFormatException">The stream is not text.</exception>
    public static bool Fits(this ColumnMap map, Stream table, string name)
    {
        using var lines = LineReader.Open(table, name);
        return map.Fits(lines);
    }

    internal static bool Fits(this ColumnMap map, LineReader lines)
    {
        try
        {
            return !MarkFile.IsSolution(lines) && TableReader.TryOpen(lines, new TextOptions { Columns = map }, _ => true) is not null;
        }
        catch (GeodesyFormatException) when (map.IsByPosition)
        {
            // The first line is a header.
            return false;
        }
    }
}
