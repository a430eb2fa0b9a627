using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace Linz.Geodesy.Frames;

/// <summary>One of the ITRFs, or NZGD2000. There is one instance of each, so frames compare by reference.</summary>
/// <remarks>Each IGS frame (IGb00, IGS05, IGS20 and so on) is a realisation of one ITRF and parses as that ITRF.</remarks>
public sealed class ReferenceFrame
{
    private readonly string[] _aliases;
    private readonly int[] _epsgCodes;

    private ReferenceFrame(string name, string[] aliases, int[] epsgCodes) => (Name, _aliases, _epsgCodes) = (name, aliases, epsgCodes);

    /// <summary>ITRF96, the frame in which NZGD2000 and its deformation model are defined.</summary>
    public static ReferenceFrame Itrf96 { get; } = new("ITRF96", ["ITRF1996"], [7907, 4917, 8995]);

    /// <summary>ITRF97, also IGS97.</summary>
    public static ReferenceFrame Itrf97 { get; } = new("ITRF97", ["ITRF1997", "IGS97"], [7908, 4918, 8996, 9001, 9002, 9003]);

    /// <summary>ITRF2000, also IGS00 and IGb00.</summary>
    public static ReferenceFrame Itrf2000 { get; } =
        new("ITRF2000", ["ITRF00", "IGS00", "IGB00"], [7909, 4919, 8997, 9004, 9005, 9006, 9007, 9008, 9009]);

    /// <summary>ITRF2005, also IGS05.</summary>
    public static ReferenceFrame Itrf2005 { get; } = new("ITRF2005", ["ITRF05", "IGS05"], [7910, 4896, 8998, 9010, 9011, 9012]);

    /// <summary>ITRF2008, also IGS08 and IGb08.</summary>
    public static ReferenceFrame Itrf2008 { get; } =
        new("ITRF2008", ["ITRF08", "IGS08", "IGB08"], [7911, 5332, 8999, 6934, 9013, 9014, 9015, 9016, 9017]);

    /// <summary>ITRF2014, also IGS14 and IGb14.</summary>
    public static ReferenceFrame Itrf2014 { get; } =
        new("ITRF2014", ["ITRF14", "IGS14", "IGB14"], [7912, 7789, 9000, 8227, 9018, 9019, 9378, 9379, 9380]);

    /// <summary>ITRF2020, also IGS20, IGb20 and IGc20.</summary>
    public static ReferenceFrame Itrf2020 { get; } = new("ITRF2020", ["ITRF20", "IGS20", "IGB20", "IGC20"], [9989, 9988, 9990]);

    /// <summary>New Zealand Geodetic Datum 2000, in which a mark's coordinates do not change with time.</summary>
    public static ReferenceFrame Nzgd2000 { get; } = new("NZGD2000", ["NZGD2K"], [4959, 4958, 4167]);

    /// <summary>Every frame: the ITRFs from oldest to newest, then NZGD2000.</summary>
    public static IReadOnlyList<ReferenceFrame> All { get; } = [Itrf96, Itrf97, Itrf2000, Itrf2005, Itrf2008, Itrf2014, Itrf2020, Nzgd2000];

    /// <summary>The usual name, such as ITRF2014.</summary>
    public string Name { get; }

    /// <summary>The EPSG code of the frame's three-dimensional geographic coordinate system.</summary>
    public int EpsgCode => _epsgCodes[0];

    /// <summary>Finds a frame by name, IGS name or EPSG code (geographic or geocentric), in any letter case.</summary>
    /// <exception cref="FormatException">There is no such frame. The message lists the choices.</exception>
    public static ReferenceFrame Parse(string name) => TryParse(name, out ReferenceFrame? frame) ? frame : throw Unknown(name);

    /// <summary>As <see cref="Parse"/>, but returns false instead of throwing.</summary>
    public static bool TryParse(string? name, [NotNullWhen(true)] out ReferenceFrame? frame)
    {
        string key = Key(name);
        int code = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
        frame = All.FirstOrDefault(known => known.Name == key || known._aliases.Contains(key) || known._epsgCodes.Contains(code));
        return frame is not null;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>This frame, or for NZGD2000 the ITRF that it is built on.</summary>
    internal ReferenceFrame AsItrf() => this == Nzgd2000 ? Itrf96 : this;

    private static string Key(string? name) =>
        string.Concat((name ?? "").Where(char.IsLetterOrDigit)).ToUpperInvariant().Replace("EPSG", "", StringComparison.Ordinal);

    private static FormatException Unknown(string name) => new(
        Key(name).StartsWith("WGS", StringComparison.Ordinal) || Key(name) is "4326" or "4978" or "4979"
            ? "WGS84 names a series of frames and does not say which one, or when. Choose the ITRF that your GNSS processing used: "
                + "ITRF2020 for positions since 2024, ITRF2014 for 2021 to 2023, ITRF2008 for 2012 to 2020. "
                + "If the coordinates came from a New Zealand base station or map they are probably NZGD2000 already, "
                + "and converting them again would move them by about a metre."
            : $"Unknown frame '{name}'. Choose from {string.Join(", ", All)}, or give an IGS name (IGS14) or an EPSG code (EPSG:7912).");
}
