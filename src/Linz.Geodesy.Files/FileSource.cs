namespace Linz.Geodesy.Files;

/// <summary>What a <see cref="FileConversion"/> reads. A path or a stream converts to one by itself.</summary>
public sealed class FileSource
{
    /// <summary>A file. The other parts of a shapefile are looked for beside it.</summary>
    public FileSource(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Name = Path = Origin = path;
    }

    /// <summary>A stream, which is left open. A shapefile needs its other parts, so give it as a zip.</summary>
    /// <param name="stream">The content.</param>
    /// <param name="name">What messages call it. Without its extension, it also names the layer of a GeoPackage that is written.</param>
    public FileSource(Stream stream, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        Stream = stream;
        Name = name;
        Origin = (stream as FileStream)?.Name;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    internal string? Path { get; }

    internal Stream? Stream { get; }

    internal bool IsStandardInput { get; private init; }

    /// <summary>The file that it comes from, if that is known, even when it is read as a stream.</summary>
    internal string? Origin { get; private init; }

    /// <summary>Where its stream is, if it has one that can seek.</summary>
    internal long? Position => Stream is { CanSeek: true } ? Stream.Position : null;

    /// <summary>A file.</summary>
    public static implicit operator FileSource(string path) => new(path);

    /// <summary>A stream, which is left open.</summary>
    public static implicit operator FileSource(Stream stream) => new(stream);

    /// <summary>
    /// The process's standard input. A shell may have opened the output file as that, so the output is guarded as if it had.
    /// </summary>
    public static FileSource StandardInput(Stream stream) =>
        new(stream, "standard input") { IsStandardInput = true, Origin = OperatingSystem.IsLinux() ? "/dev/stdin" : null };

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal void Rewind(long? position)
    {
        if (position is { } start)
        {
            Stream!.Position = start;
        }
    }

    /// <summary>The same source, read from a copy of its stream.</summary>
    internal FileSource From(Stream copy) => new(copy, Name) { IsStandardInput = IsStandardInput, Origin = Origin };
}
