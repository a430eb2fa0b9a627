using System.Text.Json.Nodes;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

/// <summary>A whole deformation model in PROJ's format, held in memory, to which earthquakes can be added.</summary>
public sealed partial class ProjModel
{
    /// <summary>The words in a patched model's name by which it is known again.</summary>
    internal const string Unofficial = "(patched: not the official datum)";

    // Catalogues date one earthquake by different clocks, and LINZ by the local day.
    private const double SameEventDays = 2;

    private readonly JsonObject _master;
    private readonly Dictionary<string, byte[]> _grids;

    private ProjModel(JsonObject master, Dictionary<string, byte[]> grids, IEnumerable<string> notes, IEnumerable<string> warnings) =>
        (_master, _grids, Notes, Warnings) = (master, grids, [.. notes], [.. warnings]);

    /// <summary>One line to show whoever sees results from a patched model.</summary>
    public static string Notice => "This model has a patch that is not LINZ's, so it is not the official NZGD2000 datum.";

    /// <summary>The model's name.</summary>
    public string Name => Root.Optional("name")?.Text ?? "Deformation model";

    /// <summary>What was lost in putting the base into this format.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Where a patch cannot follow its source, and any earthquake that may be there twice.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private JsonInput Root
    {
        get
        {
            using var lines = LineReader.Open(new MemoryStream(MasterBytes()), "the model");
            return JsonInput.Read(lines);
        }
    }

