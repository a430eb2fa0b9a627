using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;
using static Linz.Geodesy.ValueText;

namespace Linz.Geodesy;

/// <summary>A rectangle of latitude and longitude, edges included. The east edge may run past 180°.</summary>
[JsonConverter(typeof(NumbersJsonConverter<GeographicBounds>))]
[TypeConverter(typeof(TextTypeConverter<GeographicBounds>))]
public readonly record struct GeographicBounds : ISpanFormattable, IParsable<GeographicBounds>, IHasNumberLayout<GeographicBounds>
{
    internal GeographicBounds(double west, double south, double east, double north) =>
        (WestDegrees, SouthDegrees, EastDegrees, NorthDegrees) = (west, south, east, north);

    /// <summary>The least longitude.</summary>
    public double WestDegrees { get; }

    /// <summary>The least latitude.</summary>
    public double SouthDegrees { get; }

    /// <summary>The greatest longitude, never less than <see cref="WestDegrees"/>.</summary>
    public double EastDegrees { get; }

    /// <summary>The greatest latitude.</summary>
    public double NorthDegrees { get; }

    internal double CentreLongitude => (WestDegrees + EastDegrees) / 2;

    NumberLayout<GeographicBounds> IHasNumberLayout<GeographicBounds>.Layout => new(
        [nameof(WestDegrees), nameof(SouthDegrees), nameof(EastDegrees), nameof(NorthDegrees)],
        value => [value.WestDegrees, value.SouthDegrees, value.EastDegrees, value.NorthDegrees],
        numbers => FromDegrees(numbers[0], numbers[1], numbers[2], numbers[3]));

    /// <summary>Creates a rectangle. An east edge less than the west edge is taken to be across the antimeridian.</summary>
    public static GeographicBounds FromDegrees(double west, double south, double east, double north) => new(
        Guard.InRange(west, -360, 360),
        Guard.InRange(south, -90, 90),
        Guard.InRange(east < west ? east + 360 : east, west, west + 360, nameof(east)),
        Guard.InRange(north, south, 90));

    /// <summary>Whether a position is inside, however its longitude is spelled.</summary>
    public bool Contains(GeodeticPosition position) =>
        Holds(position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees, CentreLongitude));

    /// <summary>Reads <c>west,south,east,north</c> in degrees, or what <see cref="ToString()"/> prints.</summary>
    /// <exception cref="FormatException">The text is neither, or is out of range.</exception>
    public static GeographicBounds Parse(string text) =>
        TryParse(text, out GeographicBounds value) ? value : throw Unexpected(text, "west,south,east,north in degrees");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out GeographicBounds value)
    {
        double[]? edges =
            text?.Contains(" to ", StringComparison.Ordinal) != true ? Numbers(text, 4, ("", ""), ("", ""), ("", ""), ("", ""))
            : Numbers(text.Replace(" to ", ",", StringComparison.Ordinal), 4, ("longitude", ""), ("", ""), ("latitude", ""), ("", ""))
                is [var w, var e, var s, var n] ? [w, s, e, n]
            : null;
        bool isValid = edges is [>= -360 and <= 360 and var west, >= -90 and var south, var east, <= 90 and var north]
            && north >= south && Math.Abs(east - west) <= 360;
        value = isValid ? FromDegrees(edges![0], edges[1], edges[2], edges[3]) : default;
        return isValid;
    }

    static GeographicBounds IParsable<GeographicBounds>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<GeographicBounds>.TryParse(string? s, IFormatProvider? provider, out GeographicBounds result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public override string ToString() => ToString(null, null);

    /// <summary>The usual text, with a numeric format such as <c>F2</c> applied to each number. No culture affects it.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider = null) =>
        $"longitude {Number(WestDegrees, format, "0.###")} to {Number(EastDegrees, format, "0.###")}, "
        + $"latitude {Number(SouthDegrees, format, "0.###")} to {Number(NorthDegrees, format, "0.###")}";

    /// <inheritdoc/>
    public bool TryFormat(Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider) =>
        TryCopy(ToString(format.ToString(), provider), destination, out charsWritten);

    /// <summary>Whether a point is inside, with the longitude as it is spelled.</summary>
    internal bool Holds(double latitude, double longitude) =>
        latitude >= SouthDegrees && latitude <= NorthDegrees && longitude >= WestDegrees && longitude <= EastDegrees;

    /// <summary>For a position outside, the slip that would explain it, as a clause to end a message; or nothing.</summary>
    internal string HintFor(GeodeticPosition outside)
    {
        (double latitude, double longitude) = (outside.LatitudeDegrees, outside.LongitudeDegrees);
        return Contains(outside) ? ""
            : Contains(new(-latitude, longitude, 0)) ? "; the latitude looks as if it has lost its sign"
            : Contains(new(latitude, -longitude, 0)) ? "; the longitude looks as if it has the wrong sign"
            : Contains(new(latitude * Angle.DegreesPerRadian, longitude * Angle.DegreesPerRadian, 0)) && Math.Abs(longitude) < 4
                ? "; the angles look like radians"
            : "";
    }

    internal bool Overlaps(GeographicBounds other) =>
        other.NorthDegrees >= SouthDegrees && other.SouthDegrees <= NorthDegrees
        && other.EastDegrees >= WestDegrees && other.WestDegrees <= EastDegrees;

    internal GeographicBounds Widen(double degrees) =>
        new(WestDegrees - degrees, SouthDegrees - degrees, EastDegrees + degrees, NorthDegrees + degrees);

    /// <summary>Where they do not overlap, the result holds no point.</summary>
    internal GeographicBounds Intersection(GeographicBounds other) => new(
        Math.Max(WestDegrees, other.WestDegrees),
        Math.Max(SouthDegrees, other.SouthDegrees),
        Math.Min(EastDegrees, other.EastDegrees),
        Math.Min(NorthDegrees, other.NorthDegrees));

    internal GeographicBounds Union(GeographicBounds other) => new(
        Math.Min(WestDegrees, other.WestDegrees),
        Math.Min(SouthDegrees, other.SouthDegrees),
        Math.Max(EastDegrees, other.EastDegrees),
        Math.Max(NorthDegrees, other.NorthDegrees));
}
