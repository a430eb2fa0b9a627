using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// Streams a table through a few reused blocks. This thread reads and writes, in order, while the pool does the work between.
/// </summary>
/// <remarks>
/// The methods that run for every row are marked for optimisation, because a run is over before tiered compilation reaches them.
/// </remarks>
internal sealed class TablePipeline(TableReader table, int resultsPerRow, RowWork work, Func<RowWriter> newWriter)
{
    private readonly List<string> _firstFailures = [];

    public long Rows { get; private set; }

    public long FailedRows { get; private set; }

    public IReadOnlyList<string> FirstFailures => _firstFailures;

    public void Run(IProgress<WorkProgress>? progress, CancellationToken cancellationToken)
    {
        int mostInFlight = Math.Min(Environment.ProcessorCount, 8) * 2;
        var inFlight = new Queue<Task<RecordBlock>>();
        var spares = new Stack<RecordBlock>();
        for (bool more = true; more || inFlight.Count > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();

            // Whatever has been read is answered before waiting for more.
            if (more && inFlight.Count < mostInFlight && (inFlight.Count == 0 || !table.IsPaused))
            {
                RecordBlock block = spares.TryPop(out RecordBlock? spare)
                    ? spare
                    : new(table, new RowBatch(table, resultsPerRow), newWriter());
                more = block.Read();

                // A block with nothing behind it is done here, so a small table never starts a thread. A browser has none to wait for.
                bool isShared = more && !block.IsCutShort && !OperatingSystem.IsBrowser();
                inFlight.Enqueue(isShared ? Task.Run(() => block.Work(work), cancellationToken) : Task.FromResult(block.Work(work)));
            }
            else
            {
                spares.Push(inFlight.Dequeue().GetAwaiter().GetResult());
                Write(spares.Peek());
                if (spares.Peek().IsCutShort || (more && inFlight.Count == 0))
                {
                    spares.Peek().Writer.Flush();
                }
                else
                {
                    progress?.Report(new WorkProgress("Rows", Rows, 0));
                }
            }
        }

        if (Rows == 0)
        {
            throw table.Header.Error("found no rows under the header");
        }

        spares.Peek().Writer.End();
    }

    private void Write(RecordBlock block)
    {
        if (Rows == 0 && block.Rows > 0)
        {
            block.Writer.Begin();
        }

        block.Writer.Deliver(areFirstRows: Rows == 0);
        (Rows, FailedRows) = (Rows + block.Rows, FailedRows + block.FailedRows);
        _firstFailures.AddRange(block.FirstFailures.Take(RecordBlock.FailuresKept - _firstFailures.Count));
    }
}
