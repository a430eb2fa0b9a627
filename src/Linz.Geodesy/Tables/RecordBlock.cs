using System.Buffers;
using System.Runtime.CompilerServices;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>A run of a table's records on its way through the pipeline: read by one thread, worked by another, then written.</summary>
internal sealed class RecordBlock(TableReader table, RowBatch batch, RowWriter writer)
{
    public const int FailuresKept = 5;

    private const int Characters = 1 << 17, MostRecords = 1 << 13, MostTypedRows = 1 << 9;

    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<int> _ends = [];
    private readonly List<long> _lineNumbers = [];
    private readonly List<TypedRow> _typed = [];

    public RowWriter Writer => writer;

    public int Rows { get; private set; }

    public int FailedRows { get; private set; }

    public List<string> FirstFailures { get; } = [];

    /// <summary>Whether the input paused before the block was full.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>Takes the next records, waiting only for the first, and returns whether more may follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        _text.ResetWrittenCount();
        _ends.Clear();
        _lineNumbers.Clear();
        IsCutShort = false;
        if (table.IsTyped)
        {
            return ReadTyped();
        }

        while (_text.WrittenCount < Characters && _ends.Count < MostRecords && !(IsCutShort = _ends.Count > 0 && table.IsPaused))
        {
            if (!table.TryReadRecord(out ReadOnlySpan<char> record, out long lineNumber))
            {
                return false;
            }

            record.CopyTo(_text.GetSpan(record.Length));
            _text.Advance(record.Length);
            _ends.Add(_text.WrittenCount);
            _lineNumbers.Add(lineNumber);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RecordBlock Work(RowWork work)
    {
        (Rows, FailedRows) = (0, 0);
        FirstFailures.Clear();
        ReadOnlySpan<char> text = _text.WrittenSpan;
        for (int i = 0, start = 0; i < _ends.Count; start = _ends[i++])
        {
            batch.Add(text[start.._ends[i]], _lineNumbers[i]);
            if (batch.IsFull)
            {
                Finish(work);
            }
        }

        foreach (TypedRow row in _typed)
        {
            batch.Add(row);
            if (batch.IsFull)
            {
                Finish(work);
            }
        }

        if (batch.Count > 0)
        {
            Finish(work);
        }

        return this;
    }

    private bool ReadTyped()
    {
        _typed.Clear();
        while (_typed.Count < MostTypedRows && !(IsCutShort = _typed.Count > 0 && table.IsPaused))
        {
            if (!table.TryReadTyped(out TypedRow? row))
            {
                return false;
            }

            if (row is not null)
            {
                _typed.Add(row);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(RowWork work)
    {
        work(batch);
        writer.Add(batch);
        Rows += batch.Count;
        foreach (TableRow row in batch.Rows)
        {
            if (row.Problem is not null && FailedRows++ < FailuresKept)
            {
                FirstFailures.Add(row.Error(row.Problem).Message);
            }
        }

        batch.Clear();
    }
}
