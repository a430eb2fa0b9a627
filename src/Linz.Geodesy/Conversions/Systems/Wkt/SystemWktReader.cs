namespace Linz.Geodesy;

/// <summary>
/// Recognises a system in Esri's, OGC's or ISO's well-known text: its datum by name, and its projection by the parameters.
/// </summary>
/// <remarks>
/// A projection's name only chooses between those that fit, since names vary and are left behind when numbers are edited.
/// </remarks>
internal static class SystemWktReader
{
    // Enough for an origin that is rounded to six decimals of a degree.
    private const double NearMetres = 0.15;

    private static readonly (string Words, string Short)[] DatumWords =
    [
        ("INTERNATIONALTERRESTRIALREFERENCEFRAME", "ITRF"), ("WORLDGEODETICSYSTEM", "WGS"), ("WGS19", "WGS"), ("ENSEMBLE", ""),
        ("TRANSIT", "D"),
        ("GEODETICDATUM", ""), ("NEWZEALAND", "NZGD"), ("ROSSSEAREGION", "RSRGD"), ("CHATHAMISLANDSDATUM", "CI"), ("CHATHAMISLANDS", "CI"),
        ("ASTRO", ""),
    ];

    private static readonly string[] Vague = ["UNKNOWN", "UNSPECIFIED", "NOTSPECIFIED", "GRS1980", "GRS80"];

    public static StatedSystem Read(string text, string where)
    {
        WktNode? root = WktNode.Parse(text), projected = root?.All("PROJCS", "PROJCRS", "PROJECTEDCRS").FirstOrDefault();
        WktNode? horizontal =
            projected ?? root?.All("GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS", "GEOCCS").FirstOrDefault();
        if (horizontal?.All("DATUM", "ENSEMBLE").FirstOrDefault() is not { } datumNode)
        {
            return new StatedSystem(where, UserText.Quote(text.Trim()), null) { Yield = given => given };
        }

        var unknown = new StatedSystem(where, UserText.Quote(horizontal.Name), null);
        WktNode? vertical = root!.All("VERTCS", "VERT_CS", "VERTCRS").FirstOrDefault();
        HeightDatum? heights = vertical is null ? null : HeightsOf(vertical);
        if (vertical is not null && (!IsPlainHeight(vertical) || (heights is null && vertical.Child("DATUM") is null)))
        {
            return unknown with { Name = $"{unknown.Name} with heights in {UserText.Quote(vertical.Name)}" };
        }

        bool isGeocentric =
            horizontal.Keyword == "GEOCCS" || (projected is null && NameKey.Of(horizontal.Child("CS")?.Name) == "CARTESIAN");
        WktNode angles = horizontal.Child("GEOGCS") ?? horizontal;
        if (horizontal.All("PRIMEM").Any(meridian => meridian.Number(1) != 0) || RunsBackwards(horizontal)
            || (isGeocentric && heights is not null)
            || (!isGeocentric && angles != projected && Math.Abs((Unit(angles) / Angle.RadiansPerDegree) - 1) > 1e-6))
        {
            return unknown;
        }

        string key = DatumWords.Aggregate(
            NameKey.Of(datumNode.Name.StartsWith("D_", StringComparison.OrdinalIgnoreCase) ? datumNode.Name[2..] : datumNode.Name),
            (name, pair) => name.Replace(pair.Words, pair.Short, StringComparison.Ordinal));
        CoordinateSystem? named = Known(horizontal.Name) ?? Known(Code(horizontal)) ?? Known(projected?.Child("GEOGCS")?.Name);
        if (Known(key) is { Form: CoordinateForm.Unstated } datum)
        {
            // Our own name may add a version or an epoch, or say which of a datum's ties is meant.
            datum = named is not null && (named.Datum == datum.Datum || named.Datum == datum.Datum.Twin
                || (!named.Datum.HasHeights && named.Datum.Area == datum.Datum.Area))
                ? CoordinateSystem.Of(named.Datum).At(named.Epoch) with { Version = named.Version }
                : datum;
            double year = root.Child("COORDINATEMETADATA")?.Child("EPOCH")?.Number(0) ?? double.NaN;
            if (!HasShape(datumNode, datum.Datum.Ellipsoid))
            {
                return unknown with { Name = $"{unknown.Name} on another ellipsoid" };
            }

            return unknown with { System = Formed(Epoch.IsInRange(year) ? datum.At(Epoch.FromDecimalYear(year)) : datum) };
        }

        return key == "WGS84" || Vague.Any(key.Contains) ? unknown with { IsBareWgs84 = key == "WGS84", Yield = Formed } : unknown;

        CoordinateSystem? Formed(CoordinateSystem system)
        {
            Projection? grid = projected is null ? system.Projection : GridOf(projected, system, named?.Projection);
            CoordinateForm form =
                grid is not null ? CoordinateForm.Projected : isGeocentric ? CoordinateForm.Geocentric : Conversion.FormOf(system);
            return (projected is not null && grid is null)
                || (heights is not null
                    && ((system.HeightDatum ?? heights) != heights || system.SaysEllipsoidal || form == CoordinateForm.Geocentric))
                ? null
                : system.InForm(form, grid).WithHeights(system.HeightDatum ?? heights);
        }
    }

    private static CoordinateSystem? Known(string? name) =>
        name?.Contains(']') == false && CoordinateSystem.TryParse(name, out CoordinateSystem? system) ? system : null;

