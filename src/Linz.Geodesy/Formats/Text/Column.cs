namespace Linz.Geodesy.Formats.Text;

/// <summary>A column that a reader looks for, with the other headings that people give it.</summary>
/// <remarks>
/// Headings match on their letters and digits alone, in any case. A unit in a heading is never ignored: "Height (m)" matches
/// because the column lists "m" in <see cref="Units"/>, and "Height (ft)" does not.
/// </remarks>
internal sealed class Column(string name, params string[] aliases)
{
    public static Column Code { get; } =
        new("code", "name", "station", "site", "mark", "geodetic code", "station name", "site id", "id", "point");

    public static Column Epoch { get; } = new("epoch", "date", "date time", "timestamp", "utc", "time", "survey date", "observation date")
    {
        Units = ["utc"],
    };

    public static Column Latitude { get; } = new("lat", "latitude") { Units = ["deg", "degrees", "dd"] };

    public static Column Longitude { get; } = new("lon", "longitude", "long", "lng") { Units = Latitude.Units };

    public static Column Height { get; } =
        Metres("height", "ell hgt", "ell ht", "ell height", "ellipsoidal height", "ellipsoid height", "hgt", "ht", "h");

    public static Column X { get; } = Metres("x", "ecef x");

    public static Column Y { get; } = Metres("y", "ecef y");

    public static Column Z { get; } = Metres("z", "ecef z");

    public static Column Easting { get; } = Metres("easting", "nztm easting", "nztm e", "east", "e", "me");

    public static Column Northing { get; } = Metres("northing", "nztm northing", "nztm n", "north", "n", "mn");

    public string Name { get; } = name;

    /// <summary>The units that may follow any of the headings.</summary>
    public string[] Units { get; init; } = [];

    public static Column Metres(string name, params string[] aliases) => new(name, aliases) { Units = ["m", "metres", "meters"] };

    /// <summary>The part of a heading that is compared.</summary>
    public static string Key(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The keys that match, best first.</summary>
    public IEnumerable<string> Keys() => aliases.Prepend(Name).SelectMany(heading => Units.Prepend("").Select(unit => Key(heading + unit)));
}
