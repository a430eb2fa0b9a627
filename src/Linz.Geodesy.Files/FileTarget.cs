namespace Linz.Geodesy.Files;

/// <summary>Where a <see cref="FileConversion"/> writes. A path or a stream converts to one by itself.</summary>
public sealed class FileTarget
{
    /// <summary>A file, which is written whole or not at all. Its extension chooses the format, unless one is given.</summary>
    public FileTarget(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Name = Path = path;
    }

    /// <summary>A stream, which is left open. If it is a file's, that file's extension chooses the format, unless one is given.</summary>
    public FileTarget(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Stream = stream;
        Name = (stream as FileStream)?.Name;
    }

    internal string? Path { get; }

    internal string? Name { get; init; }

    internal Stream? Stream { get; }

    /// <summary>A file.</summary>
    public static implicit operator FileTarget(string path) => new(path);

    /// <summary>A stream, which is left open.</summary>
    public static implicit operator FileTarget(Stream stream) => new(stream);
}
