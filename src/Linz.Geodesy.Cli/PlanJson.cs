using System.Text.Json;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>What <c>--explain --json</c> prints.</summary>
internal static class PlanJson
{
    public static void Write(Utf8JsonWriter json, TablePlan plan)
    {
        json.WriteString("format", plan.Format);
        json.Objects("columns", plan.Columns, column =>
        {
            json.WriteString("heading", column.Heading);
            json.WriteString("role", column.Role);
        });
        if (plan.Conversion is { } conversion)
        {
            Write(json, conversion);
        }

        json.Strings("notes", plan.Notes.Except(plan.Warnings).Select(FlagNames.In));
        json.Strings("warnings", plan.Warnings.Select(FlagNames.In));
    }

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

    /// <summary>Writes west, south, east and north in degrees, or null for anywhere.</summary>
    public static void Area(Utf8JsonWriter json, GeographicBounds? area)
    {
        if (area is { } box)
        {
            json.Numbers("area",
                ((double[])[box.WestDegrees, box.SouthDegrees, box.EastDegrees, box.NorthDegrees]).Select(edge => Math.Round(edge, 6)));
        }
        else
        {
            json.WriteNull("area");
        }
    }
}
