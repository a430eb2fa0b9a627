using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>Shows the plan and the outcome of work on a file, each remark once, and ends a strict run that has had a warning.</summary>
/// <param name="terminal">Where they are shown.</param>
/// <param name="explains">Whether the plan itself is printed.</param>
/// <param name="asJson">Whether that is as JSON.</param>
internal sealed class TableReport(Terminal terminal, bool explains, bool asJson)
{
    private readonly HashSet<Remark> _told = [];

    public ExitCode Outcome { get; private set; }

    public void Show(TablePlan plan)
    {
        Tell(plan.Remarks);
        terminal.StopIfWarned();
        if (explains)
        {
            terminal.Print(asJson ? plan.ToJson() : plan);
        }
    }

    public void Show(TableSummary summary)
    {
        Tell(summary.Remarks);
        terminal.Note(summary.FirstFailures);
        Outcome = Terminal.Outcome(summary.Rows, summary.FailedRows);
        if (Outcome != ExitCode.Done)
        {
            Action<string> say = terminal.IsStrict ? terminal.Warn : terminal.Note;
            string? added = summary.Remarks.FirstOrDefault(remark => remark.Code == RemarkCodes.StatusAdded)?.Column;
            say(Invariant($"{summary.FailedRows:N0} of {summary.Rows:N0} rows failed. The {added ?? "status"} column says why."));
        }

        terminal.StopIfWarned();
    }

    // Warnings go last, where they are seen.
    private void Tell(IEnumerable<Remark> remarks)
    {
        foreach (Remark remark in remarks.Where(_told.Add).OrderBy(remark => remark.Severity))
        {
            terminal.Tell(remark);
        }
    }
}
