namespace Linz.Geodesy.Formats;

/// <summary>What a <see cref="TableOperation"/> did.</summary>
public sealed class TableSummary
{
    internal TableSummary(
        long rows, long failedRows, IReadOnlyList<string> firstFailures, IReadOnlyList<string> notes, IReadOnlyList<string> warnings) =>
        (Rows, FailedRows, FirstFailures, Notes, Warnings) = (rows, failedRows, firstFailures, notes, warnings);

    /// <summary>The number of rows written, whether they failed or not.</summary>
    public long Rows { get; }

    /// <summary>The number of rows whose status is not <c>ok</c>.</summary>
    public long FailedRows { get; }

    /// <summary>The file, line and cause of the first few failures. The <c>status</c> column has them all.</summary>
    public IReadOnlyList<string> FirstFailures { get; }

    /// <summary>Sentences on how the table was read, where a reader might expect otherwise. The warnings are among them.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Sentences on anything that may make the results other than what was meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Rows - FailedRows:N0} of {Rows:N0} rows done");
}
