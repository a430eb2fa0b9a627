using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Deformation;

/// <summary>The horizontal strain rate and spin of the ground at a point. Extension is positive. The default value is no motion.</summary>
/// <remarks>A nanostrain is a millimetre in a thousand kilometres. Distances are those on a sphere of radius 6,371 km.</remarks>
/// <param name="EastNanostrainPerYear">The rate of extension along east.</param>
/// <param name="NorthNanostrainPerYear">The rate of extension along north.</param>
/// <param name="EastNorthNanostrainPerYear">The tensor's off-diagonal component, which is half the engineering shear.</param>
/// <param name="SpinNanoradiansPerYear">The rotation about the vertical, anticlockwise seen from above. It depends on the frame.</param>
public readonly record struct StrainRate(
    double EastNanostrainPerYear, double NorthNanostrainPerYear, double EastNorthNanostrainPerYear, double SpinNanoradiansPerYear)
{
    // One radian per 10 Myr is 100 nanoradians a year.
    private const double NanoPerUnit = 100;

    // About 6 m: far inside any model's cell, yet rounding in the velocities stays below a millionth of a nanostrain a year.
    private const double StepRadians = 1e-6;

    private const double NearPoleDegrees = 89.999;

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static StrainRate Undefined => new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>The rate at which area grows: the sum of the two principal rates.</summary>
    public double DilatationNanostrainPerYear => EastNanostrainPerYear + NorthNanostrainPerYear;

    /// <summary>The greatest tensor shear: half the difference of the principal rates. Engineering shear is twice this.</summary>
    public double MaximumShearNanostrainPerYear =>
        double.Hypot((EastNanostrainPerYear - NorthNanostrainPerYear) / 2, EastNorthNanostrainPerYear);

    /// <summary>The principal rate of most extension.</summary>
    public double GreatestNanostrainPerYear => (DilatationNanostrainPerYear / 2) + MaximumShearNanostrainPerYear;

    /// <summary>The principal rate of most contraction, whose axis is at right angles to that of the greatest.</summary>
    public double LeastNanostrainPerYear => (DilatationNanostrainPerYear / 2) - MaximumShearNanostrainPerYear;

    /// <summary>The axis of <see cref="GreatestNanostrainPerYear"/>, clockwise from north, from 0 up to 180.</summary>
    public double GreatestAzimuthDegrees =>
        ((Math.Atan2(2 * EastNorthNanostrainPerYear, NorthNanostrainPerYear - EastNanostrainPerYear) * Angle.DegreesPerRadian / 2)
            + 180) % 180;

    /// <summary>
    /// The size of the whole tensor: the root of the sum of the squared principal rates, often called the second invariant.
    /// </summary>
    public double MagnitudeNanostrainPerYear => double.Hypot(GreatestNanostrainPerYear, LeastNanostrainPerYear);

    /// <summary>The strain rate of a field: from the derivatives of a spline field, and from differences over 6 m of any other.</summary>
    /// <exception cref="PointException">The field does not cover the position.</exception>
    public static StrainRate At(VelocityField field, GeodeticPosition position) =>
        TryAt(field, position, out StrainRate rate, out PointStatus status) ? rate : throw PointException.For(status, position);

    /// <summary>As <see cref="At"/>, but returns false and the reason instead of throwing.</summary>
    public static bool TryAt(VelocityField field, GeodeticPosition position, out StrainRate rate, out PointStatus status)
    {
        ArgumentNullException.ThrowIfNull(field);
        rate = Undefined;
        if (field.TryVelocityAt(position, out _, out status))
        {
            // At a pole longitude has no slope, but differences along the local axes still work.
            rate = field is SplineVelocityField spline && Math.Abs(position.LatitudeDegrees) < NearPoleDegrees
                ? FromSpline(spline, position)
                : FromDifferences(field, position);
            status = double.IsFinite(rate.MagnitudeNanostrainPerYear) ? PointStatus.Ok : PointStatus.NoModelValue;
            rate = status == PointStatus.Ok ? rate : Undefined;
        }

        return status == PointStatus.Ok;
    }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{GreatestNanostrainPerYear:F1} nanostrain/yr along {GreatestAzimuthDegrees:F0}°, {LeastNanostrainPerYear:F1} across; ")
        + Invariant($"spin {SpinNanoradiansPerYear:F1} nrad/yr");

    private static StrainRate FromSpline(SplineVelocityField field, GeodeticPosition position)
    {
        field.Grid.TryLocate(position, out CellPoint point);
        var metric = CellMetric.At(field.Grid, point);
        ref readonly (Bicubic X, Bicubic Y, Bicubic Z) w = ref field.CellRotations[point.Cell];
        (var x, var y, var z) = (Slopes(w.X), Slopes(w.Y), Slopes(w.Z));

        // The velocity is W × r, so its slope along east is (∂W/∂east) × r + W × east, and likewise along north.
        var axes = LocalAxes.At(position);
        var rotation = new Vector3D(x.Value, y.Value, z.Value);
        return FromSlopes(
            axes,
            new Vector3D(x.East, y.East, z.East).Cross(axes.Up) + rotation.Cross(axes.East),
            new Vector3D(x.North, y.North, z.North).Cross(axes.Up) + rotation.Cross(axes.North));

        (double Value, double East, double North) Slopes(in Bicubic component)
        {
            (double value, double perU, double perV) = component.At(point.U, point.V);
            (double east, double north) = metric.Gradient(perU, perV);
            return (value, east, north);
        }
    }

    // Differencing geocentric vectors, not east and north components, takes care of the turning of the axes.
    private static StrainRate FromDifferences(VelocityField field, GeodeticPosition position)
    {
        var axes = LocalAxes.At(position);
        return FromSlopes(axes, Slope(axes.East), Slope(axes.North));

        Vector3D Slope(Vector3D direction)
        {
            (Vector3D ahead, Vector3D behind) = (Velocity(Step(direction)), Velocity(Step(-direction)));
            return ahead.IsFinite && behind.IsFinite ? (ahead - behind) / (2 * StepRadians)
                : ahead.IsFinite ? (ahead - Velocity(position)) / StepRadians
                : (Velocity(position) - behind) / StepRadians;
        }

        // The other coordinate is kept exactly, so that a step along an edge of the field is not rounded off it.
        GeodeticPosition Step(Vector3D direction)
        {
            GeodeticPosition to = Sphere.PositionOf(axes.Up + (direction * StepRadians));
            return Math.Abs(position.LatitudeDegrees) >= NearPoleDegrees ? to
                : direction.Z == 0 ? new GeodeticPosition(position.LatitudeDegrees, to.LongitudeDegrees, 0)
                : new GeodeticPosition(to.LatitudeDegrees, position.LongitudeDegrees, 0);
        }

        Vector3D Velocity(GeodeticPosition at)
        {
            field.TryVelocityAt(at, out LocalVelocity velocity, out _);
            return LocalAxes.At(at).ToGeocentric(velocity.Vector with { Z = 0 }) / EulerPole.MetresPerYearPerUnit;
        }
    }

    // The slopes are those of the geocentric velocity, in radians per 10 Myr per radian.
    private static StrainRate FromSlopes(LocalAxes axes, Vector3D alongEast, Vector3D alongNorth)
    {
        (Vector3D east, Vector3D north) = (axes.ToLocal(alongEast) * NanoPerUnit, axes.ToLocal(alongNorth) * NanoPerUnit);
        return new StrainRate(east.X, north.Y, (east.Y + north.X) / 2, (east.Y - north.X) / 2);
    }
}