    private static string? Code(WktNode node) => node.Child("AUTHORITY", "ID") is { Name: "EPSG" } code ? code.Text(1) : null;

    private static double Unit(WktNode node) =>
        (node.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT") ?? node.Child("AXIS")?.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT"))?.Number(1)
            ?? double.NaN;

    // In metres, upwards, and from the datum itself.
    private static bool IsPlainHeight(WktNode vertical) => Unit(vertical) == 1
        && !vertical.All("AXIS").Any(axis => NameKey.Of(axis.Text(1)) == "DOWN")
        && vertical.All("PARAMETER").All(parameter => parameter.Number(1) == (NameKey.Of(parameter.Name) == "DIRECTION" ? 1 : 0));

    // Both axes of a polar grid run north or south, so only one of the pair counts as a southing.
    private static bool RunsBackwards(WktNode horizontal)
    {
        string[] directions = [.. horizontal.All("AXIS").Select(axis => NameKey.Of(axis.Text(1)))];
        return directions.Contains("WEST") || directions.Count(direction => direction == "SOUTH") == 1;
    }

    // GRS80 and WGS84 differ by 0.1 mm, and pass for each other.
    private static bool HasShape(WktNode datum, Ellipsoid shape) => datum.Child("SPHEROID", "ELLIPSOID") is not { } stated
        || (Math.Abs(stated.Number(1) - shape.SemiMajorAxisMetres) < 0.01 && Math.Abs(stated.Number(2) - shape.InverseFlattening) < 1e-4);

    // Esri calls most local datums by their ports alone.
    private static HeightDatum? HeightsOf(WktNode vertical)
    {
        string key =
            NameKey.Of(vertical.Name).Replace("HEIGHT", "", StringComparison.Ordinal).Replace("GEOID", "", StringComparison.Ordinal);
        return HeightDatum.TryParse(key, out HeightDatum? datum) || HeightDatum.TryParse(Code(vertical), out datum)
            ? datum
            : HeightDatum.All.FirstOrDefault(known => NameKey.Of(known.Title).TrimEnd([.. "0123456789"]) == key);
    }

    // An ITRF position may lie on one of NZGD2000's grids.
    private static Projection? GridOf(WktNode projected, CoordinateSystem system, Projection? named)
    {
        IEnumerable<Projection> candidates = system.Projection is { } own ? [own] : CoordinateSystem.All
            .Where(other => other.Datum == system.Datum || (system.Datum.IsDynamic && other.Datum.Frame is not null))
            .OrderBy(other => other.Datum != system.Datum).Select(other => other.Projection).OfType<Projection>();
        (Projection Grid, double Metres)[] near =
            [.. candidates.Select(grid => (Grid: grid, Metres: Misfit(projected, grid))).Where(fit => fit.Metres < NearMetres)];
        return near.OrderBy(fit => fit.Grid != named).ThenBy(fit => Math.Round(fit.Metres, 4)).FirstOrDefault().Grid;
    }

    /// <summary>Roughly how far a point would move between the text's parameters and a projection's.</summary>
    private static double Misfit(WktNode projected, Projection projection)
    {
        const double Reach = 1e6, PerDegree = 1e5;
        GridDefinition grid = projection.Definition;
        string method = NameKey.Of(projected.All("PROJECTION", "METHOD").FirstOrDefault()?.Name);
        (double First, double Second)? parallels = (grid.Map as SouthernCone)?.Parallels;
        bool isSameMethod = grid.Map switch
        {
            TransverseMercator => method is "TRANSVERSEMERCATOR" or "GAUSSKRUGER",
            NewZealandMapGrid => method is "NEWZEALANDMAPGRID",
            _ when parallels is null => method is "POLARSTEREOGRAPHIC" or "STEREOGRAPHIC" or "POLARSTEREOGRAPHICVARIANTA",
            _ => method is "LAMBERTCONFORMALCONIC" or "LAMBERTCONFORMALCONIC2SP" or "LAMBERTCONICCONFORMAL2SP",
        };
        if (!isSameMethod)
        {
            return double.PositiveInfinity;
        }

        (double first, double second) = (Given(0, "STANDARDPARALLEL1", "1ST"), Given(0, "STANDARDPARALLEL2", "2ND"));
        double degrees = Math.Abs(Angle.Wrap(Given(0, "CENTRALMERIDIAN", "LONGITUDEOF") - grid.Origin.Longitude))
            + Math.Abs(Given(0, "LATITUDEOFORIGIN", "LATITUDEOFNATURAL", "LATITUDEOFFALSE", "LATITUDEOFCENT") - grid.Origin.Latitude)
            + (parallels is var (one, other)
                ? Math.Abs(Math.Min(first, second) - Math.Min(one, other)) + Math.Abs(Math.Max(first, second) - Math.Max(one, other)) : 0);
        return (degrees * PerDegree) + (Math.Abs(Given(1, "SCALEFACTOR") - grid.Scale) * Reach)
            + (Math.Abs((Unit(projected) / projection.MetresPerUnit) - 1) * Reach)
            + Math.Abs(Given(0, "EASTING") - grid.FalseOrigin.Easting) + Math.Abs(Given(0, "NORTHING") - grid.FalseOrigin.Northing);

        double Given(double usual, params string[] words) =>
            projected.All("PARAMETER").FirstOrDefault(parameter => words.Any(NameKey.Of(parameter.Name).Contains))?.Number(1) ?? usual;
    }
}
