namespace Linz.Geodesy.Formats;

/// <summary>How an application follows a <see cref="TableOperation"/> as it runs.</summary>
public sealed record TableObserver
{
    /// <summary>Is given the plan before the first row is written. It may throw to stop the run.</summary>
    public Action<TablePlan>? OnPlanned { get; init; }

    /// <summary>Is told how many rows are written.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>
    /// Rewords each failure in the <c>status</c> column, which otherwise names the library's members. Several threads call it.
    /// </summary>
    public Func<string, string>? Reword { get; init; }
}
