using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>The files that a command reads and writes, and the guards that keep it from losing any.</summary>
internal sealed partial class Terminal
{
    private readonly FileGuard _guard = new();
    private List<PendingFile>? _held;

    /// <summary>Whether the streams are the process's own, so that the files behind them can be told.</summary>
    public bool IsProcess { get; init; }

    /// <summary>Whether a path is "-", or a name such as /dev/stdout.</summary>
    public static bool IsStandardOutput(string? path) => path == "-" || (path is not null && OutputFile.DescriptorOf(path) == 1);

    /// <summary>Whether an output is one of the process's own streams, and so is written by <see cref="Write"/> alone.</summary>
    public bool IsStandardStream(string? path) =>
        path is null || IsStandardOutput(path) || (IsProcess && OutputFile.DescriptorOf(path) == 2);

    /// <summary>
    /// Refuses an output file that is another output, an input, or in a folder of inputs, or that cannot be written. "-" is a standard
    /// stream. An output that is a folder is left to the command.
    /// </summary>
    public static void RefuseOverwrites(IEnumerable<string?> inputs, params IEnumerable<string?> outputs)
    {
        List<string> taken =
        [
            .. inputs.OfType<string>().Where(path => path != "-").SelectMany(
                path => Directory.Exists(path) ? Directory.GetFiles(path) : [path]),
        ];
        string[] folders = [.. outputs.OfType<string>().Where(MayBeNewFolder).Select(Path.GetFullPath)];
        bool outputTaken = false;
        foreach (string path in outputs.OfType<string>().Where(path => !IsFolder(path)))
        {
            bool standard = IsStandardOutput(path);
            if (standard ? outputTaken : !OutputFile.IsDevice(path) && taken.Any(other => OutputFile.IsSameFile(path, other)))
            {
                throw new GeodesyException($"Cannot write {(standard ? "standard output" : path)}: it is an input or another output.");
            }

            outputTaken |= standard;
            if (!standard)
            {
                taken.Add(path);
                if (!folders.Any(folder => Path.GetFullPath(path).StartsWith(folder, StringComparison.Ordinal)))
                {
                    OutputFile.CheckWritable(path);
                }
            }
        }
    }

    /// <summary>Names files that the command reads by other means than <see cref="Read"/>. No output may then be one of them.</summary>
    public void Protect(params IEnumerable<string?> inputs) =>
        _guard.AddInputs(() => inputs.OfType<string>().Select(FileBehind).OfType<string>());

    /// <summary>As <see cref="Protect"/>, for a model and all of its grids.</summary>
    public void ProtectModel(string path) => _guard.AddInputs(() => ModelParts.Of(path));

    /// <summary>Checks, before the work, that files can be written and are no input. Nulls are passed over.</summary>
    public void Reserve(params IEnumerable<string?> outputs)
    {
        foreach (string path in outputs.OfType<string>().Where(path => path != "-"))
        {
            _guard.AddOutput(path);
            OutputFile.CheckWritable(path);
        }
    }

    /// <summary>Reads a file, or standard input for "-". The reader is given the stream and a name for messages.</summary>
    public T Read<T>(string path, Func<Stream, string, T> read)
    {
        Protect(path);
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
    /// <remarks>If the reader of a pipe leaves, as <c>head</c> does, the writing stops quietly and the command goes on.</remarks>
    public void Write(string? path, Action<Stream> write)
    {
        StopIfWarned();
        try
        {
            if (path is null || IsStandardOutput(path))
            {
                if (IsProcess && OperatingSystem.IsLinux())
                {
                    _guard.AddOutput("/dev/stdout");
                }

                write(Output);
            }
            else if (IsProcess && OutputFile.DescriptorOf(path) == 2)
            {
                using Stream error = Console.OpenStandardError();
                write(error);
            }
            else
            {
                _guard.AddOutput(path);
                WriteFile(path, write);
            }
        }
        catch (IOException fault) when (StandardOutput.IsBrokenPipe(fault))
        {
        }
    }

    /// <summary>Holds back the files that some work writes, and swaps them in only if it all succeeds.</summary>
    public void Together(Action work)
    {
        if (_held is not null)
        {
            work();
            return;
        }

        List<PendingFile> held = _held = [];
        try
        {
            work();
            StopIfWarned();
            PendingFile.CommitTogether(held);
        }
        finally
        {
            _held = null;
            held.ForEach(file => file.Dispose());
        }
    }

    /// <summary>Whether an output could be a folder that the command will make, so that it cannot be tried beforehand.</summary>
    public static bool MayBeNewFolder(string path) => path != "-" && !Path.Exists(path) && !Path.HasExtension(path);

    public static bool IsFolder(string path) => Directory.Exists(path) || Path.EndsInDirectorySeparator(path);

    private string? FileBehind(string input) => input != "-" ? input : IsProcess && OperatingSystem.IsLinux() ? "/dev/stdin" : null;

    private void WriteFile(string path, Action<Stream> write)
    {
        if (_held is not { } held)
        {
            OutputFile.Write(path, write, Cancellation);
            return;
        }

        var file = PendingFile.Prepare(path, write, Cancellation);
        lock (held)
        {
            held.Add(file);
        }
    }
}
