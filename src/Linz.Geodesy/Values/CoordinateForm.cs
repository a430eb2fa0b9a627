namespace Linz.Geodesy;

/// <summary>The three numbers by which a coordinate system gives a position.</summary>
public enum CoordinateForm
{
    /// <summary>Not stated, as in a bare <c>ITRF2020</c>. Positions may be geodetic or geocentric.</summary>
    Unstated,

    /// <summary>Latitude, longitude and height.</summary>
    Geodetic,

    /// <summary>X, Y and Z.</summary>
    Geocentric,

    /// <summary>Easting, northing and height.</summary>
    Projected,
}
