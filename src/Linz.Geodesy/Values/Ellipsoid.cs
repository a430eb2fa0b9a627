namespace Linz.Geodesy;

/// <summary>An ellipsoid of revolution, and conversions between geodetic and geocentric coordinates on it.</summary>
/// <remarks>The two conversions undo each other to 0.1 µm from 1,000 km below the surface to 40,000 km above it.</remarks>
public sealed partial class Ellipsoid
{
    // In radii. Within a e² of the centre, or 43 km, several normals pass through each point. This is 100 km, well clear of that.
    private const double LeastDistance = 1 / 64.0;

    // Each of Bowring's steps at least squares the error, so a step this small in radians leaves only rounding.
    private const double SettledRadians = 1e-9;

    /// <summary>Creates an ellipsoid shaped like the Earth.</summary>
    public Ellipsoid(double semiMajorAxisMetres, double inverseFlattening)
    {
        SemiMajorAxisMetres = Guard.Positive(semiMajorAxisMetres);
        InverseFlattening = Guard.InRange(inverseFlattening, 100, double.PositiveInfinity);
        SemiMinorAxisMetres = semiMajorAxisMetres * (1 - (1 / inverseFlattening));
        EccentricitySquared = (2 - (1 / inverseFlattening)) / inverseFlattening;
    }

    /// <summary>GRS80, the ellipsoid of NZGD2000 and the ITRFs.</summary>
    public static Ellipsoid Grs80 { get; } = new(6_378_137, 298.257222101);

    /// <summary>The International ellipsoid of 1924, on which NZGD1949 and Chatham Islands 1979 stand.</summary>
    public static Ellipsoid International1924 { get; } = new(6_378_388, 297);

    /// <summary>The ellipsoid of every realisation of WGS84. Its polar radius is 0.1 mm more than GRS80's.</summary>
    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 298.257223563);

    /// <summary>The equatorial radius, a.</summary>
    public double SemiMajorAxisMetres { get; }

    /// <summary>The polar radius, b.</summary>
    public double SemiMinorAxisMetres { get; }

    /// <summary>a / (a - b).</summary>
    public double InverseFlattening { get; }

    /// <summary>1 - b² / a².</summary>
    public double EccentricitySquared { get; }

    /// <summary>Converts latitude, longitude and height to X, Y and Z.</summary>
    /// <remarks>
    /// At latitude φ the normal runs N = a / √(1 − e² sin²φ) from the surface to the axis. A point at height h is (N + h) cos φ from the
    /// axis, and (N (1 − e²) + h) sin φ from the equator's plane.
    /// </remarks>
    public GeocentricPosition ToGeocentric(GeodeticPosition position)
    {
        (double sinLat, double cosLat) = Angle.SinCos(position.LatitudeDegrees);
        (double sinLon, double cosLon) = Angle.SinCos(position.LongitudeDegrees);
        double normal = SemiMajorAxisMetres / Math.Sqrt(1 - (EccentricitySquared * sinLat * sinLat));
        double fromAxis = (normal + position.HeightMetres) * cosLat;
        double z = ((normal * (1 - EccentricitySquared)) + position.HeightMetres) * sinLat;
        return new GeocentricPosition(new Vector3D(fromAxis * cosLon, fromAxis * sinLon, z));
    }

    /// <summary>Converts X, Y and Z to latitude, longitude and height.</summary>
    /// <remarks>
    /// <para>
    /// This is the iteration of Bowring (1976), Survey Review 23(181), 323–327. The meridian's centre of curvature at parametric latitude
    /// β, where tan β = (b / a) tan φ, lies on the normal. The line from there to a point p from the axis has
    /// tan φ = (z + e′² b sin³β) / (p − e² a cos³β), with e′² = e² / (1 − e²). An error in β moves that centre along the normal, and so
    /// hardly changes φ.
    /// </para>
    /// <para>
    /// Angles are kept as a sine and a cosine, so that the poles need no special case. The height,
    /// p cos φ + z sin φ − a √(1 − e² sin²φ), divides by neither.
    /// </para>
    /// <para>Within 100 km of the centre, where latitude may not be unique, the result is <see cref="GeodeticPosition.Undefined"/>.</para>
    /// </remarks>
    public GeodeticPosition ToGeodetic(GeocentricPosition position)
    {
        (double x, double y, double z) = position.Vector;
        (double a, double b, double e2) = (SemiMajorAxisMetres, SemiMinorAxisMetres, EccentricitySquared);
        if (!(position.Vector.Length > a * LeastDistance))
        {
            return GeodeticPosition.Undefined;
        }

        // The first guess is exact for a point on the surface.
        double fromAxis = double.Hypot(x, y);
        (double sinLat, double cosLat) = Direction(z, fromAxis * (1 - e2));
        for (double change = 1; change > SettledRadians;)
        {
            (double sin, double cos) = Direction(b * sinLat, a * cosLat);
            (sin, cos) = Direction(z + (e2 / (1 - e2) * b * sin * sin * sin), fromAxis - (e2 * a * cos * cos * cos));
            (change, sinLat, cosLat) = (Math.Abs((sin * cosLat) - (cos * sinLat)), sin, cos);
        }

        double height = (fromAxis * cosLat) + (z * sinLat) - (a * Math.Sqrt(1 - (e2 * sinLat * sinLat)));
        return new GeodeticPosition(
            Math.Atan2(sinLat, cosLat) * Angle.DegreesPerRadian, Angle.Wrap(Math.Atan2(y, x) * Angle.DegreesPerRadian), height);

        static (double Sin, double Cos) Direction(double rise, double run) =>
            (rise / double.Hypot(rise, run), run / double.Hypot(rise, run));
    }

    /// <summary>The distance from the axis of a point on the surface.</summary>
    internal double ParallelRadius(double latitudeDegrees) => Angle.DegreesPerRadian / DegreesPerMetre(latitudeDegrees).Longitude;

    /// <summary>The degrees of latitude and of longitude in one metre on the surface.</summary>
    internal (double Latitude, double Longitude) DegreesPerMetre(double latitudeDegrees)
    {
        (double sin, double cos) = Angle.SinCos(latitudeDegrees);
        double w = Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        double scale = Angle.DegreesPerRadian * w / SemiMajorAxisMetres;
        return (scale * w * w / (1 - EccentricitySquared), scale / cos);
    }
}
