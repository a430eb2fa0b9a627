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
    public static FileStream Copy(Stream source)
    {
        FileStream file = Create();
        try
        {
            source.CopyTo(file);
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
