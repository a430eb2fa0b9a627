namespace Linz.Geodesy.Formats.Text;

/// <summary>A column that a reader looks for, with the other headings that people give it.</summary>
/// <remarks>
/// Headings match on their letters and digits alone, in any case. A unit in a heading is never ignored: "Height (m)" matches
/// because the column lists "m" in <see cref="Units"/>, and "Height (ft)" does not.
/// </remarks>
internal sealed class Column(string name, params string[] aliases)
{
    private static readonly string[] MetreUnits = ["m", "metres", "meters", "metre", "meter"];

    private Dictionary<string, int>? _ranks;

    public static Column Code { get; } =
        new("code", "name", "station", "site", "mark", "geodetic code", "station name", "site id", "id", "point");

    public static Column Epoch { get; } = Ranked(
        "epoch",
        ["utc", "yr", "year", "years", "decimal year", "yyyy-mm-dd"],
        ["epoch"],
        ["survey date", "observation date", "obs date"],
        ["date time", "timestamp"],
        ["date", "utc"],
        ["time"]);

    public static Column Latitude { get; } = Ranked("lat", ["deg", "degrees", "dd", "decimal degrees"], ["lat", "latitude"]);

    public static Column Longitude { get; } = Ranked("lon", Latitude.Units, ["lon", "longitude", "long", "lng"]);

    /// <summary>Its first rank says that the height is ellipsoidal, and its second does not say.</summary>
    public static Column Height { get; } = Ranked(
        "height", MetreUnits, ["ell hgt", "ell ht", "ell height", "ellipsoidal height", "ellipsoid height"], ["height", "hgt", "ht", "h"]);

    public static Column X { get; } = Ranked("x", MetreUnits, ["ecef x", "x ecef"], ["x"]);

    public static Column Y { get; } = Ranked("y", MetreUnits, ["ecef y", "y ecef"], ["y"]);

    public static Column Z { get; } = Ranked("z", MetreUnits, ["ecef z", "z ecef"], ["z"]);

    public static Column Easting { get; } = Ranked("easting", MetreUnits, ["nztm easting", "nztm e"], ["easting"], ["east"], ["e", "me"]);

    public static Column Northing { get; } = Ranked(
        "northing", MetreUnits, ["nztm northing", "nztm n"], ["northing"], ["north"], ["n", "mn"]);

    public string Name { get; } = name;

    /// <summary>The units that may follow any of the headings.</summary>
    public string[] Units { get; init; } = [];

    /// <summary>The headings, most specific first. Those in one rank are as good as each other.</summary>
    private string[][] Ranks { get; init; } = [.. aliases.Prepend(name).Select(heading => new[] { heading })];

    public static Column Metres(string name, params string[] aliases) => new(name, aliases) { Units = MetreUnits };

    public static Column Ranked(string name, string[] units, params string[][] ranks) => new(name) { Units = units, Ranks = ranks };

    /// <summary>The part of a heading that is compared.</summary>
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The same column in other units.</summary>
    public Column In(params string[] units) => Ranked(Name, units, Ranks);

    /// <summary>The keys that match, best first.</summary>
    public IEnumerable<string> Keys() => Ranks.SelectMany(KeysOf);

    /// <summary>How specific a heading's key is, from 0 for the most; or -1 if it is not this column's.</summary>
    public int RankOf(string key) => (_ranks ??= Index()).GetValueOrDefault(key, -1);

    private IEnumerable<string> KeysOf(string[] rank) => rank.SelectMany(heading => Units.Prepend("").Select(unit => Key(heading + unit)));

    private Dictionary<string, int> Index()
    {
        var ranks = new Dictionary<string, int>();
        for (int rank = 0; rank < Ranks.Length; rank++)
        {
            foreach (string key in KeysOf(Ranks[rank]))
            {
                ranks.TryAdd(key, rank);
            }
        }

        return ranks;
    }
}
