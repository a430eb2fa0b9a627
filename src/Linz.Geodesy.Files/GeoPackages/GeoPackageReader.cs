using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.NetTopologySuite;
using Microsoft.Data.Sqlite;

namespace Linz.Geodesy.Files;

/// <summary>Reads one layer of a GeoPackage. Its primary key is an attribute like any other.</summary>
internal sealed class GeoPackageReader : FeatureReader
{
    private const int GeometriesSampled = 1_000;

    private readonly Database _database;
    private readonly CancellationToken _cancellationToken;

    public GeoPackageReader(GeoPackageFile file, FeatureTable table, CancellationToken cancellationToken)
        : base(file.Layers.Count > 1 ? $"{file.Name}, layer {UserText.Quote(table.Name)}" : file.Name)
    {
        _database = file.Database;
        _cancellationToken = cancellationToken;
        Table = table;
        Layer = table.Name;
        Stated = GeoPackageSystems.Read(_database, table.SystemId, Name);

        // Hidden is 1 for the inner columns of a virtual table, and more for a column that is computed from others.
        List<(string Name, string Type)> columns =
        [
            .. _database.Rows("SELECT name, upper(type) FROM pragma_table_xinfo($1) WHERE hidden <> 1", table.Name)
                .Select(column => ((string)column[0]!, (string?)column[1] ?? "")),
        ];
        int geometry = columns.FindIndex(column => table.GeometryColumn.Equals(column.Name, StringComparison.OrdinalIgnoreCase));
        if (geometry < 0)
        {
            throw new GeodesyFormatException(Name, 0, $"the layer lacks its column of geometry, {UserText.Quote(table.GeometryColumn)}");
        }

        DeclaredShapes = ShapeType.Of(columns[geometry].Type, table.Z == Presence.All);
        columns.RemoveAt(geometry);
        Fields.AddRange(columns.Select(column => FieldOf(column.Name, column.Type)));
        HasHeights = table.Z == Presence.All || _database
            .Rows(Invariant($"SELECT substr({Geometries}, 1, 80) FROM {Database.Quote(table.Name)} LIMIT {GeometriesSampled}"))
            .Any(row => row[0] is byte[] start && GeometryBlob.HasZ(start));
    }

    public override string Format => "a GeoPackage";

    public override string GeometryHeading => Table.GeometryColumn;

    public override string NoSystem => SourceSystem.Expected("the layer's system is undefined");

    public FeatureTable Table { get; }

    private string Geometries => Database.Quote(Table.GeometryColumn);

    public override IEnumerable<Feature> Read()
    {
        string columns = string.Join(", ", Fields.Select(field => Database.Quote(field.Name)).Append(Geometries));
        using SqliteCommand command = _database.Prepare($"SELECT {columns} FROM {Database.Quote(Table.Name)}");
        using SqliteDataReader rows = GeoPackageFile.Readable(Name, command.ExecuteReader, _cancellationToken);
        long number = 0;
        while (GeoPackageFile.Readable(Name, () => rows.Read() ? Current(rows, ++number) : null, _cancellationToken) is { } feature)
        {
            yield return feature;
        }
    }

    private static Field FieldOf(string name, string type) => type.Split('(')[0].Trim() switch
    {
        "BOOLEAN" => new(name) { Kind = ValueKind.Boolean },
        "DATE" => new(name) { Kind = ValueKind.Date },
        "BLOB" => new(name) { Kind = ValueKind.Binary },
        "TINYINT" or "SMALLINT" or "MEDIUMINT" or "INT" or "INTEGER" => new(name) { Kind = ValueKind.Number, IsInteger = true },
        "FLOAT" or "DOUBLE" or "REAL" => new(name) { Kind = ValueKind.Number },
        _ => new(name) { Kind = ValueKind.Text },
    };

    // With a point or an exponent, so that it stays a real number. JSON has no word for infinity, but reads this as one.
    private static string Spell(double number)
    {
        string text = double.IsFinite(number) ? number.ToString("R", CultureInfo.InvariantCulture) : number > 0 ? "1e999" : "-1e999";
        return text.AsSpan().ContainsAny('.', 'E', 'e') ? text : text + ".0";
    }

    private Feature Current(SqliteDataReader row, long number)
    {
        var values = new FieldValue[Fields.Count];
        for (int column = 0; column < values.Length; column++)
        {
            values[column] = ValueOf(row, column);
        }

        return new Feature(number, 0, values).WithGeometry(() => row.GetValue(Fields.Count) switch
        {
            DBNull => null,
            byte[] blob => GeometryBlob.Read(blob, Table.SystemId),
            _ => throw new FormatException("found text or a number; expected a GeoPackage's geometry"),
        });
    }

    // SQLite lets any column hold any type, so each value says its own.
    private FieldValue ValueOf(SqliteDataReader row, int column)
    {
        Field field = Fields[column];
        switch (row.GetValue(column))
        {
            case long truth and (0 or 1) when field.Kind == ValueKind.Boolean:
                return new FieldValue(ValueKind.Boolean, truth == 1 ? "true" : "false");
            case long whole:
                return new FieldValue(ValueKind.Number, whole.ToString(CultureInfo.InvariantCulture));
            case double real:
                return new FieldValue(ValueKind.Number, Spell(real));
            case string date when field.Kind == ValueKind.Date && DbfField.IsDate(date, "yyyy-MM-dd"):
                return new FieldValue(ValueKind.Date, date);
            case string text when text.Contains('\ufffd') && row.GetFieldValue<byte[]>(column) is var bytes && !Utf8.IsValid(bytes):
                TextDecoding.NoteLegacyText(Remarks);
                return new FieldValue(ValueKind.Text, CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytes));
            case string text:
                return new FieldValue(ValueKind.Text, text);
            case byte[] bytes:
                if (GeometryBlob.IsOne(bytes))
                {
                    string warning = $"The attribute '{field.Name}' holds geometries too. They are not converted.";
                    Remarks.Warn(RemarkCodes.CoordinatesLeft, warning, column: field.Name);
                }

                return new FieldValue(ValueKind.Binary, Convert.ToHexString(bytes));
            default:
                return FieldValue.Null;
        }
    }
}
