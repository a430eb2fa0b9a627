using System.Text.Json;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Results as the JSON that the tool's <c>--json</c> prints. Each is one object, to which later releases may add members.
/// </summary>
/// <remarks>A number that is not known is null. Units are in the names.</remarks>
public static partial class ResultJson
{
    /// <summary>How a file is read, the steps, and the remarks.</summary>
    public static string ToJson(this TablePlan plan) => JsonOutput.Object(json => Write(json, plan));

    /// <summary>How many rows were done, the first failures, and the remarks.</summary>
    public static string ToJson(this TableSummary summary) => JsonOutput.Object(json =>
    {
        json.WriteNumber("rows", summary.Rows);
        json.WriteNumber("failed_rows", summary.FailedRows);
        json.Strings("first_failures", summary.FirstFailures);
        Write(json, summary.Remarks);
    });

    /// <summary>Systems and height datums, in one list, with their codes and areas.</summary>
    public static string ToJson(this IEnumerable<CoordinateSystem> systems, IEnumerable<HeightDatum> heights)
    {
        IEnumerable<SystemEntry> entries =
        [
            .. systems.Select(system => new SystemEntry(system.Name, system.EpsgCode, system.Title, system.Datum.Name, system.Area)),
            .. heights.Select(datum => new SystemEntry($"+{datum.Name}", datum.EpsgCode, $"{datum.Title}, a height datum", null, null)),
        ];
        return JsonOutput.Object(json => json.Objects("systems", entries, entry =>
        {
            json.WriteString("name", entry.Name);
            json.Number("epsg", entry.Code ?? double.NaN);
            json.WriteString("title", entry.Title);
            json.WriteString("datum", entry.Datum);
            Area(json, entry.Area);
        }));
    }

    private static void Write(Utf8JsonWriter json, TablePlan plan)
    {
        json.WriteString("format", plan.Format);
        if (plan.Layer is not null)
        {
            json.WriteString("layer", plan.Layer);
        }

        json.Objects("columns", plan.Columns, column =>
        {
            json.WriteString("heading", column.Heading);
            json.WriteString("role", column.Role);
        });
        if (plan.Conversion is { } conversion)
        {
            Write(json, conversion);
        }

        json.Strings("notes", plan.Notes.Except(plan.Warnings));
        json.Strings("warnings", plan.Warnings);
        Write(json, plan.Remarks);
        if (plan.Layers.Count > 0)
        {
            json.Objects("layers", plan.Layers, layer => Write(json, layer));
        }
    }

    private static void Write(Utf8JsonWriter json, IEnumerable<Remark> remarks) => json.Objects("remarks", remarks, remark =>
    {
        json.WriteString("code", remark.Code);
        json.WriteString("severity", remark.Severity == RemarkSeverity.Warning ? "warning" : "note");
        json.WriteString("text", remark.Text);
        json.WriteString("option", remark.Option?.ToString());
        json.WriteString("column", remark.Column);
    });

    private static void Write(Utf8JsonWriter json, Conversion conversion)
    {
        json.WriteString("from", conversion.Source.ToString());
        json.WriteString("to", conversion.Target.ToString());
        json.WriteBoolean("needs_epoch", conversion.NeedsEpoch);
        json.Objects("steps", conversion.Steps, step =>
        {
            json.WriteString("description", step.Description);
            json.WriteString("source", step.Source);
            json.Number("accuracy_m", step.AccuracyMetres ?? double.NaN);
            json.Number("epoch", step.Epoch?.DecimalYear ?? double.NaN);
            Area(json, step.Area);
        });
    }

    // West, south, east and north in degrees, or null for anywhere.
    private static void Area(Utf8JsonWriter json, GeographicBounds? area)
    {
        if (area is { } box)
        {
            json.Numbers("area", Edges(box).Select(edge => Math.Round(edge, 6)));
        }
        else
        {
            json.WriteNull("area");
        }
    }

    private static double[] Edges(GeographicBounds box) => [box.WestDegrees, box.SouthDegrees, box.EastDegrees, box.NorthDegrees];

    private sealed record SystemEntry(string Name, int? Code, string Title, string? Datum, GeographicBounds? Area);
}
