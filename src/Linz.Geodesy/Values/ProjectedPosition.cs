using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>Easting and northing on a map projection, with a height. The default value is the grid's false origin.</summary>
[JsonConverter(typeof(NumbersJsonConverter<ProjectedPosition>))]
[TypeConverter(typeof(TextTypeConverter<ProjectedPosition>))]
public readonly record struct ProjectedPosition
    : IPosition, ISpanFormattable, IParsable<ProjectedPosition>, IHasNumberLayout<ProjectedPosition>
{
    internal ProjectedPosition(double easting, double northing, double height) =>
        (EastingMetres, NorthingMetres, HeightMetres) = (easting, northing, height);

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static ProjectedPosition Undefined => new(double.NaN, double.NaN, double.NaN);

    /// <summary>The coordinate towards grid east.</summary>
    public double EastingMetres { get; }

    /// <summary>The coordinate towards grid north.</summary>
    public double NorthingMetres { get; }

    /// <summary>Height above the ellipsoid, unless the position's coordinate system names a height datum.</summary>
    public double HeightMetres { get; }

    /// <summary>Whether all three coordinates are numbers.</summary>
    public bool IsDefined => double.IsFinite(EastingMetres + NorthingMetres + HeightMetres);

    static CoordinateForm IPosition.Form => CoordinateForm.Projected;

    NumberLayout<ProjectedPosition> IHasNumberLayout<ProjectedPosition>.Layout => new(
        [nameof(EastingMetres), nameof(NorthingMetres), nameof(HeightMetres)],
        value => [value.EastingMetres, value.NorthingMetres, value.HeightMetres],
        numbers => FromMetres(numbers[0], numbers[1], numbers[2]))
    {
        Optional = 1,
        Undefined = Undefined,
        Derived = [nameof(IsDefined)],
    };

    /// <summary>Creates a position from finite coordinates.</summary>
    public static ProjectedPosition FromMetres(double easting, double northing, double height = 0) =>
        new(Guard.Finite(easting), Guard.Finite(northing), Guard.Finite(height));

    /// <summary>Reads <c>easting,northing[,height]</c> in metres, or what <see cref="ToString()"/> prints.</summary>
    /// <exception cref="FormatException">The text is neither, or is out of range.</exception>
    public static ProjectedPosition Parse(string text) =>
        TryParse(text, out ProjectedPosition value) ? value : throw Unexpected(text, "easting,northing[,height] in metres");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out ProjectedPosition value)
    {
        value = Numbers(text, 2, ("E", "m"), ("N", "m"), ("", "m")) is [var e, var n, var height] ? FromMetres(e, n, height) : Undefined;
        return value.IsDefined;
    }

    static ProjectedPosition IParsable<ProjectedPosition>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<ProjectedPosition>.TryParse(string? s, IFormatProvider? provider, out ProjectedPosition result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"E {Number(EastingMetres, format, "F4")}, N {Number(NorthingMetres, format, "F4")}, {Number(HeightMetres, format, "F4")} m";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);
}
