using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// Streams a table through a few reused blocks. This thread reads and writes, in order, while the pool does the work between.
/// </summary>
/// <remarks>
/// The methods that run for every row are marked for optimisation, because a run is over before tiered compilation reaches them.
/// </remarks>
internal sealed class TablePipeline(TableReader table, TableLayout layout, RowWork work, TableFormat format)
{
    private readonly OutputColumn[] _columns = layout.Columns();
    private readonly List<string> _firstFailures = [];
    private long _rows, _failedRows;

    public TableSummary Run(Stream output, IProgress<WorkProgress>? progress, CancellationToken cancellationToken)
    {
        int mostInFlight = Math.Min(Environment.ProcessorCount, 8) * 2;
        var inFlight = new Queue<Task<RecordBlock>>();
        RecordBlock? spare = null;
        for (bool more = true; more || inFlight.Count > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (more && inFlight.Count < mostInFlight)
            {
                RecordBlock block = spare ?? new RecordBlock(table, new RowBatch(table, layout.ResultCount), NewWriter());
                (more, spare) = (block.Read(), null);

                // The last block is done here, so a small table never starts a thread.
                inFlight.Enqueue(more ? Task.Run(() => block.Work(work), cancellationToken) : Task.FromResult(block.Work(work)));
            }
            else
            {
                spare = inFlight.Dequeue().GetAwaiter().GetResult();
                Write(spare, output);
                progress?.Report(new WorkProgress("Rows", _rows, 0));
            }
        }

        if (_rows == 0)
        {
            throw table.Header.Error("found no rows under the header");
        }

        spare!.Writer.End(output);
        return new TableSummary(_rows, _failedRows, _firstFailures, layout.Notes);
    }

    private RowWriter NewWriter() => format switch
    {
        TableFormat.Csv => new CsvRowWriter(_columns),
        TableFormat.GeoJson => new GeoJsonRowWriter(_columns, layout),
        _ => throw new InvalidOperationException($"There is no table format {format}."),
    };

    private void Write(RecordBlock block, Stream output)
    {
        if (_rows == 0 && block.Rows > 0)
        {
            block.Writer.Begin(output);
        }

        block.Writer.FlushTo(output, areFirstRows: _rows == 0);
        (_rows, _failedRows) = (_rows + block.Rows, _failedRows + block.FailedRows);
        _firstFailures.AddRange(block.FirstFailures.Take(RecordBlock.FailuresKept - _firstFailures.Count));
    }
}
