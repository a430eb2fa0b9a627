namespace Linz.Geodesy;

/// <summary>A displacement along geocentric X, Y and Z. The default value is zero.</summary>
public readonly record struct GeocentricDisplacement
{
    internal GeocentricDisplacement(Vector3D metres) => Vector = metres;

    /// <summary>The X component.</summary>
    public double XMetres => Vector.X;

    /// <summary>The Y component.</summary>
    public double YMetres => Vector.Y;

    /// <summary>The Z component.</summary>
    public double ZMetres => Vector.Z;

    /// <summary>The X component.</summary>
    public double XMillimetres => Vector.X * 1000;

    /// <summary>The Y component.</summary>
    public double YMillimetres => Vector.Y * 1000;

    /// <summary>The Z component.</summary>
    public double ZMillimetres => Vector.Z * 1000;

    /// <summary>The length in three dimensions.</summary>
    public double LengthMetres => Vector.Length;

    internal Vector3D Vector { get; }

    /// <summary>Creates a displacement from finite components.</summary>
    public static GeocentricDisplacement FromMetres(double x, double y, double z) =>
        new(new Vector3D(Guard.Finite(x), Guard.Finite(y), Guard.Finite(z)));

    /// <inheritdoc cref="FromMetres"/>
    public static GeocentricDisplacement FromMillimetres(double x, double y, double z) =>
        FromMetres(x / 1000, y / 1000, z / 1000);

    /// <summary>The sum.</summary>
    public static GeocentricDisplacement operator +(GeocentricDisplacement left, GeocentricDisplacement right) =>
        new(left.Vector + right.Vector);

    /// <summary>The difference.</summary>
    public static GeocentricDisplacement operator -(GeocentricDisplacement left, GeocentricDisplacement right) =>
        new(left.Vector - right.Vector);

    /// <summary>The opposite.</summary>
    public static GeocentricDisplacement operator -(GeocentricDisplacement value) => new(-value.Vector);

    /// <summary>A multiple.</summary>
    public static GeocentricDisplacement operator *(GeocentricDisplacement value, double factor) => new(value.Vector * factor);

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"X {XMillimetres:F2}, Y {YMillimetres:F2}, Z {ZMillimetres:F2} mm");
}
