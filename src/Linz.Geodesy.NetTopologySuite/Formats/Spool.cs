namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Temporary files, for what must be read twice and may be too large to hold.</summary>
internal static class Spool
{
    /// <summary>Opens an empty file that only this user can read. It is gone once it is closed, or the process ends.</summary>
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(
            path, FileMode.Open, FileAccess.ReadWrite, FileShare.None,
            1 << 16, OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    /// <summary>A copy of the rest of a stream, ready to be read.</summary>
    public static FileStream Copy(Stream source, CancellationToken cancellationToken)
    {
        FileStream file = Create();
        try
        {
            Pour(source, file, cancellationToken);
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Copies the rest of one stream to another, and stops if it is cancelled.</summary>
    public static void Pour(Stream source, Stream target, CancellationToken cancellationToken)
    {
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = source.Read(buffer)) > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            target.Write(buffer, 0, count);
        }
    }
}
