using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Columns that together give a position in one form, and the system that their headings name, if they do.</summary>
/// <remarks>Its columns are chosen only when asked for, so that a doubt about a set that is never read refuses nothing.</remarks>
internal sealed class ColumnSet(CoordinateForm form, CoordinateSystem? label, Func<int[]> find)
{
    private static readonly Column Easting = Column.Ranked(
        "easting", [.. Column.Easting.Units, "links", "yards"], ["easting"], ["east"], ["e", "me"]);
    private static readonly Column Northing = Column.Ranked("northing", Easting.Units, ["northing"], ["north"], ["n", "mn"]);
    private static readonly string[] PackedUnits = [.. Column.Latitude.Units, "dms", "dd.mmss", "ddd.mmss", "dd.mm"];

    private int[]? _columns;

    public CoordinateForm Form => form;

    public CoordinateSystem? Label => label;

    public int[] Columns => _columns ??= find();

    /// <summary>Whether the user gave its columns their roles.</summary>
    public bool IsStated { get; private init; }

    public static Column[] RolesOf(CoordinateForm form) => form switch
    {
        CoordinateForm.Geocentric => [Column.X, Column.Y, Column.Z],
        CoordinateForm.Projected => [Column.Easting, Column.Northing],
        _ => [Column.Latitude, Column.Longitude],
    };

    /// <summary>Every set in a header: geocentric, then geodetic, then projected, and within a form those with labels first.</summary>
    public static ColumnSet[] In(TableHeader header, bool anglesArePacked)
    {
        LabelledHeading[] labelled = LabelledHeading.In(header);
        return [.. ((CoordinateForm[])[CoordinateForm.Geocentric, CoordinateForm.Geodetic, CoordinateForm.Projected]).SelectMany(Sets)];

        IEnumerable<ColumnSet> Sets(CoordinateForm form)
        {
            Column[] roles = RolesOf(form);
            Column[] plain = form == CoordinateForm.Projected ? [Easting, Northing]
                : form == CoordinateForm.Geodetic && anglesArePacked ? Array.ConvertAll(roles, role => role.In(PackedUnits))
                : roles;
            bool isStated = plain.Any(role => header.Stated(role) >= 0);
            foreach (IGrouping<CoordinateSystem, LabelledHeading> group in labelled
                .Where(heading => roles.Contains(heading.Role) && !header.IsStated(heading.Index)).GroupBy(heading => heading.System!))
            {
                if (roles.All(role => group.Any(heading => heading.Role == role)))
                {
                    yield return new(form, group.Key, () => Array.ConvertAll(roles, role =>
                        header.Choose(role.Name, group.Where(heading => heading.Role == role).Select(heading => (heading.Index, 0)))));
                }
            }

            if (header.Has(plain))
            {
                // A heading that is given a role still says what system it is in.
                CoordinateSystem? own = isStated ? Array.Find(labelled, heading => heading.Index == header.Stated(plain[0]))?.System : null;
                yield return new(form, own, () => Array.ConvertAll(plain, header.Find)) { IsStated = isStated };
            }
        }
    }

    public string Describe(TableHeader header) => string.Join(", ", Columns.Select(index => $"'{header.Headings[index].Trim()}'"));
}
