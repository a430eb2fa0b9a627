using System.Text.Json;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <content>The writer.</content>
public static partial class SourceModelFile
{
    /// <summary>Writes a model with every digit, and leaves the stream open.</summary>
    public static void Write(Stream stream, SourceModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("format_version", Version);
            json.WriteString("notice", SourceModel.Notice);
            if (model.Blocks is { } blocks)
            {
                WriteSteady(json, blocks);
            }

            json.Objects("events", model.Events, each => WriteEvent(json, each));
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
    }

    private static void WriteSteady(Utf8JsonWriter json, BlockModel model)
    {
        GeographicBounds box = model.Bounds;
        json.WriteStartObject("steady");
        json.WriteString("frame", model.Frame?.Name);
        Row(json, "bounds", box.WestDegrees, box.SouthDegrees, box.EastDegrees, box.NorthDegrees);
        json.WriteBoolean("vertical", model.HasVertical);
        json.Objects("blocks", model.Blocks, block =>
        {
            json.WriteString("name", block.Name);
            Row(json, "rotation_rad_10myr", block.Pole.XRadiansPer10Myr, block.Pole.YRadiansPer10Myr, block.Pole.ZRadiansPer10Myr);
            if (block.Covariance is { } covariance)
            {
                Row(json, "covariance", Enumerable.Range(0, 9).Select(k => covariance[k / 3, k % 3]));
            }

            if (block.Outline is { } outline)
            {
                Lines(json, "rings", outline.Rings.Select(ring =>
                    $"[{string.Join(", ", ring.Select(corner => List(Spelled(corner.LongitudeDegrees), corner.LatitudeDegrees)))}]"));
            }
        });
        json.Objects("deficits", model.Deficits, deficit => WriteFault(json, deficit));
        json.WriteEndObject();
    }

    private static void WriteEvent(Utf8JsonWriter json, SourceEvent item)
    {
        json.WriteString("name", item.Name);
        json.WriteString("type", item.History.Word);
        if (item.History.Date is { } date)
        {
            json.WriteString("date", date.ToString());
        }

        if (item.History.TimeScaleDays is { } days)
        {
            json.WriteNumber(SourceHistory.TimeScaleName(item.History.Kind)!, days);
        }

        json.WriteStartObject(item.Source is SlipModel ? "fault" : "mogi");
        if (item.Source is MogiSource mogi)
        {
            json.WriteNumber("lat", mogi.Centre.LatitudeDegrees);
            json.WriteNumber("lon", Spelled(mogi.Centre.LongitudeDegrees));
            json.WriteNumber("depth_km", mogi.DepthKilometres);
            json.WriteNumber("volume_m3", mogi.VolumeChangeCubicMetres);
        }
        else
        {
            WriteFault(json, (SlipModel)item.Source);
        }

        json.WriteEndObject();
    }

    private static void WriteFault(Utf8JsonWriter json, SlipModel fault)
    {
        json.WriteString("name", fault.Name);
        json.WriteString("columns", string.Join(',', PatchColumns));
        Lines(json, "patches", fault.Patches.Select(patch => List(
            patch.Centre.LatitudeDegrees, Spelled(patch.Centre.LongitudeDegrees), patch.DepthKilometres, patch.StrikeDegrees,
            patch.DipDegrees, patch.RakeDegrees, patch.SlipMetres, patch.LengthKilometres, patch.WidthKilometres)));
    }

    // Positions are read from -180° to 360°, and arithmetic may have taken one past either.
    private static double Spelled(double longitude) => longitude is >= -180 and <= 360 ? longitude : Angle.Wrap(longitude);

    private static string List(params IEnumerable<double> values) =>
        $"[{string.Join(", ", values.Select(value => Invariant($"{value}")))}]";

    private static void Row(Utf8JsonWriter json, string name, params IEnumerable<double> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(List(values));
    }

    // An item to a line, where the writer itself would give each number one.
    private static void Lines(Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        string margin = "\n" + new string(' ', 2 * json.CurrentDepth);
        json.WritePropertyName(name);
        json.WriteRawValue($"[{string.Join(',', items.Select(item => $"{margin}  {item}"))}{margin}]");
    }
}
