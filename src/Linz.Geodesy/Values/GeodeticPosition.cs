namespace Linz.Geodesy;

/// <summary>Latitude, longitude and height. The default value is 0° N, 0° E on the ellipsoid.</summary>
/// <remarks>A position does not record its frame or epoch: the operation that takes it is told both.</remarks>
public readonly record struct GeodeticPosition : IPosition
{
    // The batch code reads spans of positions as triples of doubles, in this order.
    internal GeodeticPosition(double latitude, double longitude, double height) =>
        (LatitudeDegrees, LongitudeDegrees, HeightMetres) = (latitude, longitude, height);

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static GeodeticPosition Undefined => new(double.NaN, double.NaN, double.NaN);

    /// <summary>Degrees north of the equator.</summary>
    public double LatitudeDegrees { get; }

    /// <summary>Degrees east of Greenwich. Either spelling is accepted (183.5 or -176.5); results are above -180 and up to 180.</summary>
    public double LongitudeDegrees { get; }

    /// <summary>Height above the ellipsoid, unless the position's coordinate system names a height datum.</summary>
    public double HeightMetres { get; }

    /// <summary>Whether all three coordinates are numbers.</summary>
    public bool IsDefined => double.IsFinite(LatitudeDegrees + LongitudeDegrees + HeightMetres);

    static CoordinateForm IPosition.Form => CoordinateForm.Geodetic;

    /// <summary>Creates a position.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A value is not finite, or latitude is beyond ±90° or longitude beyond ±360°.
    /// </exception>
    public static GeodeticPosition FromDegrees(double latitude, double longitude, double heightMetres = 0) =>
        Problem(latitude, longitude, heightMetres) is { } problem
            ? throw new ArgumentOutOfRangeException(null, $"Not a position: {problem}.")
            : new GeodeticPosition(latitude, longitude, heightMetres);

    /// <summary>As <see cref="FromDegrees"/>, but returns false and <see cref="Undefined"/> instead of throwing.</summary>
    public static bool TryFromDegrees(double latitude, double longitude, double heightMetres, out GeodeticPosition position)
    {
        position = Problem(latitude, longitude, heightMetres) is null ? new GeodeticPosition(latitude, longitude, heightMetres) : Undefined;
        return position.IsDefined;
    }

    /// <summary>Converts to geocentric coordinates on GRS80.</summary>
    public GeocentricPosition ToGeocentric() => Ellipsoid.Grs80.ToGeocentric(this);

    /// <summary>The straight line to another position on GRS80, along this position's east, north and up.</summary>
    public LocalDisplacement DisplacementTo(GeodeticPosition other) => LocalAxes.At(this).ToLocal(other.ToGeocentric() - ToGeocentric());

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{LatitudeDegrees:F9}°, {LongitudeDegrees:F9}°, {HeightMetres:F4} m");

    /// <summary>What is wrong with these coordinates, or null.</summary>
    internal static string? Problem(double latitude, double longitude, double height) =>
        Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360 && double.IsFinite(height) ? null : Explain(latitude, longitude, height);

    private static string Explain(double latitude, double longitude, double height)
    {
        if (!double.IsFinite(latitude + longitude + height))
        {
            return "a coordinate is NaN or infinite";
        }

        return Math.Abs(latitude) <= 90 ? Invariant($"longitude {longitude} is beyond 360 degrees")
            : Math.Abs(longitude) <= 90 ? Invariant($"latitude {latitude} is beyond 90 degrees; latitude and longitude look swapped")
            : Invariant($"latitude {latitude} is beyond 90 degrees");
    }
}
