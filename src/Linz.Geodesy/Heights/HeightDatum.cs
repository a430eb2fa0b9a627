using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy;

/// <summary>A datum for heights above sea level, such as NZVD2016. There is one instance of each, so they compare by reference.</summary>
/// <remarks>
/// A national or global datum is the ellipsoidal height less a geoid. A local datum is NZVD2016 plus a grid of offsets or, where its name
/// ends in <c>_NZVD09</c>, NZVD2009 plus a constant.
/// </remarks>
[JsonConverter(typeof(TextJsonConverter<HeightDatum>))]
[TypeConverter(typeof(TextTypeConverter<HeightDatum>))]
public sealed class HeightDatum : IParsable<HeightDatum>
{
    private HeightDatum(string name, string title, int? epsgCode, string? gridName, double accuracyMetres) =>
        (Name, Title, EpsgCode, GridName, AccuracyMetres) = (name, title, epsgCode, gridName, accuracyMetres);

    /// <summary>New Zealand Vertical Datum 2016, the official one.</summary>
    public static HeightDatum Nzvd2016 { get; } =
        new("NZVD2016", "New Zealand Vertical Datum 2016", 7839, "nz_linz_nzgeoid2016.tif", 0.1);

    /// <summary>New Zealand Vertical Datum 2009, which LINZ also calls NZVD09.</summary>
    public static HeightDatum Nzvd2009 { get; } =
        new("NZVD2009", "New Zealand Vertical Datum 2009", 4440, "nz_linz_nzgeoid2009.tif", 0.1);

    /// <summary>The global geoid of 1996, which many receivers use for their heights above sea level.</summary>
    public static HeightDatum Egm96 { get; } = new("EGM96", "Earth Gravitational Model 1996", 5773, "us_nga_egm96_15.tif", 1);

    /// <summary>Every height datum: the three with geoids, then each local datum by its two routes.</summary>
    public static IReadOnlyList<HeightDatum> All { get; } =
    [
        Nzvd2016, Nzvd2009, Egm96,
        .. Local("auckht1946", "Auckland 1946", 5759, 0.34, (0.02, 0.05)),
        .. Local("blufht1955", "Bluff 1955", 5760, 0.36, (0.02, 0.05)),
        .. Local("duneht1958", "Dunedin 1958", 5761, 0.49, (0.02, 0.07)),
        .. Local("dublht1960", "Dunedin-Bluff 1960", 4458, 0.38, (0.02, 0.04)),
        .. Local("gisbht1926", "Gisborne 1926", 5762, 0.34, (0.02, 0.02)),
        .. Local("lyttht1937", "Lyttelton 1937", 5763, 0.47, (0.01, 0.09)),
        .. Local("motuht1953", "Moturiki 1953", 5764, 0.24, (0.02, 0.06)),
        .. Local("napiht1962", "Napier 1962", 5765, 0.20, (0.02, 0.05)),
        .. Local("nelsht1955", "Nelson 1955", 5766, 0.29, (0.02, 0.07)),
        .. Local("ontpht1964", "One Tree Point 1964", 5767, 0.06, (0.01, 0.03)),
        .. Local("stisht1977", "Stewart Island 1977", 5772, 0.39, (0.18, 0.15)),
        .. Local("taraht1970", "Taranaki 1970", 5769, 0.32, (0.02, 0.05)),
        .. Local("wellht1953", "Wellington 1953", 5770, 0.44, (0.02, 0.04)),
    ];

    /// <summary>LINZ's short name, such as NZVD2016 or LYTTHT1937.</summary>
    public string Name { get; }

    /// <summary>The name in words.</summary>
    public string Title { get; }

    /// <summary>The EPSG code of its heights. A local datum's code means the route through NZVD2016, so the other route has none.</summary>
    public int? EpsgCode { get; }

    /// <summary>PROJ's name for the file of its geoid or its offsets, or null if the offset is a constant.</summary>
    public string? GridName { get; }

    /// <summary>The datum that a local one is an offset from. It is null for one with a geoid.</summary>
    internal HeightDatum? Parent { get; private init; }

    internal double OffsetMetres { get; private init; }

    /// <summary>The accuracy that EPSG states for the step to it from its parent, or from the ellipsoid.</summary>
    internal double AccuracyMetres { get; }

    /// <summary>The datum whose geoid this one rests on.</summary>
    internal HeightDatum Root => Parent ?? this;

    /// <summary>Finds a datum by name, title or EPSG code, in any letter case.</summary>
    /// <exception cref="FormatException">There is no such datum. The message lists the choices.</exception>
    public static HeightDatum Parse(string name) => TryParse(name, out HeightDatum? datum)
        ? datum
        : throw new FormatException(
            $"Unknown height datum '{name}'. Choose from {string.Join(", ", All.Where(known => known.EpsgCode is not null))}; "
            + "or add _NZVD09 to a local datum for the route through NZVD2009.");

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse(string? name, [NotNullWhen(true)] out HeightDatum? datum)
    {
        string key = Key(name ?? "");
        datum = All.FirstOrDefault(
            known => key == Key(known.Name) || key == Key(known.Title) || (known.EpsgCode is { } code && key == Invariant($"{code}")));
        return datum is not null;

        static string Key(string text) => NameKey.Of(text)
            .Replace("NZVD09", "NZVD2009", StringComparison.Ordinal).Replace("NZVD16", "NZVD2016", StringComparison.Ordinal);
    }

    static HeightDatum IParsable<HeightDatum>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<HeightDatum>.TryParse(string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out HeightDatum result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public override string ToString() => Name;

    private static HeightDatum[] Local(
        string file, string title, int epsgCode, double aboveNzvd2009, (double Grid, double Offset) accuracy) =>
    [
        new(file.ToUpperInvariant(), title, epsgCode, $"nz_linz_{file}-nzvd2016.tif", accuracy.Grid) { Parent = Nzvd2016 },
        new($"{file.ToUpperInvariant()}_NZVD09", $"{title}, by way of NZVD2009", null, null, accuracy.Offset)
        {
            Parent = Nzvd2009,
            OffsetMetres = aboveNzvd2009,
        },
    ];
}
