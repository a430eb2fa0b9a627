using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>Earth-centred, Earth-fixed X, Y and Z. The default value is the centre of the Earth.</summary>
[JsonConverter(typeof(NumbersJsonConverter<GeocentricPosition>))]
[TypeConverter(typeof(TextTypeConverter<GeocentricPosition>))]
public readonly record struct GeocentricPosition
    : IPosition, ISpanFormattable, IParsable<GeocentricPosition>, IHasNumberLayout<GeocentricPosition>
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

    NumberLayout<GeocentricPosition> IHasNumberLayout<GeocentricPosition>.Layout => new(
        [nameof(XMetres), nameof(YMetres), nameof(ZMetres)],
        value => [value.XMetres, value.YMetres, value.ZMetres],
        numbers => FromMetres(numbers[0], numbers[1], numbers[2]))
    {
        Undefined = Undefined,
        Derived = [nameof(IsDefined)],
    };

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

    /// <summary>Reads <c>x,y,z</c> in metres, or what <see cref="ToString()"/> prints.</summary>
    /// <exception cref="FormatException">The text is neither, or is out of range.</exception>
    public static GeocentricPosition Parse(string text) =>
        TryParse(text, out GeocentricPosition value) ? value : throw Unexpected(text, "x,y,z in metres");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out GeocentricPosition value)
    {
        value = Numbers(text, 3, ("X", "m"), ("Y", "m"), ("Z", "m")) is [var x, var y, var z] ? FromMetres(x, y, z) : Undefined;
        return value.IsDefined;
    }

    static GeocentricPosition IParsable<GeocentricPosition>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<GeocentricPosition>.TryParse(string? s, IFormatProvider? provider, out GeocentricPosition result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"X {Number(XMetres, format, "F4")}, Y {Number(YMetres, format, "F4")}, Z {Number(ZMetres, format, "F4")} m";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);
}