    /// <summary>This model and an earthquake. The result keeps the base's frames and licence, and says that it is not official.</summary>
    /// <param name="patch">The earthquake's displacement.</param>
    /// <param name="date">When it happened.</param>
    /// <param name="reverse">
    /// If false, marks keep their coordinates and the patch applies from the date on. If true, their coordinates change to where the
    /// earthquake left them, and the patch is subtracted before the date.
    /// </param>
    /// <exception cref="GeodesyException">The date or the earthquake is outside the model.</exception>
    public ProjModel With(EarthquakePatch patch, Epoch date, bool reverse = false)
    {
        ArgumentNullException.ThrowIfNull(patch);
        JsonInput root = Root;
        (Epoch first, Epoch last, GeographicBounds whole) =
            (root["time_extent"]["first"].Epoch, root["time_extent"]["last"].Epoch, Extent(root));
        if (Guard.Defined(date) < first || date > last)
        {
            throw new GeodesyException($"The date of '{patch.Name}', {date}, is outside those of the base model, {first} to {last}.");
        }

        double turn = Turn(patch.Bounds, whole);
        GeographicBounds area = Common(Turned(patch.Bounds, turn), whole)
            ?? throw new GeodesyException($"'{patch.Name}' moves the ground in {patch.Bounds}, which is outside the base model, {whole}.");
        byte[] tiff = Encode(
            patch, turn, ReferenceFrame.TryParse(root["source_crs"].Text, out ReferenceFrame? frame) ? frame : ReferenceFrame.Nzgd2000);
        string file = GridName("patch", tiff);
        string[] misses = [.. Misses(patch)];
        JsonObject component = MasterFileWriter.Component(hasVertical: true, area, file, tiff, MasterFileWriter.Step(date, reverse));
        string origin = $"Event: {patch.Name}, {date}. Added by Linz.Geodesy from a source model.";
        component.Insert(0, "description", string.Join('\n', [origin, .. misses, .. patch.Unresolved.Select(miss => $"{miss}")]));
        JsonObject master = Disowned(root, Invariant($"{date.ToDateTime():yyyyMMdd}{(reverse ? "r" : "")}"));
        master["components"]!.AsArray().Add((JsonNode)component);
        return new ProjModel(master, new(_grids) { [file] = tiff }, Notes, [.. Warnings, .. misses, .. Repeats(root, patch, date, area)]);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    // A name that follows from the content cannot replace another model's grid.
    private static string GridName(string kind, byte[] tiff) => $"{kind}-{JsonModel.Md5(tiff)[..12]}.tif";

    private static GeographicBounds Extent(JsonInput owner)
    {
        double[] edges = Array.ConvertAll(owner["extent"]["parameters"]["bbox"].Items, edge => edge.Number);
        return new GeographicBounds(edges[0], edges[1], edges[2], edges[3]);
    }

    private static GeographicBounds? Common(GeographicBounds one, GeographicBounds other)
    {
        (double west, double east) = (Math.Max(one.WestDegrees, other.WestDegrees), Math.Min(one.EastDegrees, other.EastDegrees));
        (double south, double north) = (Math.Max(one.SouthDegrees, other.SouthDegrees), Math.Min(one.NorthDegrees, other.NorthDegrees));
        return west < east && south < north ? new GeographicBounds(west, south, east, north) : null;
    }

    // The whole turns, in degrees, that spell an area's longitudes as the base does.
    private static double Turn(GeographicBounds area, GeographicBounds near) =>
        Math.Round(Angle.Wrap(area.CentreLongitude, near.CentreLongitude) - area.CentreLongitude);

    private static GeographicBounds Turned(GeographicBounds area, double turn) =>
        new(area.WestDegrees + turn, area.SouthDegrees, area.EastDegrees + turn, area.NorthDegrees);

    private static byte[] Encode(EarthquakePatch patch, double turn, ReferenceFrame frame)
    {
        Dictionary<PatchTile, int> places = patch.Tiles.Index().ToDictionary(tile => tile.Item, tile => tile.Index);
        GridImage[] images =
        [
            .. patch.Tiles.Select(tile => new GridImage(Turned(tile.Bounds, turn), tile.Columns, tile.Rows, (x, y) => tile[x, y])
            {
                Parent = tile.Parent is { } parent ? places[parent] : null,
            }),
        ];
        return GeoTiffWriter.Write(images, hasVertical: true, frame);
    }

    private static IEnumerable<string> Misses(EarthquakePatch patch) => patch.Unresolved.Count == 0 ? [] :
    [
        Invariant($"No grid can follow '{patch.Name}' to {patch.ToleranceMillimetres} mm where its fault is at or near the surface: ")
            + $"it misses in {patch.Unresolved.Aggregate((all, one) => all.Plus(one))}.",
    ];

    private static IEnumerable<string> Repeats(JsonInput root, EarthquakePatch patch, Epoch date, GeographicBounds area) =>
        (from component in root["components"].Items
         let parameters = component["time_function"].Optional("parameters")
         let start = parameters?.Optional("step_epoch") ?? parameters?.Optional("model")?.Items[0]["epoch"]
         where start is { } instant && Math.Abs(instant.Epoch.DaysSince(date)) <= SameEventDays
         let extent = Extent(component)
         where Turned(extent, Turn(extent, area)).Overlaps(area)
         select $"The base model already has an event there on {start!.Value.Epoch}. If that is '{patch.Name}', it now counts twice.")
        .Take(1);

    // The base's authority and date of publication would vouch for what it has not published.
    private JsonObject Disowned(JsonInput root, string suffix)
    {
        var master = (JsonObject)_master.DeepClone();
        (string name, string? version) = (Name, root.Optional("version")?.Text);
        if (!name.Contains(Unofficial, StringComparison.Ordinal))
        {
            string by = root.Optional("authority")?.Optional("name")?.Text is { } authority ? $", by {authority}" : "";
            master["name"] = $"{name} {Unofficial}";
            master["description"] = $"{Notice} Its base is {$"{name} {version}".TrimEnd()}{by}.\n{root.Optional("description")?.Text}";
        }

        master["version"] = $"{version ?? "base"}-patched-{suffix}";
        master["vertical_offset_unit"] = "metre";
        master["horizontal_offset_unit"] = "metre";
        master["horizontal_offset_method"] = "addition";
        Array.ForEach(["authority", "publication_date", "links"], member => master.Remove(member));
        return master;
    }
}
