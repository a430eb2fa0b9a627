using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>
/// Everything outside the process that a command talks to. Results go to standard output, and the rest to standard error.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error) : IProgress<WorkProgress>
{
    private readonly Lock _progressLock = new();
    private long _lastProgress = Stopwatch.GetTimestamp();

    public Stream Input { get; } = input;

    public Stream Output { get; } = output;

    public TextWriter Error { get; } = error;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Where a command looks for files that have fixed names.</summary>
    public string WorkingFolder { get; init; } = ".";

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public static ExitCode Outcome(long total, long failed) =>
        failed == 0 ? ExitCode.Done : failed < total ? ExitCode.SomeFailed : ExitCode.NothingUsable;

    /// <summary>Refuses an output file that is another output, an input, or in a folder of inputs. "-" is a standard stream.</summary>
    public static void RefuseOverwrites(IEnumerable<string?> inputs, params IEnumerable<string?> outputs)
    {
        List<string> taken =
        [
            .. inputs.OfType<string>().Where(path => path != "-").SelectMany(
                path => Directory.Exists(path) ? Directory.GetFiles(path) : [path]),
        ];
        foreach (string path in outputs.OfType<string>().Where(path => !Directory.Exists(path) && !Path.EndsInDirectorySeparator(path)))
        {
            taken.Add(taken.Any(other => OutputFile.IsSameFile(path, other))
                ? throw new GeodesyException($"Cannot write {(path == "-" ? "standard output" : path)}: it is an input or another output.")
                : path);
        }
    }

    public void Note(string message) => Error.WriteLine(message);

    public void Note(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Note(message);
        }
    }

    /// <summary>Prints a result's readable form.</summary>
    public void Print(object result) => Output.Write(Encoding.UTF8.GetBytes($"{result.ToString()?.TrimEnd('\n')}\n"));

    /// <summary>Prints one JSON object, whose members <paramref name="writeMembers"/> writes.</summary>
    public void PrintJson(Action<Utf8JsonWriter> writeMembers)
    {
        using (var json = new Utf8JsonWriter(Output, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        Output.Write("\n"u8);
    }

    /// <summary>Prints a result as JSON if there is a writer for that, and otherwise in its readable form.</summary>
    public void Deliver(object result, Action<Utf8JsonWriter>? json)
    {
        if (json is null)
        {
            Print(result);
        }
        else
        {
            PrintJson(json);
        }
    }

    /// <summary>Writes a result's table if there is a path for it, and prints the result unless the table took standard output.</summary>
    public void Deliver(object result, Action<Utf8JsonWriter>? json, string? path, Action<Stream> table, params string[] inputs)
    {
        RefuseOverwrites(inputs, path);
        if (path is not null)
        {
            Write(path, table);
        }

        if (path != "-")
        {
            Deliver(result, json);
        }
    }

    /// <summary>Reads a file, or standard input for "-". The reader is given the stream and a name for messages.</summary>
    public T Read<T>(string path, Func<Stream, string, T> read)
    {
        if (path == "-")
        {
            return read(Input, "standard input");
        }

        using var file = Directory.Exists(path)
            ? throw new IOException($"{path} is a folder, and a file is needed.")
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        return read(file, path);
    }

    /// <summary>Writes a file whole or not at all, or standard output if there is no path or it is "-".</summary>
    public void Write(string? path, Action<Stream> write)
    {
        if (path is null or "-")
        {
            write(Output);
        }
        else
        {
            OutputFile.Write(path, write, Cancellation);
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
