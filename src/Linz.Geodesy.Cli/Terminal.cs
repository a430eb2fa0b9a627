using System.CommandLine;
using System.Diagnostics;
using System.Text;

namespace Linz.Geodesy.Cli;

/// <summary>
/// Everything outside the process that a command talks to. Results go to standard output, and the rest to standard error.
/// </summary>
internal sealed partial class Terminal(Stream input, Stream output, TextWriter error) : IProgress<WorkProgress>
{
    private readonly Lock _progressLock = new();
    private long _lastProgress = Stopwatch.GetTimestamp();
    private volatile bool _hasWarned;

    public Stream Input { get; } = input;

    public Stream Output { get; } = output;

    /// <summary>Standard output for a dialogue, whose reader may leave without stopping the work.</summary>
    public Stream Prompts => Output is StandardOutput standard ? standard.Unchecked : Output;

    public TextWriter Error { get; } = error;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Whether every warning is an error.</summary>
    public bool IsStrict { get; set; }

    /// <summary>Where a command looks for files that have fixed names.</summary>
    public string WorkingFolder { get; init; } = ".";

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public static ExitCode Outcome(long total, long failed) =>
        failed == 0 ? ExitCode.Done : failed < total ? ExitCode.SomeFailed : ExitCode.NothingUsable;

    /// <summary>Tells the user how the work was done. If standard error is full or closed, the work goes on without.</summary>
    public void Note(string message)
    {
        try
        {
            Error.WriteLine(message);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
        }
    }

    public void Note(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Note(message);
        }
    }

    /// <summary>Tells the user that the result may not be what was meant. Under <c>--strict</c> the run then fails.</summary>
    public void Warn(string message)
    {
        _hasWarned = true;
        Note($"warning: {message}");
    }

    public void Warn(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Warn(message);
        }
    }

    public void Tell(Remark remark)
    {
        _hasWarned |= remark.Severity == RemarkSeverity.Warning;
        Note(remark.ToString());
    }

    /// <summary>Shows a result's notes, of which some are warnings.</summary>
    public void Note(IEnumerable<string> notes, IReadOnlyList<string> warnings)
    {
        Note(notes.Except(warnings));
        Warn(warnings);
    }

    /// <summary>Warns that an option was given and had no effect. The reason completes "had no effect: ".</summary>
    public void WarnUnused(ParseResult given, Option option, string reason)
    {
        if (given.GetResult(option) is { Implicit: false })
        {
            Warn($"{option.Name} had no effect: {reason}.");
        }
    }

    /// <summary>Ends a strict run that has had a warning. Every way of writing a result calls this first.</summary>
    public void StopIfWarned()
    {
        if (IsStrict && _hasWarned)
        {
            throw new StrictException();
        }
    }

    /// <summary>Prints a result's readable form.</summary>
    public void Print(object result) =>
        Write(null, stream => stream.Write(Encoding.UTF8.GetBytes($"{result.ToString()?.TrimEnd('\n')}\n")));

    /// <summary>
    /// Writes a result's table if there is a path for it, and prints the result or its JSON unless the table took standard output.
    /// </summary>
    public void Deliver(object result, string? json, string? path, Action<Stream> table, params string[] inputs)
    {
        RefuseOverwrites(inputs, path);
        if (path is not null)
        {
            Write(path, table);
        }

        if (!IsStandardOutput(path))
        {
            Print(json ?? result);
        }
    }

    /// <summary>Shows progress at most once a second, so that a quick job shows none.</summary>
    public void Report(WorkProgress value)
    {
        lock (_progressLock)
        {
            if (Stopwatch.GetElapsedTime(_lastProgress) >= TimeSpan.FromSeconds(1))
            {
                _lastProgress = Stopwatch.GetTimestamp();
                Note(
                    value.Total > 0
                        ? Invariant($"{value.Stage}: {value.Done:N0} of {value.Total:N0}")
                        : Invariant($"{value.Stage}: {value.Done:N0}"));
            }
        }
    }
}
