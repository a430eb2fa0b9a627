using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>A table of baselines or of observed positions, whose rows join into clusters as their correlations are given.</summary>
internal sealed class ObservationTable
{
    public const string Baselines = "baselines.csv", Points = "points.csv";

    private const double LongestBaselineMetres = 1.3e7, LargestCovariance = 1e12;

    private static readonly Column From = new("from", "from station", "from code"), To = new("to", "to station", "to code");
    private static readonly Column[] Steps = [Column.Metres("dx"), Column.Metres("dy"), Column.Metres("dz")];
    private static readonly Column[] LowerTriangle =
        [Element("xx"), Element("xy"), Element("yy"), Element("xz"), Element("yz"), Element("zz")];

    private readonly string _fileName;
    private readonly List<(Observation Seen, long Line)> _rows = [];
    private readonly List<List<int>> _clusters = [];

    // Blocks of three by three, by rows, for each pair of rows with the later one first.
    private readonly Dictionary<(int, int), double[]> _blocks = [];

    public ObservationTable(string kind, LineReader lines, TextOptions? options, CancellationToken cancellationToken)
    {
        (Kind, _fileName) = (kind, lines.Name);
        Column[] ends = kind == Baselines ? [From, To] : [Column.Code], values = kind == Baselines ? Steps : [Column.X, Column.Y, Column.Z];
        var table = TableReader.Open(lines, options, [.. ends, .. values, .. LowerTriangle]);
        (int[] codes, int[] axes, int[] elements) = (Require(ends), Require(values), Require(LowerTriangle));
        (int epoch, PositionColumns positions) = (table.Header.Find(Column.Epoch), new PositionColumns(table.Header));
        foreach (TableRow row in table.Rows())
        {
            cancellationToken.ThrowIfCancellationRequested();
            string[] names = Array.ConvertAll(codes, column => MarkTable.ReadCode(row, column));
            Vector3D value = kind == Baselines ? ReadBaseline(row, names, axes) : positions.ReadGeocentric(row).Vector;
            double[] c = ReadCovariances(row, elements);
            int index = _rows.Count;
            _blocks[(index, index)] = [c[0], c[1], c[3], c[1], c[2], c[4], c[3], c[4], c[5]];
            _clusters.Add([index]);
            Epoch? when = row.IsEmpty(epoch) ? null : row.Epoch(epoch);
            _rows.Add((new Observation(index, kind == Baselines ? names[0] : null, names[^1], value, when), row.LineNumber));
        }

        int[] Require(Column[] columns) => Array.ConvertAll(columns, table.Header.Require);
    }

    public string Kind { get; }

    public IEnumerable<string> Codes => _rows.SelectMany(row => row.Seen.Codes);

    public static double[] ReadCovariances(TableRow row, int[] columns) => Array.ConvertAll(columns, column =>
        row.Number(column) is var value && Math.Abs(value) < LargestCovariance
            ? value
            : throw row.Error("a covariance is implausibly large"));

    /// <summary>Sets the covariance of two rows, counted from 1.</summary>
    public void Correlate(TableRow source, int first, int second, double[] block)
    {
        if (Math.Min(first, second) < 1 || Math.Max(first, second) > _rows.Count || first == second)
        {
            throw source.Error(
                Invariant($"found rows {first} and {second}; expected two different rows of {Kind}, from 1 to {_rows.Count}"));
        }

        (int later, int earlier) = (Math.Max(first, second) - 1, Math.Min(first, second) - 1);
        double[] laterFirst = first > second ? block : [.. Enumerable.Range(0, 9).Select(k => block[(k % 3 * 3) + (k / 3)])];
        if (!_blocks.TryAdd((later, earlier), laterFirst))
        {
            throw source.Error(Invariant($"rows {first} and {second} of {Kind} already have a covariance"));
        }

        (List<int> kept, List<int> joined) = (_clusters[earlier], _clusters[later]);
        if (kept == joined)
        {
            return;
        }

        if ((kept.Count + joined.Count) * 3 > InputLimits.MatrixSize)
        {
            throw source.Error(Invariant($"more rows are correlated than the limit of {InputLimits.MatrixSize / 3:N0}"));
        }

        kept.AddRange(joined);
        joined.ForEach(index => _clusters[index] = kept);
    }

    public void RequireListed(Predicate<string> isListed, string listName)
    {
        foreach ((Observation seen, long line) in _rows)
        {
            if (Array.Find(seen.Codes, code => !isListed(code)) is { } stranger)
            {
                throw new GeodesyFormatException(_fileName, line, $"station {LineReader.Quote(stranger)} is not in {listName}");
            }
        }
    }

    /// <summary>One set for each cluster, named after its first line.</summary>
    public IEnumerable<ObservationSet> Sets() => _clusters.Distinct().Select(cluster => new ObservationSet(
        Invariant($"{_fileName}, line {_rows[cluster.Min()].Line}"),
        [.. cluster.Order().Select(index => _rows[index].Seen)],
        Covariance,
        isRelative: false));

    private static Column Element(string axes) => new("c" + axes, $"c{axes[1]}{axes[0]}", "cov " + axes) { Units = ["m2"] };

    private static Vector3D ReadBaseline(TableRow row, string[] ends, int[] axes)
    {
        var vector = new Vector3D(row.Number(axes[0]), row.Number(axes[1]), row.Number(axes[2]));
        return Mark.CodeComparer.Equals(ends[0], ends[1]) ? throw row.Error($"the baseline runs from {ends[0]} to itself")
            : vector.Length < LongestBaselineMetres ? vector
            : throw row.Error("the baseline is longer than the Earth is wide");
    }

    private double Covariance(int a, int i, int b, int j) =>
        a < b ? Covariance(b, j, a, i) : _blocks.GetValueOrDefault((a, b))?[(3 * i) + j] ?? 0;
}
