namespace Linz.Geodesy;

/// <summary>Which horizontal coordinate comes first among plain numbers. There is no default, because both are common.</summary>
/// <remarks>It holds for the positions given and for the results. Geocentric coordinates are always X, Y and Z.</remarks>
public enum AxisOrder
{
    /// <summary>Longitude then latitude, or easting then northing, as in GIS files and point clouds.</summary>
    EastNorth = 1,

    /// <summary>Latitude then longitude, or northing then easting, as EPSG defines New Zealand's systems.</summary>
    NorthEast = 2,
}
