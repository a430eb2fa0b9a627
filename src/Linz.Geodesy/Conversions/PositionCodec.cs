using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Linz.Geodesy;

/// <summary>Changes positions between their own form and the latitude and longitude that the steps of a route work on.</summary>
/// <param name="Form">Anything but unstated.</param>
/// <param name="Ellipsoid">The datum's.</param>
/// <param name="Projection">For the projected form.</param>
/// <param name="Anywhere">Whether the projection may be used beyond its area.</param>
internal readonly record struct PositionCodec(CoordinateForm Form, Ellipsoid Ellipsoid, Projection? Projection =
    null, bool Anywhere = false)
{
    public static PositionCodec Geodetic => new(CoordinateForm.Geodetic, Ellipsoid.Grs80);

    public PointStatus Read(Vector3D given, out GeodeticPosition position)
    {
        if (Projection is not null)
        {
            return Projection.Unproject(Unsafe.BitCast<Vector3D, ProjectedPosition>(given), Anywhere, out position);
        }

        position = Form == CoordinateForm.Geocentric ? Ellipsoid.ToGeodetic(new GeocentricPosition(given)) : new(given.X, given.Y, given.Z);
        return position.IsDefined && Math.Abs(position.LatitudeDegrees) <= 90 ? PointStatus.Ok : PointStatus.UndefinedPosition;
    }

    public PointStatus Write(GeodeticPosition position, out Vector3D result)
    {
        if (Projection is not null)
        {
            PointStatus status = Projection.Project(position, Anywhere, out ProjectedPosition projected);
            result = Unsafe.BitCast<ProjectedPosition, Vector3D>(projected);
            return status;
        }

        result = Form == CoordinateForm.Geocentric
            ? Ellipsoid.ToGeocentric(position).Vector
            : new(position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees), position.HeightMetres);
        return result.IsFinite ? PointStatus.Ok : PointStatus.UndefinedPosition;
    }

    /// <summary>
    /// Reads a block, using the room given if it must. A point that is left undefined may yet be read by the single form.
    /// </summary>
    public ReadOnlySpan<GeodeticPosition> Read(ReadOnlySpan<Vector3D> given, Span<GeodeticPosition> room)
    {
        if (Form == CoordinateForm.Geodetic)
        {
            return MemoryMarshal.Cast<Vector3D, GeodeticPosition>(given);
        }

        if (Form == CoordinateForm.Geocentric)
        {
            Ellipsoid.ToGeodetic(MemoryMarshal.Cast<Vector3D, GeocentricPosition>(given), room);
            return room;
        }

        Projection!.ConvertBlock(given, isForward: false, Anywhere, MemoryMarshal.Cast<GeodeticPosition, Vector3D>(room));
        return room;
    }

    /// <summary>
    /// Changes a block in place, and returns false if a point may have become undefined. The single form may yet do that one.
    /// </summary>
    public bool Write(Span<GeodeticPosition> positions)
    {
        if (Form == CoordinateForm.Geocentric)
        {
            Ellipsoid.ToGeocentric(positions, MemoryMarshal.Cast<GeodeticPosition, GeocentricPosition>(positions));
        }

        Span<Vector3D> numbers = MemoryMarshal.Cast<GeodeticPosition, Vector3D>(positions);
        return Projection?.ConvertBlock(numbers, isForward: true, Anywhere, numbers) ?? true;
    }

    public string ExplainReading(Vector3D given) => Projection?.Explain(Unsafe.BitCast<Vector3D, ProjectedPosition>(given))
        ?? (!given.IsFinite ? PointStatus.UndefinedPosition.Describe()
            : Form == CoordinateForm.Geocentric ? "X, Y and Z are too near the centre of the Earth to have a latitude"
            : GeodeticPosition.Problem(given.X, given.Y, given.Z) ?? PointStatus.UndefinedPosition.Describe());
}
