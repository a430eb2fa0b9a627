using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Sources;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Networks.Sources;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>
/// A job for a joint fit, read from JSON with all the files that it names. People write it, so an unknown name is refused.
/// </summary>
public sealed class SourceJobFile
{
    private const string Format = "linz-geodesy-source-job";
    internal const int MostSources = 200;
    private const int Version = 1;

    private readonly List<string> _paths = [];
    private readonly string _folder;
    private readonly TextOptions? _text;
    private bool _hasUsedColumns;

    private SourceJobFile(LineReader lines, string folder, TextOptions? text, IProgress<WorkProgress>? progress, CancellationToken token)
    {
        (_folder, _text) = (folder, text);
        var root = JsonInput.Read(lines);
        SourceJson.RequireFormat(root, Format, Version);
        root.AllowOnly(
            "format", "format_version", "description", "frame", "series", "positions", "equipment", "blocks", "locked_faults", "events",
            "model_error_mm_yr", "random_walk_mm_sqrt_yr", "default_error_mm", "rigidity_gpa");
        var job = new SourceJob([])
        {
            Frame = SourceJson.Frame(root),
            Blocks = root.Optional("blocks") is { } blocks ? BlockOutlineFile.Read(PathOf(blocks)) : [],
            LockedFaults = Array.ConvertAll(Sources(root, "locked_faults"), ReadFault),
            Events = Array.ConvertAll(Sources(root, "events"), ReadEvent),
            EquipmentChanges = root.Optional("equipment") is { } changes ? ReadChanges(PathOf(changes)) : [],
        };
        Set("model_error_mm_yr", value => job with { ModelErrorMillimetresPerYear = value });
        Set("random_walk_mm_sqrt_yr", value => job with { RandomWalkMillimetresPerRootYear = value });
        Set("default_error_mm", value => job with { DefaultErrorMillimetres = value });
        Set("rigidity_gpa", value => job with { RigidityGigapascals = value });
        Job = job with { Series = ReadSeries(root, progress, token) };
        if (text?.Columns is { } map && !_hasUsedColumns)
        {
            throw root.Error($"{OptionName.Columns} '{map}' fits none of the job's tables");
        }

        void Set(string name, Func<double, SourceJob> change) =>
            job = root.Optional(name) is { } value ? SourceJson.Checked(value, () => change(value.Number)) : job;
    }

    /// <summary>The job.</summary>
    public SourceJob Job { get; }

    /// <summary>The files that it names, with those in its folders of series.</summary>
    public IReadOnlyList<string> Paths => _paths.AsReadOnly();

    /// <summary>Reads a job, whose paths are relative to its own folder.</summary>
    /// <exception cref="GeodesyFormatException">The job, or a file that it names, is missing or damaged.</exception>
    public static SourceJobFile Read(
        string path, TextOptions? options = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var lines = LineReader.Open(path);
        return new SourceJobFile(lines, Path.GetDirectoryName(path) ?? "", options, progress, cancellationToken);
    }

    /// <summary>Reads a job from a stream, which is left open. The name is for messages, and paths are relative to its folder.</summary>
    /// <exception cref="GeodesyFormatException">The job, or a file that it names, is missing or damaged.</exception>
    public static SourceJobFile Read(
        Stream stream,
        string name,
        TextOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        using var lines = LineReader.Open(stream, name);
        return new SourceJobFile(lines, Path.GetDirectoryName(name) ?? "", options, progress, cancellationToken);
    }

    private static string[] FilesAt(string path) => Directory.Exists(path) ? Directory.GetFiles(path) : [path];

    private static JsonInput[] Sources(JsonInput root, string name) =>
        (root.Optional(name)?.Items ?? []) is { Length: <= MostSources } items
            ? items
            : throw root[name].Error(Invariant($"there are more than the limit of {MostSources}"));

    private string PathOf(JsonInput name)
    {
        string path = Path.Combine(_folder, name.Text.Replace('\\', '/'));
        if (name.Text.Length == 0 || !Path.Exists(path))
        {
            throw name.Error($"there is no file {LineReader.Quote(name.Text)}. Paths are relative to the job's folder");
        }

        _paths.AddRange(FilesAt(path));
        return path;
    }

    // A job has three kinds of table, and stated columns go to the kinds that they fit.
    private TextOptions? TextFor(params string[] paths)
    {
        if (_text?.Columns is not { } map)
        {
            return _text;
        }

        bool fits = paths.SelectMany(FilesAt).Any(path =>
        {
            using var lines = LineReader.Open(path);
            return map.Fits(lines);
        });
        _hasUsedColumns |= fits;
        return fits ? _text : _text with { Columns = null };
    }

