namespace Linz.Geodesy.Deformation;

/// <summary>Something underground that moves the surface: a <see cref="SlipModel"/> or a <see cref="MogiSource"/>.</summary>
/// <remarks>
/// The Earth is an elastic half-space with Poisson's ratio 0.25. Sources are immutable and safe to share between threads.
/// </remarks>
public abstract class DeformationSource
{
    internal const double PoissonRatio = 0.25;

    internal const double KilometresPerDegree = Sphere.RadiusKilometres * Angle.RadiansPerDegree;

    private protected DeformationSource()
    {
    }

    /// <summary>Places at which the displacement changes fastest, which a grid must not step over.</summary>
    internal abstract IEnumerable<GeodeticPosition> SteepPlaces { get; }

    /// <summary>How far the source moves the ground at a position. Height plays no part.</summary>
    /// <exception cref="PointException">The position is undefined, or is at a corner of a fault that breaks the surface.</exception>
    public LocalDisplacement DisplacementAt(GeodeticPosition position) =>
        TryDisplacementAt(position, out LocalDisplacement displacement, out PointStatus status)
            ? displacement
            : throw PointException.For(status, position);

    /// <summary>As <see cref="DisplacementAt"/>, but returns false and the reason instead of throwing.</summary>
    public bool TryDisplacementAt(GeodeticPosition position, out LocalDisplacement displacement, out PointStatus status)
    {
        Vector3D move = position.IsDefined ? MetresAt(position) : Vector3D.NaN;
        status = !position.IsDefined ? PointStatus.UndefinedPosition : move.IsFinite ? PointStatus.Ok : PointStatus.NoModelValue;
        displacement = status == PointStatus.Ok ? new LocalDisplacement(move) : LocalDisplacement.Undefined;
        return status == PointStatus.Ok;
    }

    /// <summary>The kilometres east and north from a centre, on the flat map about it.</summary>
    internal static (double East, double North) Offset(GeodeticPosition centre, GeodeticPosition position) =>
        Offset(centre, Angle.SinCos(centre.LatitudeDegrees).Cos, position);

    /// <summary>The same, for a caller that keeps the cosine of the centre's latitude.</summary>
    internal static (double East, double North) Offset(GeodeticPosition centre, double cosLatitude, GeodeticPosition position) => (
        Angle.Wrap(position.LongitudeDegrees - centre.LongitudeDegrees) * KilometresPerDegree * cosLatitude,
        (position.LatitudeDegrees - centre.LatitudeDegrees) * KilometresPerDegree);

    /// <summary>The inverse of <see cref="Offset(GeodeticPosition, GeodeticPosition)"/>.</summary>
    internal static GeodeticPosition Move(GeodeticPosition centre, double east, double north) => new(
        centre.LatitudeDegrees + (north / KilometresPerDegree),
        centre.LongitudeDegrees + (east / (KilometresPerDegree * Angle.SinCos(centre.LatitudeDegrees).Cos)),
        0);

    /// <summary>East, north and up, which are not finite where there is no value.</summary>
    internal abstract Vector3D MetresAt(GeodeticPosition position);

    /// <summary>As <see cref="MetresAt"/> to a few parts in 100,000, for filling grids.</summary>
    internal virtual Vector3D QuickMetresAt(GeodeticPosition position) => MetresAt(position);
}
