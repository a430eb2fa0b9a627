using System.IO.Compression;
using System.IO.Hashing;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;

namespace Linz.Geodesy.Files;

/// <summary>A zip whose files are held to their checksums and to a limit on their size, neither of which the framework does.</summary>
internal sealed class CheckedZip : IDisposable
{
    public const int MostFiles = 10_000;

    private readonly ZipArchive _archive;
    private readonly string _name;
    private long _unpacked;

    /// <param name="stream">The zip, which is left open.</param>
    /// <param name="name">Its name, for messages.</param>
    public CheckedZip(Stream stream, string name)
    {
        _name = name;
        Stream = stream;
        _archive = Readable(() => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));

        // macOS adds a hidden twin of each file.
        Files = Readable<ZipArchiveEntry[]>(
            () => [.. _archive.Entries.Where(entry => NameOf(entry) is not ("" or ['.', '_', ..] or ".DS_Store"))]);
        if (Files.Count > MostFiles)
        {
            throw new GeodesyFormatException(name, 0, Invariant($"the zip has more than the limit of {MostFiles:N0} files"));
        }
    }

    public Stream Stream { get; }

    public IReadOnlyList<ZipArchiveEntry> Files { get; }

    /// <summary>A file's name without its folder. Zips made on Windows may have either slash.</summary>
    public static string NameOf(ZipArchiveEntry entry) => entry.FullName[(entry.FullName.LastIndexOfAny(['/', '\\']) + 1)..];

    /// <summary>Refuses some files if they, with any before them, unpack to too much. Call it before any is read.</summary>
    public void Admit(IEnumerable<ZipArchiveEntry> files)
    {
        foreach (ZipArchiveEntry file in files)
        {
            if (file.Length is < 0 or > InputLimits.UnpackedBytes || (_unpacked += file.Length) > InputLimits.UnpackedBytes)
            {
                throw new GeodesyFormatException(
                    _name, 0, Invariant($"it unpacks to more than the limit of {InputLimits.UnpackedBytes:N0} bytes"));
            }
        }
    }

    /// <summary>A temporary copy of a file, ready to be read.</summary>
    public FileStream Unpack(ZipArchiveEntry file, CancellationToken cancellationToken)
    {
        FileStream copy = Spool.Create();
        try
        {
            CopyTo(file, copy, cancellationToken);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Unpacks a file to a stream, and refuses it if it is not what the zip says. A damaged digit would pass for a coordinate.
    /// </summary>
    public void CopyTo(ZipArchiveEntry file, Stream target, CancellationToken cancellationToken)
    {
        if (file.IsEncrypted)
        {
            throw new GeodesyFormatException(_name, 0, "the zip has a password. Unpack it, and give the file that is in it");
        }

        using Stream content = Readable(file.Open);
        var checksum = new Crc32();
        byte[] buffer = new byte[1 << 16];
        long length = 0;
        for (int count; length <= file.Length && (count = Readable(() => content.Read(buffer))) > 0; length += count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            checksum.Append(buffer.AsSpan(0, count));
            target.Write(buffer, 0, count);
        }

        if (length != file.Length || checksum.GetCurrentHashAsUInt32() != file.Crc32)
        {
            throw new GeodesyFormatException(_name, 0, $"the checksum of {UserText.Quote(file.FullName)} is wrong, so the file is damaged");
        }
    }

    public void Dispose() => _archive.Dispose();

    private T Readable<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw new GeodesyFormatException(
                _name, 0, $"the zip or workbook is damaged, cut short or packed in an unusual way: {fault.Message.TrimEnd('.')}", fault);
        }
    }
}
