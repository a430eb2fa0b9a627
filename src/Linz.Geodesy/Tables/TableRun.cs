using Linz.Geodesy.Formats.Positions;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>A <see cref="TableOperation"/> fitted to one table. Making it plans the work, and reads no row.</summary>
internal sealed class TableRun
{
    private readonly LineReader _lines;
    private readonly PositionTable _table;
    private readonly RowWork _work;
    private TablePipeline? _pipeline;

    /// <param name="operation">The work.</param>
    /// <param name="lines">The file.</param>
    /// <param name="format">Its format, or null for a table with headings of its own.</param>
    /// <param name="isMap">Whether the rows will be written as points.</param>
    public TableRun(TableOperation operation, LineReader lines, PositionFormat? format, bool isMap)
    {
        TextOptions options = operation.TextOptions ?? new();
        _lines = lines;
        _table = TableInput.Open(lines, format, options, operation.RowsOf);
        Layout = new TableLayout(_table.Header) { IsMap = isMap };
        var points = new PointColumns(_table, operation);
        _work = operation.Plan(points, Layout);
        if (Layout.Plan is null && points.System.Datum is { Frame: null } datum)
        {
            throw _table.Header.Error($"the positions are on {datum}; expected NZGD2000 or an ITRF. Convert them first");
        }

        _table.Header.CheckRolesUsed(Column.Code, Column.Epoch);
        TableChecks.Review(points, options, Layout);
    }

    public TableLayout Layout { get; }

    private RemarkList Remarks => _table.Header.Remarks;

    public TablePlan Describe() => new(
        _table.Format ?? "a table",
        [.. _table.Header.Headings.Select((heading, index) => new ColumnRole(heading.Trim(), Layout.Roles.GetValueOrDefault(index)))],
        Layout.Plan?.Conversion,
        Remarks);

    public void WriteText(Stream output, TableFormat format, TableObserver observer, CancellationToken cancellationToken)
    {
        if (format == TableFormat.GeoJson)
        {
            Layout.Plan?.NoteDrawnInDegrees();
        }

        OutputColumn[] columns = Layout.Columns();
        Write(NewWriter, observer, cancellationToken);

        RowWriter NewWriter() => format switch
        {
            TableFormat.Csv => new CsvRowWriter(columns, output),
            TableFormat.GeoJson => new GeoJsonRowWriter(columns, Layout, output),
            _ => throw new InvalidOperationException($"There is no table format {format}."),
        };
    }

    public void Write(Func<RowWriter> newWriter, TableObserver observer, CancellationToken cancellationToken)
    {
        RowWork work = _work;
        if (observer.Reword is { } reword)
        {
            work += batch => batch.Reword(reword);
        }

        _pipeline = new TablePipeline(_table.Reader, Layout.ResultCount, work, newWriter);
        _pipeline.Run(observer.Progress, cancellationToken);
        Layout.Plan?.End();
        _table.AtEnd(Remarks);
        if (_lines.HasLegacyText)
        {
            TextDecoding.NoteLegacyText(Remarks);
        }
    }

    /// <summary>What has been done so far.</summary>
    public TableSummary Summarise() => new(_pipeline?.Rows ?? 0, _pipeline?.FailedRows ?? 0, _pipeline?.FirstFailures ?? [], Remarks);
}
