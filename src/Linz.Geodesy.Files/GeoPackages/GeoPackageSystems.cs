using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Files;

/// <summary>Reads and adds the rows of a GeoPackage's table of coordinate systems.</summary>
internal static class GeoPackageSystems
{
    private const string Table = "gpkg_spatial_ref_sys", Where = "the layer's system";

    // An extension adds these columns: the text in WKT2, and the epoch of the coordinates.
    private const string Wkt2 = "definition_12_063", EpochColumn = "epoch";

    // Clear of EPSG's codes.
    private const long FirstOwnId = 100_000;

    /// <summary>What a row states, or null if it leaves the system undefined.</summary>
    public static StatedSystem? Read(Database database, long id, string fileName)
    {
        string wkt2 = database.HasColumn(Table, Wkt2) ? Wkt2 : "NULL";
        string epoch = database.HasColumn(Table, EpochColumn) ? EpochColumn : "NULL";
        string query = $"SELECT upper(organization), organization_coordsys_id, definition, {wkt2}, {epoch} FROM {Table} WHERE srs_id = $1";
        if (database.Rows(query, id) is not [var row])
        {
            return id <= 0
                ? null
                : throw new GeodesyFormatException(fileName, 0, Invariant($"{Where} is number {id}, which the file lacks"));
        }

        string? text = new[] { row[2], row[3] }.OfType<string>().FirstOrDefault(text => text.Contains('['));
        StatedSystem? described = text is null ? null : SystemWktReader.Read(text, Where);
        StatedSystem? coded = row is ["EPSG", long code and > 0, ..] ? StatedSystem.OfCode(Invariant($"EPSG:{code}"), Where) : null;
        if (coded is not null && described?.System is { } other && (coded.System?.AllowsInForm(other) == false || coded.IsBareWgs84))
        {
            throw new GeodesyFormatException(
                fileName, 0, $"{Where} has the code of {coded.Name} and the definition of {other}; expected one");
        }

        // The definition may add a version or a height datum to the code.
        bool addsToCode = described?.System is { Version: not null } or { HeightDatum: not null };
        StatedSystem? stated = addsToCode ? described : coded ?? described;
        if (stated is not null && row[4] is double or long && Convert.ToDouble(row[4], null) is var year && year != 0)
        {
            return Epoch.IsInRange(year)
                ? stated.At(Epoch.FromDecimalYear(year))
                : throw new GeodesyFormatException(fileName, 0, Invariant($"{Where} has the epoch {year}; expected a decimal year"));
        }

        return stated;
    }

    /// <summary>The id of a system, which is added if the file lacks it.</summary>
    public static int Ensure(Database database, CoordinateSystem system, bool hasHeights)
    {
        system = system.At(null).WithHeights(hasHeights ? system.HeightDatum : null);
        int? code = system.Version is null && system.HeightDatum is null ? system.CodeFor(hasHeights) : null;
        string definition = system.ToWkt(), undated = database.HasColumn(Table, EpochColumn) ? $"AND {EpochColumn} IS NULL" : "";
        string query = $"SELECT srs_id FROM {Table} WHERE iif($1 IS NULL, definition = $2 AND upper(organization) = 'NONE', "
            + $"upper(organization) = 'EPSG' AND organization_coordsys_id = $1) {undated}";
        if (database.Rows(query, code, definition) is [[long found and <= int.MaxValue], ..])
        {
            return (int)found;
        }

        long id = code ?? FirstOwnId;
        while (database.Rows($"SELECT 1 FROM {Table} WHERE srs_id = $1", id).Count > 0)
        {
            id = Math.Max(id + 1, FirstOwnId);
        }

        (string column, string value) = database.HasColumn(Table, Wkt2) ? ($", {Wkt2}", ", 'undefined'") : ("", "");
        database.Run(
            $"INSERT INTO {Table} (srs_name, srs_id, organization, organization_coordsys_id, definition{column}) "
            + $"VALUES ($1, $2, $3, $4, $5{value})",
            system.ToString(), id, code is null ? "NONE" : "EPSG", code ?? id, definition);
        return (int)id;
    }
}
