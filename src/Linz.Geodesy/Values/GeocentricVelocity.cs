using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>A velocity along geocentric X, Y and Z. The default value is zero.</summary>
[JsonConverter(typeof(NumbersJsonConverter<GeocentricVelocity>))]
public readonly record struct GeocentricVelocity : ISpanFormattable, IHasNumberLayout<GeocentricVelocity>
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

    NumberLayout<GeocentricVelocity> IHasNumberLayout<GeocentricVelocity>.Layout => new(
        [nameof(XMetresPerYear), nameof(YMetresPerYear), nameof(ZMetresPerYear)],
        value => [value.XMetresPerYear, value.YMetresPerYear, value.ZMetresPerYear],
        numbers => FromMetresPerYear(numbers[0], numbers[1], numbers[2]))
    {
        Undefined = new GeocentricVelocity(Vector3D.NaN),
        Derived = [nameof(XMillimetresPerYear), nameof(YMillimetresPerYear), nameof(ZMillimetresPerYear)],
    };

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
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"X {Number(XMillimetresPerYear, format, "F2")}, Y {Number(YMillimetresPerYear, format, "F2")}, "
        + $"Z {Number(ZMillimetresPerYear, format, "F2")} mm/yr";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);
}
