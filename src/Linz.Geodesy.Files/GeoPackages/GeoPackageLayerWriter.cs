using Linz.Geodesy.NetTopologySuite;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.Files;

/// <summary>Writes one layer of a GeoPackage: back into the table that it came from, or else into a new one.</summary>
internal sealed class GeoPackageLayerWriter : FeatureWriter
{
    private static readonly string[] ReservedPrefixes = ["gpkg", "sqlite_", "rtree_"];

    private readonly Database _database;
    private readonly string _name;
    private readonly CancellationToken _cancellationToken;
    private readonly FeatureTable? _existing;
    private readonly StagedFeatures _staged;
    private readonly Geometry? _inPlaceOfNull;
    private bool _hasFailures;

    public GeoPackageLayerWriter(Database database, FeatureLayer layer, string name, CancellationToken cancellationToken)
        : base(layer)
    {
        _database = database;
        _name = name;
        _cancellationToken = cancellationToken;
        _existing = layer.Origin is GeoPackageReader { Table: { IsView: false } table } ? table : null;
        _staged = new StagedFeatures([.. layer.Fields, new Field(StatusName)], _existing);
        _inPlaceOfNull = _existing is null ? null : EmptyIfRequired(_existing);
    }

    public override void Write(Feature feature)
    {
        _hasFailures |= feature.Problem is not null;
        _staged.Add(feature.Geometry ?? _inPlaceOfNull, [.. feature.Values, new FieldValue(ValueKind.Text, feature.Status)]);
    }

    public override void End()
    {
        Field[] fields = _hasFailures || Layer.AlwaysHasStatus ? [.. Layer.Fields, new Field(StatusName)] : [.. Layer.Fields];
        bool hasHeights = _staged.HasZ || (_staged.Extent.IsNull && Layer.HasHeights);
        int systemId = GeoPackageSystems.Ensure(_database, Layer.System, hasHeights);
        string[] names = Field.UniqueNames(fields, Fit, _existing is null ? [] : [_existing.GeometryColumn]);
        NoteRenamed(names, "Each column needs a name of its own");
        FeatureTable table = _existing is null ? Create(names, systemId) : Empty(_existing, names);
        Insert(table, names, systemId);
        Envelope extent = _staged.Extent;
        object?[] edges = extent.IsNull ? new object?[4] : [extent.MinX, extent.MinY, extent.MaxX, extent.MaxY];
        _database.Run(
            """
            UPDATE gpkg_geometry_columns SET srs_id = $2 WHERE table_name = $1 COLLATE NOCASE;
            UPDATE gpkg_contents SET srs_id = $2, min_x = $3, min_y = $4, max_x = $5, max_y = $6,
                last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now') WHERE table_name = $1 COLLATE NOCASE
            """,
            [table.Name, systemId, .. edges]);
        if (_hasFailures)
        {
            NoteStatus(names[^1]);
        }
    }

    public override void Dispose()
    {
        _staged.Dispose();
        base.Dispose();
    }

    private static string Fit(string name, string suffix) => (name is "" ? "field" : name.Replace('\0', '_')) + suffix;

    // The first of name, name_1, name_2 and so on that is free.
    private static string Free(string name, Func<string, bool> isTaken) =>
        Enumerable.Range(0, int.MaxValue).Select(n => Fit(name, n == 0 ? "" : Invariant($"_{n}"))).First(candidate => !isTaken(candidate));

    // A feature that fails must have some geometry in a column that allows no null.
    private Geometry? EmptyIfRequired(FeatureTable table)
    {
        const string Query = """SELECT upper(type) FROM pragma_table_info($1) WHERE name = $2 COLLATE NOCASE AND "notnull" = 1""";
        return _database.Names(Query, table.Name, table.GeometryColumn) switch
        {
            [] => null,
            ["POINT" or "LINESTRING" or "POLYGON" or "MULTIPOINT" or "MULTILINESTRING" or "MULTIPOLYGON"] type =>
                WktGeometry.Read($"{type[0]} EMPTY"),
            _ => FeatureReader.Factory.CreateGeometryCollection(),
        };
    }

