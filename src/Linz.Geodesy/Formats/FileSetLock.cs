using System.Diagnostics;

namespace Linz.Geodesy.Formats;

/// <summary>Makes processes take turns at swapping in a set of files, such as the parts of a shapefile.</summary>
/// <remarks>The lock is the system's, on a hidden file beside the set. So one that a killed process left behind holds nobody up.</remarks>
internal static class FileSetLock
{
    // A turn is a few renames.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10), Pause = TimeSpan.FromMilliseconds(5);

    /// <summary>Waits for the turn of the set that a file belongs to. It lasts until the result is disposed of.</summary>
    public static FileStream Take(string member, CancellationToken cancellationToken)
    {
        string name = Path.GetFileNameWithoutExtension(member).ToLowerInvariant();
        string path = Path.Combine(Path.GetDirectoryName(member)!, $".{name[..Math.Min(name.Length, 60)]}.lock");
        for (long start = Stopwatch.GetTimestamp(); ; Thread.Sleep(Pause))
        {
            cancellationToken.ThrowIfCancellationRequested();
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                if (Stopwatch.GetElapsedTime(start) > LongestWait)
                {
                    throw new IOException($"Cannot write {member}: another program is writing it. {fault.Message}", fault);
                }
            }
        }
    }
}
