using System.Text.RegularExpressions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.Series;

/// <summary>The headings that a table of a series may have.</summary>
internal static partial class SeriesColumns
{
    private static readonly string[][] Words = [["e", "east", "easting"], ["n", "north", "northing"], ["u", "up", "vertical", "vert"]];

    public static Column DecimalYear { get; } = new("decimal year", "dec year", "yyyy.decm", "yyyy.yyyy", "dec yr");

    public static Column ModifiedJulianDate { get; } = new("mjd");

    /// <summary>The ways to give the time, best first.</summary>
    public static Column[] Times { get; } = [Column.Epoch, DecimalYear, ModifiedJulianDate];

    /// <summary>The displacement on each axis.</summary>
    public static LengthColumn[] Values { get; } =
        SeriesValues.PerAxis(axis => new LengthColumn(Words[axis][1], Spellings(Words[axis], "d@", "@", "delta @", "@ rf")));

    /// <summary>Its standard error.</summary>
    public static LengthColumn[] Sigmas { get; } = SeriesValues.PerAxis(
        axis => new LengthColumn($"sigma_{Words[axis][0]}", ErrorSpellings(axis == 2 ? [.. Words[axis], "h", "height"] : Words[axis])));

    /// <summary>The standard error in a table of one axis.</summary>
    public static LengthColumn LoneSigma { get; } = new("sigma", ["error", "sigma"]);

    /// <summary>Names for up that count only beside another displacement.</summary>
    public static LengthColumn HeightChange { get; } = new("up", ["dh"]);

    /// <summary>Names for up that count only if there is also no position, to which they would belong.</summary>
    public static LengthColumn Height { get; } = new("up", ["dh", "height", "h"]);

    /// <summary>Whether a heading names a direction or a unit of length, and so may be a component under an unknown name.</summary>
    public static bool LooksLikeComponent(string heading) => Component().IsMatch(heading);

    private static string[] ErrorSpellings(string[] words) => Spellings(
        words, "sigma @", "sig @", "s@", "@ sigma", "@ sig", "@ error", "@ err", "@ std deviation", "@ std dev", "@ std", "@ sd", "sd @");

    private static string[] Spellings(string[] words, params string[] patterns) =>
        [.. patterns.SelectMany(pattern => words.Select(word => pattern.Replace("@", word, StringComparison.Ordinal)))];

    [GeneratedRegex(@"east|north|vert|west|south|down|(^|[^a-z])(d?[enuv]|dh|dz|up|[mc]m)([^a-z]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex Component();
}
