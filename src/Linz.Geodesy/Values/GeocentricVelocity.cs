namespace Linz.Geodesy;

/// <summary>A velocity along geocentric X, Y and Z. The default value is zero.</summary>
public readonly record struct GeocentricVelocity
{
    internal GeocentricVelocity(Vector3D metresPerYear) => Vector = metresPerYear;

    /// <summary>The X component.</summary>
    public double XMetresPerYear => Vector.X;

    /// <summary>The Y component.</summary>
    public double YMetresPerYear => Vector.Y;

    /// <summary>The Z component.</summary>
    public double ZMetresPerYear => Vector.Z;

    /// <summary>The X component.</summary>
    public double XMillimetresPerYear => Vector.X * 1000;

    /// <summary>The Y component.</summary>
    public double YMillimetresPerYear => Vector.Y * 1000;

    /// <summary>The Z component.</summary>
    public double ZMillimetresPerYear => Vector.Z * 1000;

    internal Vector3D Vector { get; }

    /// <summary>Creates a velocity from finite components.</summary>
    public static GeocentricVelocity FromMetresPerYear(double x, double y, double z) =>
        new(new Vector3D(Guard.Finite(x), Guard.Finite(y), Guard.Finite(z)));

    /// <inheritdoc cref="FromMetresPerYear"/>
    public static GeocentricVelocity FromMillimetresPerYear(double x, double y, double z) =>
        FromMetresPerYear(x / 1000, y / 1000, z / 1000);

    /// <summary>The sum.</summary>
    public static GeocentricVelocity operator +(GeocentricVelocity left, GeocentricVelocity right) => new(left.Vector + right.Vector);

    /// <summary>The difference.</summary>
    public static GeocentricVelocity operator -(GeocentricVelocity left, GeocentricVelocity right) => new(left.Vector - right.Vector);

    /// <summary>The opposite.</summary>
    public static GeocentricVelocity operator -(GeocentricVelocity value) => new(-value.Vector);

    /// <summary>A multiple.</summary>
    public static GeocentricVelocity operator *(GeocentricVelocity value, double factor) => new(value.Vector * factor);

    /// <summary>The displacement after this many years.</summary>
    public GeocentricDisplacement OverYears(double years) => new(Vector * years);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"X {XMillimetresPerYear:F2}, Y {YMillimetresPerYear:F2}, Z {ZMillimetresPerYear:F2} mm/yr");
}
