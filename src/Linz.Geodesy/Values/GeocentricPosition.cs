namespace Linz.Geodesy;

/// <summary>Earth-centred, Earth-fixed X, Y and Z. The default value is the centre of the Earth.</summary>
public readonly record struct GeocentricPosition : IPosition
{
    internal GeocentricPosition(Vector3D metres) => Vector = metres;

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static GeocentricPosition Undefined => new(Vector3D.NaN);

    /// <summary>Towards 0° N, 0° E.</summary>
    public double XMetres => Vector.X;

    /// <summary>Towards 0° N, 90° E.</summary>
    public double YMetres => Vector.Y;

    /// <summary>Towards the north pole.</summary>
    public double ZMetres => Vector.Z;

    /// <summary>Whether all three coordinates are numbers.</summary>
    public bool IsDefined => Vector.IsFinite;

    static CoordinateForm IPosition.Form => CoordinateForm.Geocentric;

    internal Vector3D Vector { get; }

    /// <summary>Creates a position from finite coordinates.</summary>
    public static GeocentricPosition FromMetres(double x, double y, double z) =>
        new(new Vector3D(Guard.Finite(x), Guard.Finite(y), Guard.Finite(z)));

    /// <summary>Moves a position.</summary>
    public static GeocentricPosition operator +(GeocentricPosition position, GeocentricDisplacement move) =>
        new(position.Vector + move.Vector);

    /// <summary>Moves a position back.</summary>
    public static GeocentricPosition operator -(GeocentricPosition position, GeocentricDisplacement move) =>
        new(position.Vector - move.Vector);

    /// <summary>The displacement between two positions.</summary>
    public static GeocentricDisplacement operator -(GeocentricPosition to, GeocentricPosition from) => new(to.Vector - from.Vector);

    /// <summary>Converts to latitude, longitude and height on GRS80.</summary>
    public GeodeticPosition ToGeodetic() => Ellipsoid.Grs80.ToGeodetic(this);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"X {XMetres:F4}, Y {YMetres:F4}, Z {ZMetres:F4} m");
}
