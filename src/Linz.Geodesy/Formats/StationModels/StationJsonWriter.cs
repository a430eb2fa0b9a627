using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>Writes our own model file, with every number in full.</summary>
internal static class StationJsonWriter
{
    public const string Format = "linz-geodesy-station-model";

    /// <summary>Version 2 adds excluded periods. A model without any is written as version 1, which every release reads.</summary>
    public const int FirstVersion = 1, LastVersion = 2;

    public static string Word(FitMode mode) => mode switch { FitMode.Free => "free", FitMode.Held => "held", _ => "off" };

    public static void Write(Stream stream, StationModel model)
    {
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("format_version", model.ExcludedPeriods.Count > 0 ? LastVersion : FirstVersion);
            json.WriteString("code", model.Code);
            json.WriteString("frame", model.Frame?.Name);
            if (model.IsFrameAssumed)
            {
                json.WriteBoolean("frame_assumed", true);
            }

            json.Numbers("origin_m", model.Origin is { Vector: var (x, y, z) } ? [x, y, z] : []);
            json.Words("axes", [.. model.Axes.Select(axis => axis.Word())]);
            json.Numbers("rms_mm", model.Scatter is var (east, north, up) ? [east, north, up] : []);
            json.Objects("terms", model.Terms, json.Term);
            json.Objects("excluded", model.ExcludedDays, day =>
            {
                json.WriteString("date", $"{day.Epoch}");
                json.Optional("comment", day.Comment);
            });
            json.Periods(model.ExcludedPeriods);
            json.Covariance(model);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void Term(this Utf8JsonWriter json, StationTerm term)
    {
        json.WriteString("type", term.Kind);
        json.Optional("name", term.Name);
        json.Optional("mode", term.Mode == FitMode.Free ? null : Word(term.Mode));
        json.Optional("reference_epoch", (term as VelocityTerm)?.ReferenceEpoch.ToString());
        foreach (int slot in term.SlotsShapeFirst)
        {
            double value = term.Slot(slot).Value;
            if (term.IsDate(slot))
            {
                json.WriteString(term.SlotName(slot), $"{Epoch.FromDaysSince2000(value)}");
            }
            else
            {
                json.WriteNumber(term.SlotName(slot), value);
            }
        }

        // Only the modes that differ from the usual: dates are held, and all else is free.
        foreach (IGrouping<FitMode, int> slots in term.SlotsShapeFirst
            .Where(slot => term.Slot(slot).Mode != (term.IsDate(slot) ? FitMode.Held : FitMode.Free)).GroupBy(slot => term.Slot(slot).Mode))
        {
            json.Words(Word(slots.Key), [.. slots.Select(term.SlotName)]);
        }
    }

    private static void Periods(this Utf8JsonWriter json, IReadOnlyList<ExcludedPeriod> periods)
    {
        if (periods.Count > 0)
        {
            json.Objects("excluded_periods", periods, period =>
            {
                json.WriteString("first", $"{period.First}");
                json.WriteString("last", $"{period.Last}");
                json.Optional("comment", period.Comment);
            });
        }
    }

    private static void Covariance(this Utf8JsonWriter json, StationModel model)
    {
        if (model.Covariance is { } covariance)
        {
            (int Index, StationParameter Item)[] estimated = [.. model.Parameters.Index().Where(at => at.Item.StandardError is not null)];
            json.Objects("covariance", estimated, row =>
            {
                json.WriteNumber("term", row.Item.TermIndex);
                json.WriteString("type", model.Terms[row.Item.TermIndex].Kind);
                json.WriteString("parameter", row.Item.Name);
                json.Numbers("row", [.. estimated.Where(at => at.Index <= row.Index).Select(at => covariance[row.Index, at.Index])]);
            });
        }
    }

    private static void Optional(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
        {
            json.WriteString(name, text);
        }
    }

    private static void Numbers(this Utf8JsonWriter json, string name, double[] values) =>
        json.OnOneLine(name, Array.ConvertAll(values, value => value.ToString("R", CultureInfo.InvariantCulture)));

    private static void Words(this Utf8JsonWriter json, string name, string[] words) =>
        json.OnOneLine(name, Array.ConvertAll(words, word => $"\"{word}\""));

    private static void OnOneLine(this Utf8JsonWriter json, string name, string[] items)
    {
        if (items.Length > 0)
        {
            json.WritePropertyName(name);
            json.WriteRawValue($"[{string.Join(", ", items)}]");
        }
    }
}
