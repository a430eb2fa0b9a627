using System.Globalization;

namespace Linz.Geodesy.Formats;

/// <summary>Writes a file whole or not at all.</summary>
public static class OutputFile
{
    /// <summary>The longest chain of symbolic links that is followed, as in Linux.</summary>
    private const int MostLinks = 40;

    /// <summary>Writes beside the target, then swaps the result in. After any exception the target is as it was.</summary>
    /// <param name="path">The file. A symbolic link is followed; a device or a pipe is written to directly.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="cancellationToken">If cancelled before the swap, the target is left alone.</param>
    public static void Write(string path, Action<Stream> write, CancellationToken cancellationToken = default)
    {
        using var pending = PendingFile.Prepare(path, write, cancellationToken);
        pending.Commit();
    }

    /// <summary>Throws what <see cref="Write"/> would if the path cannot be written, so that long work need not be lost.</summary>
    /// <remarks>Nothing is changed, and a device or a pipe is not opened.</remarks>
    public static void CheckWritable(string path)
    {
        if (IsDevice(path))
        {
            if (!File.Exists(path))
            {
                throw new IOException($"Cannot write {path}: there is no such device.");
            }
        }
        else if (new FileInfo(Resolve(path)) is { Exists: true, Length: 0 } empty)
        {
            // This may be a named pipe, whose reader would take a trial opening for the whole output.
            if (empty.IsReadOnly && !Environment.IsPrivilegedProcess)
            {
                throw new UnauthorizedAccessException($"Cannot write {path}: it is read-only.");
            }
        }
        else
        {
            PendingFile.Prepare(path, _ => { }).Dispose();
        }
    }

    /// <summary>Whether a path is a file with something in it to lose. Pipes and terminals have no length.</summary>
    public static bool HasContent(string path) => new FileInfo(path) is { Exists: true } file
        && (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)) is FileInfo { Exists: true, Length: > 0 };

    /// <summary>Whether two paths name the same file, through symbolic or hard links.</summary>
    public static bool IsSameFile(string path, string otherPath)
    {
        if (PlainlyDiffer(new FileInfo(path), new FileInfo(otherPath)))
        {
            return false;
        }

        (FileInfo one, FileInfo other) = (new(Resolve(path)), new(Resolve(otherPath)));
        return one.FullName.Equals(
                other.FullName, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase)
            || (one is { Exists: true, Length: > 0 } && other.Exists
                && (one.Length, one.LastWriteTimeUtc) == (other.Length, other.LastWriteTimeUtc)
                && IsLockedBy(one, other) && IsLockedBy(other, one));
    }

    /// <summary>Whether a path leads to a device or to an open descriptor, which is written to and never replaced.</summary>
    public static bool IsDevice(string path) =>
        DescriptorOf(path) is not null || (!OperatingSystem.IsWindows() && Path.GetDirectoryName(Resolve(path)) is "/dev" or "/dev/pts");

    /// <summary>The descriptor of this process that a path leads to, such as 1 for <c>/dev/stdout</c>, or null.</summary>
    public static int? DescriptorOf(string path)
    {
        string? next = OperatingSystem.IsWindows() ? null : Path.GetFullPath(path);
        for (int links = 0; links < MostLinks && Path.GetDirectoryName(next) is { } parent; links++)
        {
            (string folder, string name) = (Resolve(parent), Path.GetFileName(next)!);
            if ((folder == "/dev/fd" || folder == Invariant($"/proc/{Environment.ProcessId}/fd"))
                && int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int descriptor))
            {
                return descriptor;
            }

            next = new FileInfo(Path.Combine(folder, name)).LinkTarget is { } target ? Path.GetFullPath(target, folder) : null;
        }

        return null;
    }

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

    // An output is compared with every grid of a model, and following each folder's links would be most of a short run's time.
    private static bool PlainlyDiffer(FileInfo one, FileInfo other) => one.Exists && other.Exists
        && !(one.Attributes | other.Attributes).HasFlag(FileAttributes.ReparsePoint)
        && one.Length != other.Length && !one.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    // .NET does not give a file's identity, but its locks belong to the file and not to the name. Where the trial cannot be made,
    // two files of one size and time are taken for the same, which is the safe mistake. One of the two may be open for reading.
    private static bool IsLockedBy(FileInfo one, FileInfo other)
    {
        try
        {
            using FileStream first = other.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using FileStream second = one.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }
}
