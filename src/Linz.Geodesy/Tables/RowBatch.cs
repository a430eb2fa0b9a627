using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>Fills the positions and results of a batch, and fails the rows that it cannot do. Several threads call it at once.</summary>
internal delegate void RowWork(RowBatch batch);

/// <summary>
/// As many rows as the fast paths take at once, with room for their results. It is reused, so that a row allocates nothing.
/// </summary>
internal sealed class RowBatch(TableReader table, int resultsPerRow)
{
    private readonly TableRow?[] _rows = new TableRow?[Lanes.Points];
    private readonly GeodeticPosition[] _positions = new GeodeticPosition[Lanes.Points];
    private readonly PointStatus[] _statuses = new PointStatus[Lanes.Points];
    private readonly double[] _results = new double[Lanes.Points * resultsPerRow];

    public int Count { get; private set; }

    public bool IsFull => Count == Lanes.Points;

    public ReadOnlySpan<TableRow> Rows => _rows.AsSpan(0, Count)!;

    /// <summary>Where each row ends up on a map.</summary>
    public Span<GeodeticPosition> Positions => _positions.AsSpan(0, Count);

    public Span<PointStatus> Statuses => _statuses.AsSpan(0, Count);

    public Span<double> Results(int row) => _results.AsSpan(row * resultsPerRow, resultsPerRow);

    /// <summary>Adds a record, unless it is blank or a comment.</summary>
    public void Add(ReadOnlySpan<char> record, long lineNumber) =>
        Count += (_rows[Count] ??= table.NewRow(strict: false)).Load(record, lineNumber) ? 1 : 0;

    public void Add(TypedRow row) => (_rows[Count++] ??= table.NewRow(strict: false)).Load(row);

    public void FailUnlessOk(int row)
    {
        if (_statuses[row] != PointStatus.Ok)
        {
            Rows[row].Fail(_statuses[row].Describe());
        }
    }

    public void Reword(Func<string, string> reword)
    {
        foreach (TableRow row in Rows)
        {
            row.Reword(reword);
        }
    }

    public void Clear() => Count = 0;
}
