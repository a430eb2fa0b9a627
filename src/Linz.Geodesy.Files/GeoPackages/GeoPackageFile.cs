using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using Microsoft.Data.Sqlite;

namespace Linz.Geodesy.Files;

/// <summary>A GeoPackage that is being read: its layers of features, and whatever else it holds.</summary>
internal sealed class GeoPackageFile(Database database, string name, IReadOnlyList<FeatureTable> layers)
{
    public Database Database => database;

    public string Name => name;

    /// <summary>Every layer, whether it is read or not.</summary>
    public IReadOnlyList<FeatureTable> Layers => layers;

    public static Dataset Open(Opening input) => Readable(input.Name, () => OpenLayers(input), input.Cancellation);

    /// <summary>Blames the file for whatever SQLite finds wrong with it.</summary>
    public static T Readable<T>(string name, Func<T> read, CancellationToken cancellationToken)
    {
        try
        {
            return read();
        }
        catch (SqliteException fault)
        {
            cancellationToken.ThrowIfCancellationRequested();
            throw new GeodesyFormatException(name, 0, $"the GeoPackage is damaged, or cannot be read: {fault.Message.TrimEnd('.')}", fault);
        }
    }

    private static Dataset OpenLayers(Opening input)
    {
        Database database = input.Job.Own(Database.ToRead(input.Path ?? Copy(input), input.Cancellation));

        // The file's own views and triggers may call no function that does more than compute. All reading sees one state of the file.
        database.Run("PRAGMA trusted_schema = OFF; BEGIN");
        var file = new GeoPackageFile(database, input.Name, FindLayers(database, input.Name));
        FeatureTable[] chosen = input.ChooseLayers(file.Layers, layer => layer.Name);
        file.ReviewOthers(input.Job);
        return new Dataset([.. chosen.Select(layer => new GeoPackageReader(file, layer, input.Cancellation))]) { GeoPackage = file };
    }

    private static string Copy(Opening input)
    {
        // The header's nineteenth byte is 2 while edits go to a log, which a GIS turns on as it opens the file.
        if (input.File.Head is { Length: > 18 } head && head[18] == 2)
        {
            input.Job.Remarks.Warn(
                RemarkCodes.PartLeftOut,
                "The GeoPackage may be open in another program, with its latest edits in a log that a stream cannot bring. "
                + "Close it there, or give its path.");
        }

        TemporaryFile copy = input.Job.Own(new TemporaryFile(input.Cancellation));
        using FileStream stream = copy.Open(FileAccess.Write);
        Spool.Pour(input.File.Released().Stream, stream, input.Cancellation);
        return copy.Path;
    }

    private static FeatureTable[] FindLayers(Database database, string name)
    {
        if (!database.HasTable("gpkg_contents"))
        {
            throw new GeodesyFormatException(name, 0, "found a SQLite database that is not a GeoPackage. Export it as one");
        }

        List<object?[]> rows = !database.HasTable("gpkg_geometry_columns") ? [] : database.Rows("""
            SELECT g.table_name, g.column_name, g.srs_id, g.z, g.m, s.type
            FROM gpkg_geometry_columns g LEFT JOIN sqlite_master s ON s.name = g.table_name COLLATE NOCASE AND s.type IN ('table', 'view')
            ORDER BY g.rowid
            """);
        FeatureTable[] layers = [.. rows.Select(Layer)];
        if (layers.Length == 0)
        {
            throw new GeodesyFormatException(name, 0, "found a GeoPackage with no layer of features; expected points, lines or polygons");
        }

        if (layers.GroupBy(layer => layer.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new GeodesyFormatException(name, 0, $"the layer {UserText.Quote(twice.Key)} has two columns of geometry; expected one");
        }

        return layers;

        FeatureTable Layer(object?[] row) => row is [string table, string column, long system, long z, long m, string type]
            ? new FeatureTable(table, column, system, (Presence)z, (Presence)m, type == "view")
            : throw new GeodesyFormatException(
                name, 0, $"the GeoPackage lists the layer {UserText.Quote($"{row[0]}")}, which is missing or damaged");
    }

    // Tables of attributes, tiles and styles are copied to another GeoPackage, and have no place in any other format.
    private void ReviewOthers(FileJob job)
    {
        string[] others =
        [
            .. database.Names("""
                SELECT name FROM sqlite_master WHERE type IN ('table', 'view')
                AND name NOT GLOB 'gpkg_*' AND name NOT GLOB 'sqlite_*' AND name NOT GLOB 'rtree_*'
                """).Except(layers.Select(layer => layer.Name), StringComparer.OrdinalIgnoreCase),
        ];
        if (others.Length > 0 && job.AskedFormat == FileFormat.GeoPackage)
        {
            job.Remarks.Note(
                RemarkCodes.PartCopied, $"These tables hold no features, and are copied unconverted: {UserText.List(others)}.");
        }
        else if (others.Length > 0)
        {
            job.Remarks.Say(
                RemarkCodes.PartLeftOut,
                isWarning: job.TakeLayer() is null,
                $"These tables hold no features, and only a GeoPackage can keep them: {UserText.List(others)}.");
        }

        if (job.AskedFormat is { } output && output != FileFormat.GeoPackage
            && database.HasTable("gpkg_metadata") && database.Rows("SELECT 1 FROM gpkg_metadata LIMIT 1").Count > 0)
        {
            job.Remarks.Note(RemarkCodes.PartLeftOut, "The file's metadata are left out. Only a GeoPackage can keep them.");
        }
    }
}
