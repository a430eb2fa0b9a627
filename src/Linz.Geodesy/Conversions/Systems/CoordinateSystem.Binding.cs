using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy;

// How a system is read from JSON, a query string or configuration.
[JsonConverter(typeof(TextJsonConverter<CoordinateSystem>))]
[TypeConverter(typeof(TextTypeConverter<CoordinateSystem>))]
public sealed partial record CoordinateSystem : IParsable<CoordinateSystem>
{
    static CoordinateSystem IParsable<CoordinateSystem>.Parse(string s, IFormatProvider? provider) => Bound(s) ?? Parse(s);

    static bool IParsable<CoordinateSystem>.TryParse(
        string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out CoordinateSystem result) => (result = Bound(s)) is not null;

    /// <summary>
    /// The EPSG code for a geometry in this system, which unlike <see cref="EpsgCode"/> says whether it has ellipsoidal heights.
    /// </summary>
    internal int? CodeFor(bool hasHeights) =>
        Projection is null && Form != CoordinateForm.Geocentric && !IsDatumCode && (!hasHeights || HeightDatum is not null)
        && Datum.Codes is [{ TwoDimensional: > 0 and var code }, ..]
            ? code
            : EpsgCode;

    // A query string turns the plus of NZTM2000+NZVD2016 into a space.
    private static CoordinateSystem? Bound(string? text) => TryParse(text, out CoordinateSystem? system)
        || (text?.Split('@')[0].LastIndexOf(' ') is > 0 and int space && TryParse($"{text[..space]}+{text[(space + 1)..]}", out system))
            ? system
            : null;
}
