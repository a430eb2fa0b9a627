using System.Text.Json.Nodes;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

/// <summary>A whole deformation model in PROJ's format, held in memory, to which earthquakes can be added.</summary>
public sealed class ProjModel
{
    /// <summary>The words in a patched model's name by which it is known again.</summary>
    internal const string Unofficial = "(patched: not the official datum)";

    // Half the spacing of the official model's velocity grid.
    private const double SampledDegrees = 0.05;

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

    /// <summary>Opens anything that <see cref="ModelFile"/> does. A model of velocities alone is sampled onto a grid.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="version">The version wanted, or null for the latest there.</param>
    /// <exception cref="GeodesyException">The model is damaged, does not state its frame, or has events that are not on grids.</exception>
    public static ProjModel Open(string path, string? version = null)
    {
        if (ModelFile.TryOpenSources(path, version) is { } sources && sources is not { Events: [], Blocks.HasVertical: false })
        {
            throw new GeodesyException(
                $"{path} cannot be put on grids: it has events or vertical motion. Add the earthquake to its job instead.");
        }

        if (!DeformationModelFile.Recognises(path) || ModelFile.TryOpenSources(path, version) is not null)
        {
            return FromVelocities(Path.GetFileNameWithoutExtension(path), ModelFile.OpenVelocities(path, version));
        }

        GridDeformationModel model = DeformationModelFile.Open(path, version);
        model.LoadAllGrids();
        Dictionary<string, byte[]> grids = [];
        if (DeformationModelFile.Locate(path, version) is not (var folder, { } name))
        {
            return new ProjModel(GridModelExport.Master(model, Add), grids, [], []);
        }

        using var lines = LineReader.Open(new MemoryStream(folder.Read(name)), folder.Describe(name));
        JsonObject master = JsonNode.Parse(lines.ReadToEnd())!.AsObject();
        foreach (JsonNode spatial in master["components"]!.AsArray().Select(component => component?["spatial_model"]).OfType<JsonNode>())
        {
            // Every grid goes beside the master file, so one from a folder below takes that folder into its name.
            string file = (string)spatial["filename"]!, flat = file.Replace('/', '-');
            (grids[flat], spatial["filename"]) = (folder.Read(file), flat);
        }

        return new ProjModel(master, grids, [], []);

        string Add(byte[] tiff)
        {
            string file = GridName("base", tiff);
            grids[file] = tiff;
            return file;
        }
    }

    /// <summary>Makes a model of NZGD2000 from steady velocities, sampled every 0.05°.</summary>
    /// <exception cref="GeodesyException">The field does not state its frame.</exception>
    public static ProjModel FromVelocities(string name, VelocityField field)
    {
        ArgumentNullException.ThrowIfNull(field);
        var grid = VelocityGrid.Sample(field.InFrame(ReferenceFrame.Itrf96), SampledDegrees);
        byte[] tiff = GeoTiffWriter.Write(grid, ReferenceFrame.Nzgd2000);
        string file = GridName("velocities", tiff);
        string note = Invariant($"The velocities of {name} were sampled every {SampledDegrees}°, which changes them by ")
            + Invariant($"{grid.RmsErrorMillimetresPerYear:F2} mm/yr RMS and at most {grid.GreatestErrorMillimetresPerYear:F2}.");
        return new ProjModel(VelocityGridFile.Master(name, grid, Epoch.Year2000, file, tiff), new() { [file] = tiff }, [note], []);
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
        GeographicBounds area = Turned(patch.Bounds, turn);
        area = new GeographicBounds(
            Math.Max(area.WestDegrees, whole.WestDegrees),
            Math.Max(area.SouthDegrees, whole.SouthDegrees),
            Math.Min(area.EastDegrees, whole.EastDegrees),
            Math.Min(area.NorthDegrees, whole.NorthDegrees));
        if (area.WestDegrees >= area.EastDegrees || area.SouthDegrees >= area.NorthDegrees)
        {
            throw new GeodesyException($"'{patch.Name}' moves the ground in {patch.Bounds}, which is outside the base model, {whole}.");
        }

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

    /// <summary>The files that <see cref="Write"/> would write, the master file last. A grid that is there already is left out.</summary>
    /// <exception cref="GeodesyException">The name is one of LINZ's, or a different file has the name of one of the grids.</exception>
    public IReadOnlyList<(string Path, ReadOnlyMemory<byte> Content)> FilesAt(string path)
    {
        CheckName(path);
        List<(string, ReadOnlyMemory<byte>)> files = [];
        foreach ((string name, byte[] content) in _grids)
        {
            string target = Path.Combine(Path.GetDirectoryName(path) ?? "", name);
            if (!File.Exists(target))
            {
                files.Add((target, content));
            }
            else if (!File.ReadAllBytes(target).AsSpan().SequenceEqual(content))
            {
                throw new GeodesyException(
                    $"Cannot write {target}: a different grid has that name, and may be another model's. Use a new folder.");
            }
        }

        return [.. files, (path, MasterBytes())];
    }

    /// <summary>Writes the master file, and beside it every grid, the base's too. No grid is ever replaced.</summary>
    /// <param name="path">The master file, whose name must end in .json.</param>
    /// <param name="cancellationToken">If cancelled, no file is written.</param>
    /// <exception cref="GeodesyException">The name is one of LINZ's, or a different file has the name of one of the grids.</exception>
    public void Write(string path, CancellationToken cancellationToken = default)
    {
        List<PendingFile> pending = [];
        try
        {
            foreach ((string target, ReadOnlyMemory<byte> content) in FilesAt(path))
            {
                pending.Add(PendingFile.Prepare(target, stream => stream.Write(content.Span), cancellationToken));
            }

            pending.ForEach(file => file.Commit());
        }
        finally
        {
            pending.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Refuses a name for the master file that does not end in .json, or that would pass for the official model's.</summary>
    public static void CheckName(string path)
    {
        VelocityGridFile.RequireMasterName(path);
        if (DeformationModelFile.VersionOf(path) is not null)
        {
            throw new GeodesyException($"Cannot write {path}: by that name it would pass for the official model. Choose another.");
        }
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

    private byte[] MasterBytes()
    {
        var bytes = new MemoryStream();
        MasterFileWriter.Write(bytes, _master);
        return bytes.ToArray();
    }
}
