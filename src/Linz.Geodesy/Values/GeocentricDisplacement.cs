using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>A displacement along geocentric X, Y and Z. The default value is zero.</summary>
[JsonConverter(typeof(NumbersJsonConverter<GeocentricDisplacement>))]
public readonly record struct GeocentricDisplacement : ISpanFormattable, IHasNumberLayout<GeocentricDisplacement>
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

    NumberLayout<GeocentricDisplacement> IHasNumberLayout<GeocentricDisplacement>.Layout => new(
        [nameof(XMetres), nameof(YMetres), nameof(ZMetres)],
        value => [value.XMetres, value.YMetres, value.ZMetres],
        numbers => FromMetres(numbers[0], numbers[1], numbers[2]))
    {
        Undefined = new GeocentricDisplacement(Vector3D.NaN),
        Derived = [nameof(XMillimetres), nameof(YMillimetres), nameof(ZMillimetres), nameof(LengthMetres)],
    };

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
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"X {Number(XMillimetres, format, "F2")}, Y {Number(YMillimetres, format, "F2")}, "
        + $"Z {Number(ZMillimetres, format, "F2")} mm";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);
}
