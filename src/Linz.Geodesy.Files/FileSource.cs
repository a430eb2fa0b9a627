namespace Linz.Geodesy.Files;

/// <summary>What a <see cref="FileConversion"/> reads. A path or a stream converts to one by itself.</summary>
public sealed class FileSource
{
    /// <summary>A file. The other parts of a shapefile are looked for beside it.</summary>
    public FileSource(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Name = Path = path;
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
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    internal string? Path { get; }

    internal Stream? Stream { get; }

    internal bool IsStandardInput { get; private init; }

    /// <summary>A file.</summary>
    public static implicit operator FileSource(string path) => new(path);

    /// <summary>A stream, which is left open.</summary>
    public static implicit operator FileSource(Stream stream) => new(stream);

    /// <summary>
    /// The process's standard input. A shell may have opened the output file as that, so the output is guarded as if it had.
    /// </summary>
    public static FileSource StandardInput(Stream stream) => new(stream, "standard input") { IsStandardInput = true };

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The same source, read from a copy of its stream.</summary>
    internal FileSource From(Stream copy) => new(copy, Name) { IsStandardInput = IsStandardInput };
}
