namespace Linz.Geodesy.Tests.Support;

/// <summary>Runs an action inside each report. <see cref="Progress{T}"/> would run it later, on another thread.</summary>
internal sealed class InlineProgress(Action<WorkProgress> action) : IProgress<WorkProgress>
{
    public void Report(WorkProgress value) => action(value);
}
