using System.ComponentModel;

namespace Linz.Geodesy.Formats;

/// <summary>How an application follows a <see cref="TableOperation"/> as it runs.</summary>
public sealed record TableObserver
{
    /// <summary>Is given the plan before the first row is written. It may throw to stop the run.</summary>
    public Action<TablePlan>? OnPlanned { get; init; }

    /// <summary>
    /// Is given the summary after the last row, and before any file is swapped in. It may throw to leave them as they were.
    /// </summary>
    public Action<TableSummary>? OnFinished { get; init; }

    /// <summary>Is told how many rows are written.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>
    /// Rewords each failure in the <c>status</c> column. Several threads call it. Its successor is <see cref="OptionName.SpellAs"/>.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Func<string, string>? Reword { get; init; }
}
