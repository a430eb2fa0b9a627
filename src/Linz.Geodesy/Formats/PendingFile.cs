using System.ComponentModel;

namespace Linz.Geodesy.Formats;

/// <summary>A file that is written in full beside its target, and waits to be swapped in or thrown away.</summary>
/// <remarks>Prepare several and then commit them together, so that a fault in writing any of them changes none.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PendingFile : IDisposable
{
    // Held while a file is made or swapped in. A cancellation waits for it, so it leaves neither a temporary file nor half of a set.
    private static readonly Lock Changing = new();

    private readonly string _path;
    private readonly string _target;
    private readonly string? _temporary;
    private readonly CancellationToken _cancellationToken;
    private CancellationTokenRegistration _cleanUp;

    private PendingFile(string path, string target, string? temporary, CancellationToken cancellationToken) =>
        (_path, _target, _temporary, _cancellationToken) = (path, target, temporary, cancellationToken);

    /// <summary>Writes the content and leaves the target as it is. A device or a pipe cannot wait, and is written to now.</summary>
    /// <param name="path">The file. A symbolic link is followed.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="cancellationToken">Removes what was written, at any time before <see cref="Commit"/>.</param>
    public static PendingFile Prepare(string path, Action<Stream> write, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(write);
        using (FileStream? device = OpenIfDevice(path))
        {
            if (device is not null)
            {
                write(device);
                return new PendingFile(path, path, null, cancellationToken);
            }
        }

        string target = OutputFile.Resolve(path);
        string folder = Path.GetDirectoryName(target) ?? target;
        if (Directory.Exists(target) || !Directory.Exists(folder))
        {
            throw new IOException($"Cannot write {path}: " + (Directory.Exists(target) ? "it is a folder." : "its folder does not exist."));
        }

        var pending = new PendingFile(path, target, Path.Combine(folder, $".{Path.GetRandomFileName()}.partial"), cancellationToken);
        try
        {
            pending.InTargetsName(() => pending.Fill(write));
            return pending;
        }
        catch
        {
            pending.Dispose();
            throw;
        }
    }

    /// <summary>Swaps the file in.</summary>
    public void Commit() => CommitTogether([this]);

    /// <summary>Swaps in files that belong together. If another process writes the same set, one of the two sets wins whole.</summary>
    /// <exception cref="IOException">Another process has been swapping in those files for a long time.</exception>
    public static void CommitTogether(IReadOnlyList<PendingFile> files) => CommitTogether(files, []);

    /// <summary>As for the public form, and then deletes files that the new ones make wrong.</summary>
    internal static void CommitTogether(IReadOnlyList<PendingFile> files, IReadOnlyList<string> stale)
    {
        ArgumentNullException.ThrowIfNull(files);
        PendingFile[] waiting = [.. files.Where(file => file._temporary is not null)];
        lock (Changing)
        {
            using FileStream? turn = waiting.Length > 1 ? FileSetLock.Take(waiting[^1]._target, waiting[^1]._cancellationToken) : null;
            foreach (PendingFile file in waiting)
            {
                file._cancellationToken.ThrowIfCancellationRequested();
            }

            foreach (PendingFile file in waiting)
            {
                file.InTargetsName(() => File.Move(file._temporary!, file._target, overwrite: true));
            }

            foreach (string path in stale)
            {
                File.Delete(path);
            }
        }
    }

    /// <summary>Throws the file away, unless it was committed.</summary>
    public void Dispose()
    {
        _cleanUp.Dispose();
        Delete();
    }

    // Swapping a file in would replace /dev/null or a named pipe itself. Opening also proves that the file may be written.
    private static FileStream? OpenIfDevice(string path)
    {
        if (!File.Exists(path) || (!OutputFile.IsDevice(path) && !File.Exists(OutputFile.Resolve(path))))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
        if (!stream.CanSeek)
        {
            return stream;
        }

        // A descriptor such as /dev/stdout may stand for a log that is being added to, and opening it again starts at the top.
        if (OutputFile.IsDevice(path))
        {
            stream.Seek(0, SeekOrigin.End);
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private void Fill(Action<Stream> write)
    {
        // The writer may be blocked on its input when the user gives up, so the clean-up cannot wait for it.
        _cleanUp = _cancellationToken.Register(Delete);
        using FileStream stream = Create();
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
        }

        write(stream);
        stream.Flush(flushToDisk: stream.Length > 0);
    }

    private FileStream Create()
    {
        lock (Changing)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            return new FileStream(_temporary!, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
        }
    }

    private void Delete()
    {
        lock (Changing)
        {
            if (File.Exists(_temporary))
            {
                File.Delete(_temporary);
            }
        }
    }

    // The temporary file's name would mean nothing to the reader of a message.
    private void InTargetsName(Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault) when (fault.Message.Contains(_temporary!, StringComparison.Ordinal))
        {
            string message = fault.Message.Replace(_temporary!, _path, StringComparison.Ordinal);
            throw fault is UnauthorizedAccessException ? new UnauthorizedAccessException(message, fault) : new IOException(message, fault);
        }
    }
}
