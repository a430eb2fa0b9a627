using System.Text.RegularExpressions;

namespace Linz.Geodesy.Formats.Text;

/// <summary>Where a table in GMT's style has each quantity. An index is -1 if the table lacks it.</summary>
internal sealed partial record GmtColumns(int[] Indices, int Count, bool IsFromHeader)
{
    public const int Longitude = 0, Latitude = 1, East = 2, North = 3, EastError = 4, NorthError = 5, Correlation = 6, Name = 7, Up = 8;

    /// <summary>The usual heading of each quantity.</summary>
    public static string[] Headings { get; } = ["lon", "lat", "ve", "vn", "se", "sn", "corr", "name", "vu"];

    /// <summary>GMT's own order.</summary>
    public static GmtColumns Standard { get; } = new([0, 1, 2, 3, 4, 5, 6, 7, -1], 7, IsFromHeader: false);

    /// <summary>The quantity that a heading names, or -1. The only unit that may follow a velocity is mm/yr.</summary>
    public static int RoleOf(string heading)
    {
        string key = Column.Key(heading.Replace("+-", "sig", StringComparison.Ordinal).Replace("±", "sig", StringComparison.Ordinal));
        Match rate = Rate().Match(key);
        return key == "x" || Column.Longitude.Keys().Contains(key) ? Longitude
            : key == "y" || Column.Latitude.Keys().Contains(key) ? Latitude
            : Column.Code.Keys().Contains(key) || key is "sta" or "stn" or "sitename" ? Name
            : CorrelationPattern().IsMatch(key) ? Correlation
            : (rate.Groups["axis"].Value, rate.Groups["error"].Success) switch
            {
                (['e' or 'x', ..], var isError) => isError ? EastError : East,
                (['n' or 'y', ..], var isError) => isError ? NorthError : North,
                ([_, ..], false) => Up,
                _ => -1,
            };
    }

    /// <summary>The columns that some headings name, or what is wrong with them.</summary>
    public static GmtColumns From(string[] headings, Func<string, GeodesyFormatException> error)
    {
        int[] roles = Array.ConvertAll(headings, RoleOf), indices = [.. Headings.Select((_, role) => Array.IndexOf(roles, role))];
        for (int role = 0; role < Headings.Length; role++)
        {
            if ((role <= North && indices[role] < 0) || (role != Name && indices[role] != Array.LastIndexOf(roles, role)))
            {
                throw error(
                    $"found the headings {LineReader.Quote(string.Join(' ', headings))}; expected just one of them to be {Headings[role]}. "
                    + $"Say what they mean with {OptionName.Columns}");
            }
        }

        indices[Name] = indices[Name] < 0 ? headings.Length : indices[Name];
        return new GmtColumns(indices, headings.Length, IsFromHeader: true);
    }

    // An axis, perhaps with a word for a velocity or for its error on either side.
    [GeneratedRegex(
        "^(?<error>sigma|sig|std|sd|error|err|unc|s|d|e(?=v))?(velocity|vel|rate|v)?(?<axis>east|north|up|vert|[enuxyzh])"
        + "(velocity|vel|rate|v)?(?<error>sigma|sig|std|sd|error|err|unc)?(mm(yr|year|y|a))?$")]
    private static partial Regex Rate();

    [GeneratedRegex("^((correlation|corr|cor|rho)(en|ne|xy)?|(c|r)(en|ne|xy)|(en|ne|xy)(corr|cor))$")]
    private static partial Regex CorrelationPattern();
}
