namespace Linz.Geodesy.Formats;

/// <summary>Writes a file whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>Writes beside the target, then swaps the result in. After any exception the target is as it was.</summary>
    /// <param name="path">The file. A symbolic link is followed; a device or a pipe is written to directly.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="cancellationToken">If cancelled before the swap, the target is left alone.</param>
    public static void Write(string path, Action<Stream> write, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(write);
        using (FileStream? device = OpenIfDevice(path))
        {
            if (device is not null)
            {
                write(device);
                return;
            }
        }

        string target = Resolve(path);
        string folder = Path.GetDirectoryName(target) ?? target;
        if (Directory.Exists(target) || !Directory.Exists(folder))
        {
            throw new IOException($"Cannot write {path}: " + (Directory.Exists(target) ? "it is a folder." : "its folder does not exist."));
        }

        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                // The writer may be blocked on its input when the user gives up, so the clean-up cannot wait for it.
                using CancellationTokenRegistration cleanUp = cancellationToken.Register(() => File.Delete(temporary));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            cancellationToken.ThrowIfCancellationRequested();
            File.Move(temporary, target, overwrite: true);
        }
        catch (IOException fault) when (fault.Message.Contains(temporary, StringComparison.Ordinal))
        {
            throw new IOException(fault.Message.Replace(temporary, path, StringComparison.Ordinal), fault);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Whether two paths name the same file, once symbolic links are followed.</summary>
    public static bool IsSameFile(string path, string otherPath) =>
        string.Equals(
            Resolve(path), Resolve(otherPath), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes UTF-8 text, with line feeds and no byte-order mark, and leaves the stream open.</summary>
    internal static StreamWriter TextWriter(Stream stream) => new(stream, bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };

    /// <summary>The full path with every symbolic link in it followed.</summary>
    internal static string Resolve(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var file = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        return file.LinkTarget is null ? file.FullName : Resolve(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    // Swapping a file in would replace /dev/null or a named pipe itself. Opening also proves that the file may be written.
    private static FileStream? OpenIfDevice(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }
}
