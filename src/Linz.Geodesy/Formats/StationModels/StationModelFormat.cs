namespace Linz.Geodesy.Formats;

/// <summary>A format in which station models can be written.</summary>
public enum StationModelFormat
{
    /// <summary>Our own JSON, which holds every model.</summary>
    Json,

    /// <summary>The XML of LINZ's PositioNZ coordinate models.</summary>
    LinzXml,
}
