using System.Buffers;
using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Writes a feature on each line. Input cells stay strings, since a code such as 0104 is not a number.</summary>
internal sealed class GeoJsonRowWriter(OutputColumn[] columns, TableLayout layout, Stream output) : RowWriter
{
    /// <summary>The collection's member that names its system, where no EPSG code says it all.</summary>
    public const string SystemMember = "coordinate_system";

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly string[] _names = UniqueNames(columns);

    // RFC 7946 dropped "crs", but GIS programs still honour it, and without it they would take the points for WGS 84.
    public override void Begin()
    {
        int? mapCode = layout.Plan is { } plan ? CoordinateSystem.Of(plan.Target.Datum).EpsgCode : null;
        string crs = mapCode is { } code
            ? Invariant($$$"""
            "crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::{{{code}}}"}},
            """)
            : "";
        string own = layout.Plan?.Target is { } target && (target.Version is not null || mapCode is null)
            ? $"\"{SystemMember}\":\"{CoordinateSystem.Of(target.Datum) with { Version = target.Version }}\","
            : "";
        output.Write(Encoding.UTF8.GetBytes($$"""{"type":"FeatureCollection",{{crs}}{{own}}"features":["""));
    }

    public override void Add(RowBatch batch)
    {
        using var json = new Utf8JsonWriter(_bytes);
        for (int i = 0; i < batch.Count; i++)
        {
            _bytes.Write(",\n"u8);
            json.WriteStartObject();
            json.WriteString("type", "Feature");
            WriteGeometry(json, batch.Rows[i].Problem is null ? batch.Positions[i] : null);
            WriteProperties(json, batch.Rows[i], batch.Results(i));
            json.WriteEndObject();
            json.Flush();
            json.Reset();
        }
    }

    public override void Deliver(bool areFirstRows)
    {
        output.Write(areFirstRows ? _bytes.WrittenSpan.TrimStart((byte)',') : _bytes.WrittenSpan);
        _bytes.ResetWrittenCount();
    }

    public override void Flush() => output.Flush();

    public override void End() => output.Write("\n]}\n"u8);

    private static string[] UniqueNames(OutputColumn[] columns)
    {
        var taken = new HashSet<string>();
        return
        [
            .. columns.Select((column, index) => taken.Add(column.Heading) ? column.Heading : Invariant($"{column.Heading}_{index + 1}")),
        ];
    }

    private void WriteGeometry(Utf8JsonWriter json, GeodeticPosition? point)
    {
        if (point is not { } position)
        {
            json.WriteNull("geometry");
            return;
        }

        json.WriteStartObject("geometry");
        json.WriteString("type", "Point");
        json.WriteStartArray("coordinates");
        json.WriteNumberValue(Math.Round(Angle.Wrap(position.LongitudeDegrees), 11));
        json.WriteNumberValue(Math.Round(position.LatitudeDegrees, 11));
        if (layout.HasHeight && !double.IsNaN(position.HeightMetres))
        {
            json.WriteNumberValue(Math.Round(position.HeightMetres, 5));
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WriteProperties(Utf8JsonWriter json, TableRow row, ReadOnlySpan<double> results)
    {
        json.WriteStartObject("properties");
        for (int c = 0; c < columns.Length; c++)
        {
            if (columns[c].Text?.Invoke(row) is { } text)
            {
                if (NumberText.TryParse(text, out double year))
                {
                    json.WriteNumber(_names[c], year);
                }
                else
                {
                    json.WriteString(_names[c], text);
                }
            }
            else if (columns[c].Decimals is not { } decimals)
            {
                json.WriteString(_names[c], row.Cells[columns[c].Index]);
            }
            else if (row.Problem is null && results[columns[c].Index] is var value && double.IsFinite(value))
            {
                json.WriteNumber(_names[c], Math.Round(value, decimals));
            }
            else
            {
                json.WriteNull(_names[c]);
            }
        }

        json.WriteString(TableLayout.Status, row.Problem ?? "ok");
        json.WriteEndObject();
    }
}
