using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Files;

/// <summary>Reads and adds the rows of a GeoPackage's table of coordinate systems.</summary>
internal static class GeoPackageSystems
{
    /// <summary>The columns that every such table has.</summary>
    public const string Columns = "srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL, "
        + "organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT";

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
        double? epoch = system.Epoch?.DecimalYear;
        if (epoch is not null && !database.HasColumn(Table, EpochColumn))
        {
            AddEpochs(database);
        }

        string name = system.WithHeights(hasHeights ? system.HeightDatum : null).ToString();
        system = system.At(null).WithHeights(hasHeights ? system.HeightDatum : null);
        int? code = system.Version is null && system.HeightDatum is null ? system.CodeFor(hasHeights) : null;
        bool hasEpochs = database.HasColumn(Table, EpochColumn), hasWkt2 = database.HasColumn(Table, Wkt2);
        string definition = system.ToWkt();
        string query = $"""
            SELECT srs_id FROM {Table} WHERE {(hasEpochs ? EpochColumn : "NULL")} IS $3
            AND upper(organization) = iif($1 IS NULL, 'NONE', 'EPSG') AND iif($1 IS NULL, definition = $2, organization_coordsys_id = $1)
            """;
        if (database.Rows(query, code, definition, epoch) is [[long found and <= int.MaxValue], ..])
        {
            return (int)found;
        }

        // A row's id is its code only if it says no more than the code does.
        long id = epoch is null ? code ?? FirstOwnId : FirstOwnId;
        while (database.Rows($"SELECT 1 FROM {Table} WHERE srs_id = $1", id).Count > 0)
        {
            id = Math.Max(id + 1, FirstOwnId);
        }

        database.Run(
            $"""
            INSERT INTO {Table} (srs_name, srs_id, organization, organization_coordsys_id, definition{(hasWkt2 ? $", {Wkt2}" : "")})
            VALUES ($1, $2, $3, $4, $5{(hasWkt2 ? ", 'undefined'" : "")})
            """,
            name, id, code is null ? "NONE" : "EPSG", code ?? id, definition);
        if (epoch is not null)
        {
            database.Run($"UPDATE {Table} SET {EpochColumn} = $1 WHERE srs_id = $2", epoch, id);
        }

        return (int)id;
    }

    // The column for WKT2 must have a value and may have no default, so it can be added only by making the table again.
    private static void AddEpochs(Database database)
    {
        const string Wgs84 = """
            GEODCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]],CS[ellipsoidal,2],
            AXIS["latitude",north],AXIS["longitude",east],ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",4326]]
            """;
        string wkt2 = database.HasColumn(Table, Wkt2) ? Wkt2 : "iif(srs_id = 4326, $1, 'undefined')";
        database.Run(
            $"""
            CREATE TABLE gpkg_earlier_systems AS
                SELECT srs_name, srs_id, organization, organization_coordsys_id, definition, description, {wkt2}, NULL FROM {Table};
            DROP TABLE {Table};
            CREATE TABLE {Table} ({Columns}, {Wkt2} TEXT NOT NULL, {EpochColumn} DOUBLE);
            INSERT INTO {Table} SELECT * FROM gpkg_earlier_systems;
            DROP TABLE gpkg_earlier_systems;
            CREATE TABLE IF NOT EXISTS gpkg_extensions (
                table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
                UNIQUE (table_name, column_name, extension_name));
            DELETE FROM gpkg_extensions WHERE table_name = '{Table}';
            INSERT INTO gpkg_extensions SELECT '{Table}', column1, 'gpkg_crs_wkt_1_1', $2, 'read-write'
                FROM (VALUES ('{Wkt2}'), ('{EpochColumn}'))
            """,
            Wgs84, "http://www.geopackage.org/spec/#extension_crs_wkt");
    }
}