    private FeatureTable Create(string[] names, int systemId)
    {
        bool isBarred = _name is "" || ReservedPrefixes.Any(prefix => _name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        string name = Free(isBarred ? $"layer_{_name}".TrimEnd('_') : _name, _database.HasTable);
        if (name != _name)
        {
            Layer.Remarks.Note(RemarkCodes.Renamed, $"A GeoPackage cannot have a layer called '{_name}' here, so it is '{name}'.");
        }

        string key = Free("fid", IsAttribute), geometry = Free("geom", IsAttribute);
        IEnumerable<string> columns = names.Select((column, index) => $", {Database.Quote(column)} {_staged.Columns[index].Declaration}");
        _database.Run(
            $"""
            CREATE TABLE {Database.Quote(name)} (
                {key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {geometry} {_staged.GeometryType}{string.Concat(columns)});
            INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES ($1, 'features', $1);
            INSERT INTO gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m) VALUES ($1, $2, $3, $4, $5, $6)
            """,
            name, geometry, _staged.GeometryType, systemId, (int)_staged.Z, (int)_staged.M);
        return new FeatureTable(name, geometry, systemId, _staged.Z, _staged.M, IsView: false);

        bool IsAttribute(string candidate) => names.Contains(candidate, StringComparer.OrdinalIgnoreCase);
    }

    // The input's attributes come first and in order, though one may have been renamed to make way for the results' epoch.
    private FeatureTable Empty(FeatureTable table, string[] names)
    {
        string name = Database.Quote(table.Name);
        _database.Run($"DELETE FROM {name}");
        List<Field> before = Layer.Origin!.Fields;
        foreach ((int index, string column) in names.Index())
        {
            if (index >= before.Count)
            {
                _database.Run($"ALTER TABLE {name} ADD COLUMN {Database.Quote(column)} {_staged.Columns[index].Declaration}");
            }
            else if (column != before[index].Name)
            {
                _database.Run($"ALTER TABLE {name} RENAME COLUMN {Database.Quote(before[index].Name)} TO {Database.Quote(column)}");
            }
        }

        return table;
    }

    private void Insert(FeatureTable table, string[] names, int systemId)
    {
        // A column that is computed from others takes no value, and is not listed here.
        Dictionary<string, bool> isText = _database.Rows("SELECT name, type LIKE 'TEXT%' FROM pragma_table_info($1)", table.Name)
            .ToDictionary(column => (string)column[0]!, column => column[1] is 1L);
        (int Index, bool IsText)[] stored =
            [.. names.Index().Where(name => isText.ContainsKey(name.Item)).Select(name => (name.Index, isText[name.Item]))];
        string[] columns = [.. stored.Select(column => names[column.Index]), table.GeometryColumn];
        string places = string.Join(", ", columns.Select((_, index) => Invariant($"${index + 1}")));
        using SqliteCommand insert = _database.Prepare(
            $"INSERT INTO {Database.Quote(table.Name)} ({string.Join(", ", columns.Select(Database.Quote))}) VALUES ({places})",
            new object?[columns.Length]);
        using SqliteCommand? index = EmptyIndex(table);
        foreach ((byte[]? wkb, Envelope envelope, FieldValue[] values) in _staged.Read())
        {
            _cancellationToken.ThrowIfCancellationRequested();
            object geometry = wkb is null ? DBNull.Value : GeometryBlob.Wrap(wkb, envelope, systemId);
            Run(insert, [.. stored.Select(column => ColumnType.Stored(values[column.Index], column.IsText)), geometry]);
            if (index is not null && !envelope.IsNull)
            {
                Run(index, [_database.LastRow, envelope.MinX, envelope.MaxX, envelope.MinY, envelope.MaxY]);
            }
        }

        static void Run(SqliteCommand command, object[] values)
        {
            for (int i = 0; i < values.Length; i++)
            {
                command.Parameters[i].Value = values[i];
            }

            command.ExecuteNonQuery();
        }
    }

    // Gives the statement that refills it, or null if the layer has none.
    private SqliteCommand? EmptyIndex(FeatureTable table)
    {
        if (!_database.HasTable(table.Index))
        {
            return null;
        }

        _database.Run($"DELETE FROM {Database.Quote(table.Index)}");
        return _database.Prepare($"INSERT INTO {Database.Quote(table.Index)} VALUES ($1, $2, $3, $4, $5)", new object?[5]);
    }
}
