using System.Text.RegularExpressions;
using Linz.Geodesy.NetTopologySuite;
using Microsoft.Data.Sqlite;

namespace Linz.Geodesy.Files;

/// <summary>Writes a GeoPackage, in a temporary file that then becomes the output.</summary>
/// <remarks>
/// If the input is a GeoPackage, the output starts as a copy of it and only the rows of its layers are written anew. So their types, keys,
/// constraints and indexes stay as they were, and so do the styles, the metadata and every other table.
/// </remarks>
internal static class GeoPackageWriter
{
    // The tables and rows that the standard, version 1.2, requires of a file of features. The application's id spells "GPKG".
    private const string Skeleton = $"""
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10200;
        CREATE TABLE gpkg_spatial_ref_sys ({GeoPackageSystems.Columns});
        CREATE TABLE gpkg_contents (
            table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
            last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
        CREATE TABLE gpkg_geometry_columns (
            table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
            geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
            z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
        INSERT INTO gpkg_spatial_ref_sys VALUES
            ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
            ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
            ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
                || 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
        """;

    public static void Write(Writing output)
    {
        using var file = new TemporaryFile(output.Cancellation);
        try
        {
            using var database = Database.ToWrite(file.Path, output.Input.GeoPackage?.Database, output.Cancellation);
            if (output.Input.GeoPackage is { } original)
            {
                Rewrite(database, original, output);
            }
            else
            {
                database.Run($"BEGIN; {Skeleton}");
                WriteLayers(database, output);
                database.Run("COMMIT");
            }
        }
        catch (SqliteException fault)
        {
            output.Cancellation.ThrowIfCancellationRequested();
            throw new GeodesyException($"Cannot write the GeoPackage: {fault.Message}", fault);
        }

        using FileStream content = file.Open(FileAccess.Read);
        output.Parts("", stream => Spool.Pour(content, stream, output.Cancellation));
    }

    private static void WriteLayers(Database database, Writing output) => output.WriteFeatures(
        layer => new GeoPackageLayerWriter(database, layer, layer.Origin?.Layer ?? output.Name, output.Cancellation));

    private static void Rewrite(Database database, GeoPackageFile original, Writing output)
    {
        database.Run("PRAGMA trusted_schema = OFF; BEGIN");

        // Triggers would take the rewriting for edits, and those of a spatial index call functions that only a GIS has.
        List<object?[]> triggers = database.Rows("SELECT name, tbl_name, sql FROM sqlite_master WHERE type = 'trigger'");
        triggers.ForEach(trigger => database.Run($"DROP TRIGGER {Database.Quote((string)trigger[0]!)}"));
        FeatureTable[] read = [.. output.Input.Readers.Cast<GeoPackageReader>().Select(reader => reader.Table)];
        FeatureTable[] dropped = [.. read.Where(layer => layer.IsView), .. Unneeded(database, [.. original.Layers.Except(read)], output)];
        Array.ForEach(dropped, layer => Drop(database, layer));
        WriteLayers(database, output);
        foreach (object?[] trigger in triggers)
        {
            if (!dropped.Any(layer => layer.Name.Equals((string?)trigger[1], StringComparison.OrdinalIgnoreCase)))
            {
                database.Define((string)trigger[2]!);
            }
        }

        // Until it is packed, the file's free pages hold the old rows.
        database.Run("COMMIT; VACUUM");
    }

    // A layer that was not asked for stays as it is, in its own system, if a foreign key or a view that is kept depends on it.
    private static List<FeatureTable> Unneeded(Database database, FeatureTable[] unread, Writing output)
    {
        List<FeatureTable> unneeded = [.. unread];
        string[] rewritten = [.. output.Input.Readers.OfType<GeoPackageReader>().Where(one => one.Table.IsView).Select(one => one.Layer!)];
        while (unneeded.Find(layer => UsersOf(layer).Any(IsKept)) is { } needed)
        {
            unneeded.Remove(needed);
            output.Remarks.Note(RemarkCodes.PartCopied, $"Other tables depend on the layer '{needed.Name}', so it is copied unconverted.");
        }

        return unneeded;

        bool IsKept(string name) =>
            !rewritten.Concat(unneeded.Select(layer => layer.Name)).Contains(name, StringComparer.OrdinalIgnoreCase);

        IEnumerable<string> UsersOf(FeatureTable layer) => database
            .Names(
                """
                SELECT s.name FROM sqlite_master s, pragma_foreign_key_list(s.name) k
                WHERE s.type = 'table' AND k."table" = $1 COLLATE NOCASE
                """,
                layer.Name)
            .Concat(database.Rows("SELECT name, sql FROM sqlite_master WHERE type = 'view'")
                .Where(view => Regex.IsMatch((string)view[1]!, $@"(?<!\w){Regex.Escape(layer.Name)}(?!\w)", RegexOptions.IgnoreCase))
                .Select(view => (string)view[0]!));
    }

    private static void Drop(Database database, FeatureTable layer)
    {
        database.Run($"DROP {(layer.IsView ? "VIEW" : "TABLE")} {Database.Quote(layer.Name)}");
        database.Run($"DROP TABLE IF EXISTS {Database.Quote(layer.Index)}");
        foreach (string register in database.Names("SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB 'gpkg_*'"))
        {
            if (database.HasColumn(register, "table_name"))
            {
                database.Run($"DELETE FROM {Database.Quote(register)} WHERE table_name = $1 COLLATE NOCASE", layer.Name);
            }
        }
    }
}
