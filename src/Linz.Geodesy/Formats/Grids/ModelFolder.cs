using System.IO.Compression;
using System.IO.Hashing;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>The files of one model, in a folder or a zip. Names that would lead out of it are refused.</summary>
internal sealed class ModelFolder
{
    /// <summary>The largest file or zip that is read, which is held whole.</summary>
    public const int GreatestFileBytes = 512 << 20;

    private readonly string _root;
    private readonly byte[]? _zip;
    private readonly string _prefix = "";

    private ModelFolder(string root, byte[]? zip, string prefix) => (_root, _zip, _prefix) = (root, zip, prefix);

    public static ModelFolder OfDirectory(string path) => new(Path.GetFullPath(path), null, "");

    /// <summary>Holds the zip in memory, so that the model owns no open file and threads can read grids at once.</summary>
    public static ModelFolder OfZip(Stream stream, string name) => new(name, ReadAll(stream, name), "");

    public static byte[] ReadAll(Stream stream, string name)
    {
        long expected = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;
        CheckSize(expected, name);
        using var bytes = new MemoryStream((int)expected);
        Span<byte> buffer = stackalloc byte[1 << 14];
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            CheckSize(bytes.Length + count, name);
            bytes.Write(buffer[..count]);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    /// <summary>The names of the files at the top or some folders down, with / between folders.</summary>
    public string[] List(int depth) => _zip is null
        ? [.. Directory
            .EnumerateFiles(Describe(""), "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = depth })
            .Select(path => Path.GetRelativePath(Describe(""), path).Replace('\\', '/'))]
        : WithArchive<string[]>(_root, archive =>
            [.. archive.Entries.Select(NameOf).Where(name => name.StartsWith(_prefix, StringComparison.Ordinal))
                .Select(name => name[_prefix.Length..])]);

    /// <summary>The folder that holds one of the files from <see cref="List"/>.</summary>
    public ModelFolder Around(string name) => new(_root, _zip, _prefix + Checked(name)[..(name.LastIndexOf('/') + 1)]);

    /// <summary>A file's name for messages.</summary>
    public string Describe(string name) => Path.Combine(_root, _prefix + name);

    /// <summary>Refuses a file that is not there, without reading it.</summary>
    public void Require(string name)
    {
        Checked(name);
        if (_zip is null && !File.Exists(Describe(name)))
        {
            throw Missing(name);
        }
    }

    public byte[] Read(string name)
    {
        Require(name);
        if (_zip is not null)
        {
            return WithArchive(Describe(name), archive => Unpack(
                archive.Entries.FirstOrDefault(entry => NameOf(entry) == _prefix + name) ?? throw Missing(name), Describe(name)));
        }

        using FileStream file = File.OpenRead(Describe(name));
        return ReadAll(file, Describe(name));
    }

    private static string NameOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static void CheckSize(long bytes, string name)
    {
        if (bytes is < 0 or > GreatestFileBytes)
        {
            throw new GeodesyFormatException(name, 0, Invariant($"it is larger than the limit of {GreatestFileBytes:N0} bytes"));
        }
    }

    // ZipArchive does not check an entry's CRC, and a damaged digit in a grid would otherwise be read as a displacement.
    private static byte[] Unpack(ZipArchiveEntry entry, string name)
    {
        CheckSize(entry.Length, name);
        using Stream stream = entry.Open();
        byte[] bytes = ReadAll(stream, name);
        return Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw new GeodesyFormatException(name, 0, "the checksum is wrong, so the zip is damaged");
    }

    private string Checked(string name) =>
        name.Length == 0 || name[0] == '/' || name.AsSpan().ContainsAny('\\', ':', '\0') || name.Split('/').Contains("..")
            ? throw new GeodesyFormatException(
                _root, 0, $"the model names the file {Text.LineReader.Quote(name)}, which is outside its folder")
            : name;

    private GeodesyFormatException Missing(string name) => new(Describe(name), 0, "the model needs this file, and it is missing");

    private T WithArchive<T>(string name, Func<ZipArchive, T> use)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(_zip!, writable: false));
            return use(archive);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw new GeodesyFormatException(name, 0, "the zip is damaged or cut short", fault);
        }
    }
}