    private IReadOnlyList<StationEvent> ReadChanges(string path) => StationEventFile.Read(path, TextFor(path));

    private UnknownSlip ReadFault(JsonInput fault)
    {
        fault.AllowOnly("name", "file", "rake_deg", "within", "depth_km", "smoothing");
        SlipModel whole = FspFile.Read(PathOf(fault["file"]));
        GeographicBounds? area = fault.Optional("within") is { } box ? SourceJson.Bounds(box) : null;
        double[] depths = fault.Optional("depth_km") is { } range
            ? SourceJson.Numbers(range, 2, "the least and the greatest depth")
            : [0, double.MaxValue];
        RectangularFault[] patches =
        [
            .. whole.Patches.Where(patch => area?.Contains(patch.Centre) ?? true)
                .Where(patch => patch.DepthKilometres >= depths[0] && patch.DepthKilometres <= depths[1]),
        ];
        SlipModel part = patches.Length > 0
            ? new SlipModel(fault.Optional("name")?.Text ?? whole.Name, patches)
            : throw fault.Error($"no patch of {fault["file"].Text} has its centre in that area and range of depth");
        double[] rakes = SourceJson.Numbers(fault["rake_deg"], 2, "two rakes");
        return SourceJson.Checked(
            fault, () => new UnknownSlip(part, new RakeRange(rakes[0], rakes[1])) { Smoothing = fault.Optional("smoothing")?.Number });
    }

    private UnknownEvent ReadEvent(JsonInput item)
    {
        SourceHistory history = SourceJson.History(item, "name", "fault", "mogi", "solve");
        item.Optional("mogi")?.AllowOnly("lat", "lon", "depth_km");
        string name = item["name"].Text.Trim() is [_, ..] given ? given : throw item["name"].Unexpected("a name for the event");
        UnknownEvent held = SourceJson.IsOnFault(item)
            ? new UnknownEvent(name, history, ReadFault(item["fault"]))
            : new UnknownEvent(name, history, SourceJson.Mogi(item["mogi"], 0));
        string? scale = SourceHistory.TimeScaleName(history.Kind)?.Replace("_days", "", StringComparison.Ordinal);
        string[] possible =
            [.. new[] { history.Date is null ? null : "date", scale, held.Chamber is null ? null : "position" }.OfType<string>()];
        string[] solved = Array.ConvertAll(item.Optional("solve")?.Items ?? [], word => possible.Contains(word.Text)
            ? word.Text
            : throw word.Unexpected(possible.Length == 0 ? "nothing to solve but the size" : string.Join(" or ", possible)));
        return held with
        {
            SolvesDate = solved.Contains("date"),
            SolvesTimeScale = solved.Contains(scale),
            SolvesPosition = solved.Contains("position"),
        };
    }

    private StationSeries[] ReadSeries(JsonInput root, IProgress<WorkProgress>? progress, CancellationToken token)
    {
        Dictionary<string, GeocentricPosition> positions = root.Optional("positions") is { } table ? ReadPositions(PathOf(table)) : [];
        string[] paths = Array.ConvertAll(root["series"].Items, PathOf);
        StationSeriesSet set = StationSeriesFile.ReadAll(paths, TextFor(paths), progress, token);
        if (set.Failures.Count > 0 || set.Series.Count == 0)
        {
            throw root["series"].Error(set.Failures is [var first, ..] ? $"{first}".TrimEnd('.') : "there are no series");
        }

        string[] unplaced =
            [.. set.Series.Where(series => series.Origin is null && !positions.ContainsKey(series.Code)).Select(series => series.Code)];
        return unplaced.Length == 0
            ? [.. set.Series.Select(series => series with { Origin = series.Origin ?? positions[series.Code] })]
            : throw root.Error($"the series of {MarkCodes.List(unplaced)} hold only displacements; "
                + "expected their code, lat and lon in a table named by 'positions'");
    }

    private Dictionary<string, GeocentricPosition> ReadPositions(string path)
    {
        using var lines = LineReader.Open(path);
        var table = TableReader.Open(
            lines, TextFor(path), header => PositionColumns.AreIn(header) && header.Has(Column.Code), "code, lat and lon");
        (var columns, int code) = (new PositionColumns(table.Header), table.Header.Find(Column.Code));
        Dictionary<string, GeocentricPosition> positions = new(Mark.CodeComparer);
        foreach (TableRow row in table.Rows())
        {
            GeocentricPosition position = columns.ReadGeocentric(row);
            if (!positions.TryAdd(row.Text(code), position) && positions[row.Text(code)] != position)
            {
                throw row.Error($"{row.Text(code)} has two positions");
            }
        }

        return positions;
    }
}
