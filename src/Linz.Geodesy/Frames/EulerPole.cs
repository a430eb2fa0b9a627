using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy.Frames;

/// <summary>A rigid rotation about the centre of the Earth, anticlockwise seen from above the pole. The default is no rotation.</summary>
[JsonConverter(typeof(NumbersJsonConverter<EulerPole>))]
public readonly record struct EulerPole : ISpanFormattable, IHasNumberLayout<EulerPole>
{
    /// <summary>The speed of one radian per 10 Myr on the report's sphere of radius 6,371 km.</summary>
    internal const double MetresPerYearPerUnit = 0.6371;

    internal EulerPole(Vector3D radiansPer10Myr) => Vector = radiansPer10Myr;

    /// <summary>The latitude of the pole.</summary>
    public double LatitudeDegrees => Math.Atan2(Vector.Z, double.Hypot(Vector.X, Vector.Y)) * Angle.DegreesPerRadian;

    /// <summary>The longitude of the pole, from 0 to 360 as the report prints it.</summary>
    public double LongitudeDegrees => ((Math.Atan2(Vector.Y, Vector.X) * Angle.DegreesPerRadian) + 360) % 360;

    /// <summary>The rate in the report's unit. It is never negative: the opposite rotation has the antipodal pole.</summary>
    public double RadiansPer10Myr => Vector.Length;

    /// <summary>The rate in the unit of most plate models.</summary>
    public double DegreesPerMyr => RadiansPer10Myr * Angle.DegreesPerRadian / 10;

    /// <summary>The geocentric X component of the rotation vector.</summary>
    public double XRadiansPer10Myr => Vector.X;

    /// <summary>The geocentric Y component of the rotation vector.</summary>
    public double YRadiansPer10Myr => Vector.Y;

    /// <summary>The geocentric Z component of the rotation vector.</summary>
    public double ZRadiansPer10Myr => Vector.Z;

    internal Vector3D Vector { get; }

    NumberLayout<EulerPole> IHasNumberLayout<EulerPole>.Layout => new(
        [nameof(XRadiansPer10Myr), nameof(YRadiansPer10Myr), nameof(ZRadiansPer10Myr)],
        value => [value.XRadiansPer10Myr, value.YRadiansPer10Myr, value.ZRadiansPer10Myr],
        numbers => FromVectorRadiansPer10Myr(numbers[0], numbers[1], numbers[2]))
    {
        Derived = [nameof(LatitudeDegrees), nameof(LongitudeDegrees), nameof(RadiansPer10Myr), nameof(DegreesPerMyr)],
    };

    /// <summary>Creates a pole with its rate in radians per 10 million years, as in the report's Tables 15 and 17.</summary>
    public static EulerPole FromRadiansPer10Myr(double latitudeDegrees, double longitudeDegrees, double rate) =>
        new(LocalAxes.At(GeodeticPosition.FromDegrees(latitudeDegrees, longitudeDegrees)).Up * Guard.Finite(rate));

    /// <summary>Creates a pole with its rate in degrees per million years.</summary>
    public static EulerPole FromDegreesPerMyr(double latitudeDegrees, double longitudeDegrees, double rate) =>
        FromRadiansPer10Myr(latitudeDegrees, longitudeDegrees, rate * 10 * Angle.RadiansPerDegree);

    /// <summary>Creates a pole from the geocentric components of its rotation vector.</summary>
    public static EulerPole FromVectorRadiansPer10Myr(double x, double y, double z) =>
        new(new Vector3D(Guard.Finite(x), Guard.Finite(y), Guard.Finite(z)));

    /// <summary>Both rotations together.</summary>
    public static EulerPole operator +(EulerPole left, EulerPole right) => new(left.Vector + right.Vector);

    /// <summary>The left rotation relative to the right.</summary>
    public static EulerPole operator -(EulerPole left, EulerPole right) => new(left.Vector - right.Vector);

    /// <summary>The opposite rotation.</summary>
    public static EulerPole operator -(EulerPole pole) => new(-pole.Vector);

    /// <summary>The horizontal velocity of a point on the rotating plate, as gns_velocity computes it.</summary>
    /// <remarks>
    /// The Earth is a sphere of radius 6,371 km and latitude is used as given. On the ellipsoid the speed differs by up to 0.4%.
    /// </remarks>
    public LocalVelocity VelocityAt(GeodeticPosition position) => VelocityAt(LocalAxes.At(position));

    /// <summary>The velocity of a point on the rotating plate with no spherical approximation, as ITRF plate models define it.</summary>
    public GeocentricVelocity VelocityAt(GeocentricPosition position) => new(Vector.Cross(position.Vector) / 1e7);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"{Number(LatitudeDegrees, format, "F3")}°, {Number(LongitudeDegrees, format, "F3")}°, "
        + $"{Number(RadiansPer10Myr, format, "F5")} rad/10 Myr";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);

    internal LocalVelocity VelocityAt(LocalAxes axes) =>
        new(new Vector3D(Vector.Dot(axes.North), -Vector.Dot(axes.East), 0) * MetresPerYearPerUnit);
}
