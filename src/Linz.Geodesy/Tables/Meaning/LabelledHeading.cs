using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// A heading that names its own system or height datum, such as <c>itrf2008_X</c>, <c>NZTM Easting</c> or <c>height_nzvd2016</c>.
/// </summary>
internal sealed record LabelledHeading(int Index, Column Role, CoordinateSystem? System, HeightDatum? HeightDatum)
{
    private static readonly Column[] Roles =
        [Column.Latitude, Column.Longitude, Column.X, Column.Y, Column.Z, Column.Height, Column.Easting, Column.Northing];

    public static LabelledHeading[] In(TableHeader header) =>
        [.. header.Headings.Select((heading, index) => Read(HeadingWords.Of(heading), index)).OfType<LabelledHeading>()];

    // The label is some words at the start, or some after the role and before any unit.
    private static LabelledHeading? Read(string[] words, int index)
    {
        for (int length = words.Length; length > 0; length--)
        {
            for (int start = 0; start + length <= words.Length; start++)
            {
                (string label, string rest) =
                    (string.Join('_', words[start..(start + length)]), string.Concat([.. words[..start], .. words[(start + length)..]]));
                if (MayBeLabel(label) && Match(label, rest, index) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    // Words such as "Wellington" and "Grey" name circuits too, but in a heading they more likely name places.
    private static bool MayBeLabel(string label) =>
        label is "nztm" or "nzmg" || (label.Length > 4 && char.IsLetter(label[0]) && label.Any(char.IsAsciiDigit));

    private static LabelledHeading? Match(string label, string rest, int index)
    {
        Column? role = rest is "" or "m" || HeightColumn.AboveSeaLevel.RankOf(rest) >= 0
            ? Column.Height
            : Array.Find(Roles, column => column.RankOf(rest) >= 0);
        if (role == Column.Height && HeightDatum.TryParse(label, out HeightDatum? datum))
        {
            return new LabelledHeading(index, role, null, datum);
        }

        if (role is null || role.RankOf(rest) < 0 || !CoordinateSystem.TryParse(label, out CoordinateSystem? system))
        {
            return null;
        }

        // Under the name of a map grid, X and Y are its easting and northing, as GIS programs and LINZ's data write them.
        role = system.Projection is null ? role : role == Column.X ? Column.Easting : role == Column.Y ? Column.Northing : role;
        return new LabelledHeading(index, role, system, null);
    }
}
