namespace Linz.Geodesy;

/// <summary>The east, north and up directions at a place, up being the ellipsoid's normal. Create it with <see cref="At"/>.</summary>
public readonly record struct LocalAxes
{
    private LocalAxes(Vector3D east, Vector3D north, Vector3D up) => (East, North, Up) = (east, north, up);

    internal Vector3D East { get; }

    internal Vector3D North { get; }

    internal Vector3D Up { get; }

    /// <summary>East, north or up, for 0, 1 or 2.</summary>
    internal Vector3D this[int axis] =>
        axis switch { 0 => East, 1 => North, 2 => Up, _ => throw new ArgumentOutOfRangeException(nameof(axis)) };

    /// <summary>The axes at a position. Height plays no part.</summary>
    public static LocalAxes At(GeodeticPosition position)
    {
        (double sinLat, double cosLat) = Angle.SinCos(position.LatitudeDegrees);
        (double sinLon, double cosLon) = Angle.SinCos(position.LongitudeDegrees);
        return new LocalAxes(
            new Vector3D(-sinLon, cosLon, 0),
            new Vector3D(-sinLat * cosLon, -sinLat * sinLon, cosLat),
            new Vector3D(cosLat * cosLon, cosLat * sinLon, sinLat));
    }

    /// <summary>Resolves a displacement into east, north and up.</summary>
    public LocalDisplacement ToLocal(GeocentricDisplacement displacement) => new(ToLocal(displacement.Vector));

    /// <summary>Resolves a velocity into east, north and up.</summary>
    public LocalVelocity ToLocal(GeocentricVelocity velocity) => new(ToLocal(velocity.Vector));

    /// <summary>Rotates the 3 × 3 covariance of X, Y and Z to that of east, north and up.</summary>
    public CovarianceMatrix ToLocal(CovarianceMatrix geocentric) => Propagate(geocentric, East, North, Up);

    /// <summary>Resolves a displacement into X, Y and Z.</summary>
    public GeocentricDisplacement ToGeocentric(LocalDisplacement displacement) => new(ToGeocentric(displacement.Vector));

    /// <summary>Resolves a velocity into X, Y and Z.</summary>
    public GeocentricVelocity ToGeocentric(LocalVelocity velocity) => new(ToGeocentric(velocity.Vector));

    /// <summary>Rotates the 3 × 3 covariance of east, north and up to that of X, Y and Z.</summary>
    public CovarianceMatrix ToGeocentric(CovarianceMatrix local) =>
        Propagate(local, ToLocal(Vector3D.Unit(0)), ToLocal(Vector3D.Unit(1)), ToLocal(Vector3D.Unit(2)));

    internal Vector3D ToLocal(Vector3D geocentric) => new(East.Dot(geocentric), North.Dot(geocentric), Up.Dot(geocentric));

    internal Vector3D ToGeocentric(Vector3D local) => (East * local.X) + (North * local.Y) + (Up * local.Z);

    private static CovarianceMatrix Propagate(CovarianceMatrix covariance, params Vector3D[] rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(covariance.Size, 3);
        return CovarianceMatrix.Create(
            3, (i, j) => rows[i].Dot(new Vector3D(Row(0).Dot(rows[j]), Row(1).Dot(rows[j]), Row(2).Dot(rows[j]))));

        Vector3D Row(int i) => new(covariance[i, 0], covariance[i, 1], covariance[i, 2]);
    }
}
