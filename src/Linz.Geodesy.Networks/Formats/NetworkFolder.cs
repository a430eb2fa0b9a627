using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>Gathers the stations and observations from folders of tables.</summary>
internal sealed class NetworkFolder(TextOptions? options)
{
    private const string StationTable = "stations.csv", CrossTable = "cross-covariance.csv";

    private static readonly Column Fixed = new("fixed", "fix", "held");
    private static readonly Column TableName = new("file", "table"), RowI = new("row_i"), RowJ = new("row_j");
    private static readonly Column[] CrossElements = [.. from i in "xyz" from j in "xyz" select new Column($"{i}{j}")];

    private readonly OrderedDictionary<string, (Mark Mark, bool IsFixed)> _stations = new(Mark.CodeComparer);
    private string? _stationFile;

    public List<ObservationSet> Observations { get; } = [];

    /// <summary>Whether the stated columns have fitted any table.</summary>
    public bool HasUsedColumns { get; private set; }

    public CoordinateSolution? Stations =>
        _stationFile is null ? null : CoordinateSolution.FromMarks(_stationFile, _stations.Values.Select(station => station.Mark));

    public string[] FixedCodes => [.. _stations.Where(station => station.Value.IsFixed).Select(station => station.Key)];

    public static bool Recognises(string path) => Directory.Exists(path) && Tables(path).Length > 0;

    public static string[] Tables(string folder) =>
        [.. new[] { ObservationTable.Baselines, ObservationTable.Points, CrossTable, StationTable }
            .Select(name => Find(folder, name)).OfType<string>()];

    public void Read(string folder, CancellationToken cancellationToken)
    {
        var tables = new List<ObservationTable>();
        foreach (string kind in (string[])[ObservationTable.Baselines, ObservationTable.Points])
        {
            Open(folder, kind, (lines, text) => tables.Add(new ObservationTable(kind, lines, text, cancellationToken)));
        }

        Open(folder, CrossTable, (lines, text) => ReadCrossCovariance(lines, text, tables));
        Open(folder, StationTable, (lines, text) => ReadStations(lines, text, tables));
        Observations.AddRange(tables.SelectMany(table => table.Sets()));
    }

    private static string? Find(string folder, string name) =>
        Directory.EnumerateFiles(folder, name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).ToArray() switch
        {
            [] => null,
            [string path] => path,
            _ => throw new GeodesyFormatException(folder, 0, $"found {name} in more than one spelling; expected one"),
        };

    private static bool IsFixed(TableRow row, int column) => (column < 0 ? "" : row.Text(column).ToUpperInvariant()) switch
    {
        "1" or "1.0" or "Y" or "YES" or "TRUE" or "FIXED" => true,
        "" or "0" or "0.0" or "N" or "NO" or "FALSE" or "FREE" => false,
        _ => throw row.Error($"found {LineReader.Quote(row.Text(column))} under fixed; expected 1 or 0"),
    };

    private static void ReadCrossCovariance(LineReader lines, TextOptions? text, List<ObservationTable> tables)
    {
        var reader = TableReader.Open(lines, text, [TableName, RowI, RowJ, .. CrossElements]);
        (int name, int first, int second) = (reader.Header.Require(TableName), reader.Header.Require(RowI), reader.Header.Require(RowJ));
        int[] elements = Array.ConvertAll(CrossElements, reader.Header.Require);
        foreach (TableRow row in reader.Rows())
        {
            string kind = Path.GetFileNameWithoutExtension(row.Text(name)).ToLowerInvariant() + ".csv";
            ObservationTable table = tables.Find(table => table.Kind == kind)
                ?? throw row.Error($"found {LineReader.Quote(row.Text(name))}; expected baselines or points, and that table in the folder");
            table.Correlate(row, row.Integer(first), row.Integer(second), ObservationTable.ReadCovariances(row, elements));
        }
    }

    private void Open(string folder, string name, Action<LineReader, TextOptions?> read)
    {
        if (Find(folder, name) is not { } path)
        {
            return;
        }

        TextOptions? text = options;
        if (options?.Columns is { } map)
        {
            using var trial = LineReader.Open(path);
            text = map.Fits(trial) ? options : options with { Columns = null };
            HasUsedColumns |= text.Columns is not null;
        }

        using var lines = LineReader.Open(path);
        read(lines, text);
    }

    private void ReadStations(LineReader lines, TextOptions? text, List<ObservationTable> tables)
    {
        HashSet<string> observed = tables.SelectMany(table => table.Codes).ToHashSet(Mark.CodeComparer);
        if (observed.Count == 0)
        {
            throw lines.Error($"found no observations beside it; expected {ObservationTable.Baselines} or {ObservationTable.Points}");
        }

        var reader = MarkTable.Open(lines, text);
        int column = reader.Header.Find(Fixed);
        var listed = new Dictionary<string, bool>(Mark.CodeComparer);
        foreach ((TableRow row, SiteSolution site) in reader.Rows())
        {
            (Mark mark, bool isFixed) = (site.Mark, IsFixed(row, column));
            (Mark Mark, bool IsFixed) earlier = _stations.GetValueOrDefault(mark.Code);
            string? problem = !listed.TryAdd(mark.Code, isFixed) ? "is listed twice"
                : !isFixed && !observed.Contains(mark.Code) ? "is disconnected: it is in no observation"
                : isFixed && earlier.IsFixed && earlier.Mark.Position != mark.Position ? "is fixed elsewhere in another folder"
                : null;
            _stations[mark.Code] = problem is not null ? throw row.Error($"station {mark.Code} {problem}")
                : earlier.IsFixed ? earlier
                : (mark, isFixed);
        }

        // Against a full list, a code that is not in it is a slip of the keyboard, which would otherwise become a new station.
        if (listed.ContainsValue(false))
        {
            tables.ForEach(table => table.RequireListed(listed.ContainsKey, lines.Name));
        }

        _stationFile ??= lines.Name;
    }
}
