namespace Linz.Geodesy.Formats;

/// <summary>What a <see cref="TableOperation"/> did.</summary>
public sealed class TableSummary
{
    internal TableSummary(long rows, long failedRows, IReadOnlyList<string> firstFailures, IEnumerable<Remark> remarks)
    {
        Rows = rows;
        FailedRows = failedRows;
        FirstFailures = firstFailures;
        Remarks = [.. remarks];
    }

    /// <summary>The number of rows or features written, whether they failed or not.</summary>
    public long Rows { get; }

    /// <summary>The number of rows whose status is not <c>ok</c>.</summary>
    public long FailedRows { get; }

    /// <summary>The file, line and cause of the first few failures. The <c>status</c> column has them all.</summary>
    public IReadOnlyList<string> FirstFailures { get; }

    /// <summary>Everything that there is to say, including what the plan said.</summary>
    public IReadOnlyList<Remark> Remarks { get; }

    /// <summary>The text of every remark. The warnings are among them.</summary>
    public IReadOnlyList<string> Notes => RemarkList.Texts(Remarks, RemarkSeverity.Note);

    /// <summary>The text of each remark that is a warning.</summary>
    public IReadOnlyList<string> Warnings => RemarkList.Texts(Remarks, RemarkSeverity.Warning);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Rows - FailedRows:N0} of {Rows:N0} rows done");
}
