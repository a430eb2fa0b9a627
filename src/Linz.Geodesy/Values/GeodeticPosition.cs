using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>Latitude, longitude and height. The default value is 0° N, 0° E on the ellipsoid.</summary>
/// <remarks>A position does not record its frame or epoch: the operation that takes it is told both.</remarks>
[JsonConverter(typeof(NumbersJsonConverter<GeodeticPosition>))]
[TypeConverter(typeof(TextTypeConverter<GeodeticPosition>))]
public readonly record struct GeodeticPosition
    : IPosition, ISpanFormattable, IParsable<GeodeticPosition>, IHasNumberLayout<GeodeticPosition>
{
    // The batch code reads spans of positions as triples of doubles, in this order.
    internal GeodeticPosition(double latitude, double longitude, double height) =>
        (LatitudeDegrees, LongitudeDegrees, HeightMetres) = (latitude, longitude, height);

    /// <summary>The result of a failed operation: all NaN.</summary>
    public static GeodeticPosition Undefined => new(double.NaN, double.NaN, double.NaN);

    /// <summary>Degrees north of the equator.</summary>
    public double LatitudeDegrees { get; }

    /// <summary>Degrees east of Greenwich. Either spelling is accepted (183.5 or -176.5); results are above -180 and up to 180.</summary>
    public double LongitudeDegrees { get; }

    /// <summary>Height above the ellipsoid, unless the position's coordinate system names a height datum.</summary>
    public double HeightMetres { get; }

    /// <summary>Whether all three coordinates are numbers.</summary>
    public bool IsDefined => double.IsFinite(LatitudeDegrees + LongitudeDegrees + HeightMetres);

    static CoordinateForm IPosition.Form => CoordinateForm.Geodetic;

    NumberLayout<GeodeticPosition> IHasNumberLayout<GeodeticPosition>.Layout => new(
        [nameof(LatitudeDegrees), nameof(LongitudeDegrees), nameof(HeightMetres)],
        value => [value.LatitudeDegrees, value.LongitudeDegrees, value.HeightMetres],
        numbers => FromDegrees(numbers[0], numbers[1], numbers[2]))
    {
        Optional = 1,
        Undefined = Undefined,
        Derived = [nameof(IsDefined)],
    };

    /// <summary>Creates a position.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A value is not finite, or latitude is beyond ±90° or longitude beyond ±360°.
    /// </exception>
    public static GeodeticPosition FromDegrees(double latitude, double longitude, double heightMetres = 0) =>
        Problem(latitude, longitude, heightMetres) is { } problem
            ? throw new ArgumentOutOfRangeException(null, $"Not a position: {problem}.")
            : new GeodeticPosition(latitude, longitude, heightMetres);

    /// <summary>As <see cref="FromDegrees"/>, but returns false and <see cref="Undefined"/> instead of throwing.</summary>
    public static bool TryFromDegrees(double latitude, double longitude, double heightMetres, out GeodeticPosition position)
    {
        position = Problem(latitude, longitude, heightMetres) is null ? new GeodeticPosition(latitude, longitude, heightMetres) : Undefined;
        return position.IsDefined;
    }

    /// <summary>Converts to geocentric coordinates on GRS80.</summary>
    public GeocentricPosition ToGeocentric() => Ellipsoid.Grs80.ToGeocentric(this);

    /// <summary>The straight line to another position on GRS80, along this position's east, north and up.</summary>
    public LocalDisplacement DisplacementTo(GeodeticPosition other) => LocalAxes.At(this).ToLocal(other.ToGeocentric() - ToGeocentric());

    /// <summary>Reads <c>latitude,longitude[,height]</c> in decimal degrees and metres, or what <see cref="ToString()"/> prints.</summary>
    /// <exception cref="FormatException">The text is neither, or is out of range.</exception>
    public static GeodeticPosition Parse(string text) =>
        TryParse(text, out GeodeticPosition value) ? value : throw Unexpected(text, "latitude,longitude[,height], latitude first");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out GeodeticPosition value)
    {
        value = Undefined;
        return Numbers(text, 2, ("", "°"), ("", "°"), ("", "m")) is [var latitude, var longitude, var height]
            && TryFromDegrees(latitude, longitude, height, out value);
    }

    static GeodeticPosition IParsable<GeodeticPosition>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<GeodeticPosition>.TryParse(string? s, IFormatProvider? provider, out GeodeticPosition result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"{Number(LatitudeDegrees, format, "F9")}°, {Number(LongitudeDegrees, format, "F9")}°, {Number(HeightMetres, format, "F4")} m";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);

    /// <summary>What is wrong with these coordinates, or null.</summary>
    internal static string? Problem(double latitude, double longitude, double height) =>
        Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360 && double.IsFinite(height) ? null : Explain(latitude, longitude, height);

    private static string Explain(double latitude, double longitude, double height)
    {
        if (!double.IsFinite(latitude + longitude + height))
        {
            return "a coordinate is NaN or infinite";
        }

        return Math.Abs(latitude) <= 90 ? Invariant($"longitude {longitude} is beyond 360 degrees")
            : Math.Abs(longitude) <= 90 ? Invariant($"latitude {latitude} is beyond 90 degrees; latitude and longitude look swapped")
            : Invariant($"latitude {latitude} is beyond 90 degrees");
    }
}
