namespace Linz.Geodesy;

/// <summary>The spellings of a coordinate system's well-known text.</summary>
public enum WktDialect
{
    /// <summary>That of OGC 01-009, as GDAL, PostGIS and GeoPackages have it.</summary>
    Ogc,

    /// <summary>Esri's, as the .prj of a shapefile has it.</summary>
    Esri,
}
