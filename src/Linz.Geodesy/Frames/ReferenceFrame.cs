using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;
using Linz.Geodesy.Serialization;

namespace Linz.Geodesy.Frames;

/// <summary>One of the ITRFs, or NZGD2000. There is one instance of each, so frames compare by reference.</summary>
/// <remarks>Each IGS frame (IGb00, IGS05, IGS20 and so on) is a realisation of one ITRF and parses as that ITRF.</remarks>
[JsonConverter(typeof(TextJsonConverter<ReferenceFrame>))]
[TypeConverter(typeof(TextTypeConverter<ReferenceFrame>))]
public sealed class ReferenceFrame : IParsable<ReferenceFrame>
{
    private readonly string[] _aliases;

    private ReferenceFrame(string name, string[] aliases, params GeodeticCodes[] codes) => (Name, _aliases, Codes) = (name, aliases, codes);

    /// <summary>ITRF96, the frame in which NZGD2000 and its deformation model are defined.</summary>
    public static ReferenceFrame Itrf96 { get; } = new("ITRF96", ["ITRF1996"], new GeodeticCodes(7907, 4917, 8995));

    /// <summary>ITRF97, also IGS97.</summary>
    public static ReferenceFrame Itrf97 { get; } = new("ITRF97", ["ITRF1997", "IGS97"], new(7908, 4918, 8996), new(9002, 9001, 9003));

    /// <summary>ITRF2000, also IGS00 and IGb00.</summary>
    public static ReferenceFrame Itrf2000 { get; } =
        new("ITRF2000", ["ITRF00", "IGS00", "IGB00"], new(7909, 4919, 8997), new(9005, 9004, 9006), new(9008, 9007, 9009));

    /// <summary>ITRF2005, also IGS05.</summary>
    public static ReferenceFrame Itrf2005 { get; } =
        new("ITRF2005", ["ITRF05", "IGS05"], new(7910, 4896, 8998), new(9011, 9010, 9012));

    /// <summary>ITRF2008, also IGS08 and IGb08.</summary>
    public static ReferenceFrame Itrf2008 { get; } =
        new("ITRF2008", ["ITRF08", "IGS08", "IGB08"], new(7911, 5332, 8999), new(9013, 6934, 9014), new(9016, 9015, 9017));

    /// <summary>ITRF2014, also IGS14 and IGb14.</summary>
    public static ReferenceFrame Itrf2014 { get; } =
        new("ITRF2014", ["ITRF14", "IGS14", "IGB14"], new(7912, 7789, 9000), new(9018, 8227, 9019), new(9379, 9378, 9380));

    /// <summary>ITRF2020, also IGS20, IGb20 and IGc20.</summary>
    public static ReferenceFrame Itrf2020 { get; } = new(
        "ITRF2020", ["ITRF20", "IGS20", "IGB20", "IGC20"], new(9989, 9988, 9990), new(10177, 10176, 10178), new(10784, 10783, 10785));

    /// <summary>New Zealand Geodetic Datum 2000, in which a mark's coordinates do not change with time.</summary>
    public static ReferenceFrame Nzgd2000 { get; } = new("NZGD2000", ["NZGD2K"], new GeodeticCodes(4959, 4958, 4167));

    /// <summary>Every frame: the ITRFs from oldest to newest, then NZGD2000.</summary>
    public static IReadOnlyList<ReferenceFrame> All { get; } = [Itrf96, Itrf97, Itrf2000, Itrf2005, Itrf2008, Itrf2014, Itrf2020, Nzgd2000];

    /// <summary>The usual name, such as ITRF2014.</summary>
    public string Name { get; }

    /// <summary>The EPSG code of the frame's three-dimensional geographic coordinate system.</summary>
    public int EpsgCode => Codes[0].ThreeDimensional;

    /// <summary>The frame's own codes, then those of its IGS realisations.</summary>
    internal GeodeticCodes[] Codes { get; }

    /// <summary>Finds a frame by name, IGS name or EPSG code (geographic or geocentric), in any letter case.</summary>
    /// <exception cref="FormatException">There is no such frame. The message lists the choices.</exception>
    public static ReferenceFrame Parse(string name) => TryParse(name, out ReferenceFrame? frame) ? frame : throw Unknown(name);

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse(string? name, [NotNullWhen(true)] out ReferenceFrame? frame)
    {
        string key = NameKey.Of(name);
        int code = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        frame = All.FirstOrDefault(
            known => known.Name == key || known._aliases.Contains(key) || known.Codes.Any(set => set.Has(code)));
        return frame is not null;
    }

    static ReferenceFrame IParsable<ReferenceFrame>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<ReferenceFrame>.TryParse(
        string? s, IFormatProvider? provider, [MaybeNullWhen(false)] out ReferenceFrame result) =>
        TryParse(s, out result);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>This frame, or for NZGD2000 the ITRF that it is built on.</summary>
    internal ReferenceFrame AsItrf() => this == Nzgd2000 ? Itrf96 : this;

    /// <summary>Why a name for WGS84 in general is refused, or null for any other name.</summary>
    internal static string? WhyNotWgs84(string name) =>
        NameKey.Of(name) is var key && (key.StartsWith("WGS", StringComparison.Ordinal) || key is "4326" or "4978" or "4979")
            ? "WGS84 names a series of frames and does not say which one, or when. Choose the ITRF that your GNSS processing used: "
                + "ITRF2020 for positions since 2024, ITRF2014 for 2021 to 2023, ITRF2008 for 2012 to 2020. "
                + "If the coordinates came from a New Zealand base station or map they are probably NZGD2000 already, "
                + "and converting them again would move them by about a metre."
            : null;

    private static FormatException Unknown(string name) => new(
        WhyNotWgs84(name)
            ?? $"Unknown frame '{name}'. Choose from {string.Join(", ", All)}, or give an IGS name (IGS14) or an EPSG code (EPSG:7912).");
}
