using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// The last look at a planned table: records what is read, and warns of options with no effect and of angles that look packed.
/// </summary>
internal static class TableChecks
{
    // Decimal degrees pass for dd.mmss in about one row in eight, so this many in a row is no accident.
    private const int RowsThatLookPacked = 6;

    public static void Review(PointColumns points, TextOptions options, TableLayout layout)
    {
        foreach ((int index, Column role) in points.Chosen.Columns.Zip(ColumnSet.RolesOf(points.Chosen.Form)))
        {
            layout.Roles[index] = role.Name;
        }

        foreach (int index in Enumerable.Range(0, layout.Header.Headings.Count))
        {
            string? role = index == points.SystemColumn ? "system"
                : index == points.Height && points.Chosen.Form != CoordinateForm.Geocentric
                    ? points.System.HeightDatum is { } datum ? $"height in {datum}" : "ellipsoidal height"
                : layout.IsRemoved(index) ? "not read; replaced by the result"
                : null;
            if (role is not null)
            {
                layout.Roles.TryAdd(index, role);
            }
        }

        bool readsAngles = points.Chosen.Form == CoordinateForm.Geodetic, isFreeText = points.Table.Format is null;
        bool readsDates = isFreeText && layout.Roles.ContainsValue(Column.Epoch.Name);
        TextOptionChecks.Review(options, layout.Header, readsAngles, readsDates, readsNumbers: isFreeText);
        if (options.Angles == AngleFormat.Degrees && readsAngles && LookPacked(points))
        {
            layout.Header.Remarks.Warn(
                RemarkCodes.AnglesDoubted,
                $"The angles are read as decimal degrees, but no row's digits reach 60. If they are dd.mmss, set {OptionName.Angles}.",
                OptionName.Angles);
        }
    }

    // Marks that are close together share their leading digits, and so count as one.
    private static bool LookPacked(PointColumns points)
    {
        var places = new HashSet<(double, double)>();
        foreach (TableRow row in points.Table.Reader.Sample())
        {
            if (!NumberText.TryParse(row.Cells[points.Chosen.Columns[0]], out double latitude) || !PackedAngle.CouldBePacked(latitude)
                || !NumberText.TryParse(row.Cells[points.Chosen.Columns[1]], out double longitude) || !PackedAngle.CouldBePacked(longitude))
            {
                return false;
            }

            places.Add((Math.Round(latitude, 2), Math.Round(longitude, 2)));
        }

        return places.Count >= RowsThatLookPacked;
    }
}
