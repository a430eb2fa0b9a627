using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats.Sources;

/// <summary>The parts that a job file and a fitted model's file spell alike.</summary>
internal static class SourceJson
{
    /// <summary>Refuses a file of another format, or of a version that this release does not know.</summary>
    public static void RequireFormat(JsonInput root, string format, int version)
    {
        if (root.Optional("format")?.Text is var found && found != format)
        {
            string kind = found is null ? "JSON of another kind" : $"the format {LineReader.Quote(found)}";
            throw root.Error($"found {kind}; expected \"format\": \"{format}\"");
        }

        if (root["format_version"].Integer != version)
        {
            throw root["format_version"].Unexpected(Invariant($"{version}; a later file needs a later Linz.Geodesy"));
        }
    }

    /// <summary>Makes a value, and blames the part of the file if a constructor refuses it.</summary>
    public static T Checked<T>(JsonInput part, Func<T> create)
    {
        try
        {
            return create();
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException)
        {
            throw part.Error(fault.Message.Split(" (Parameter '")[0].TrimEnd('.'));
        }
    }

    public static ReferenceFrame? Frame(JsonInput owner) =>
        owner.Optional("frame") is { } name ? Checked(name, () => ReferenceFrame.Parse(name.Text)) : null;

    public static double[] Numbers(JsonInput list, int count, string expected) =>
        list.Items is var items && items.Length == count ? Array.ConvertAll(items, item => item.Number) : throw list.Unexpected(expected);

    public static GeographicBounds Bounds(JsonInput list)
    {
        double[] edges = Numbers(list, 4, "west, south, east and north in degrees");
        return Checked(list, () => GeographicBounds.FromDegrees(edges[0], edges[1], edges[2], edges[3]));
    }

    /// <summary>Reads an event's <c>type</c>, date and time scale, and refuses any member but those and some others.</summary>
    public static SourceHistory History(JsonInput owner, params string[] others)
    {
        SourceHistoryKind[] kinds = Enum.GetValues<SourceHistoryKind>();
        SourceHistoryKind kind = Array.FindIndex(kinds, each => SourceHistory.WordFor(each) == owner["type"].Text) is >= 0 and var index
            ? kinds[index]
            : throw owner["type"].Unexpected($"one of {string.Join(", ", kinds.Select(SourceHistory.WordFor))}");
        (string? date, string? scale) = (kind == SourceHistoryKind.Steady ? null : "date", SourceHistory.TimeScaleName(kind));
        owner.AllowOnly([.. others, "type", .. new[] { date, scale }.OfType<string>()]);
        return Checked(
            owner, () => new SourceHistory(kind, date is null ? null : owner[date].Epoch, scale is null ? null : owner[scale].Number));
    }

    public static MogiSource Mogi(JsonInput mogi, double volume) => Checked(
        mogi, () => new MogiSource(GeodeticPosition.FromDegrees(mogi["lat"].Number, mogi["lon"].Number), mogi["depth_km"].Number, volume));

    /// <summary>Whether an event is on a fault, as opposed to a Mogi source.</summary>
    public static bool IsOnFault(JsonInput owner) => owner.Optional("fault") is null != owner.Optional("mogi") is null
        ? owner.Optional("fault") is not null
        : throw owner.Error("expected either 'fault' or 'mogi'");
}
