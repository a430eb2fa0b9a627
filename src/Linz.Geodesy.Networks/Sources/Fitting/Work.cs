using System.Runtime.ExceptionServices;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The progress and the cancellation of one fit.</summary>
internal sealed class Work(IProgress<WorkProgress>? progress, CancellationToken cancellationToken)
{
    public CancellationToken Token => cancellationToken;

    public void Report(string stage, long done, long total = 0)
    {
        progress?.Report(new WorkProgress(stage, done, total));
        cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>Makes each item on whichever core is free. A fault is thrown as itself.</summary>
    public T[] Map<T>(int count, Func<int, T> create)
    {
        var items = new T[count];
        try
        {
            var options =
                new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, count, options, index => items[index] = create(index));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return items;
    }
}
