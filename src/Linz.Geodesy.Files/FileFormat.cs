namespace Linz.Geodesy.Files;

/// <summary>A kind of file that a <see cref="FileConversion"/> recognises.</summary>
public sealed partial class FileFormat
{
    private FileFormat(string title, params string[] extensions)
    {
        Title = title;
        Extensions = extensions;
    }

    /// <summary>What a message calls it, such as "a GeoPackage".</summary>
    public string Title { get; }

    /// <summary>
    /// The endings that its files usually have, in lower case. They choose the format of an output, and never of an input.
    /// </summary>
    public IReadOnlyList<string> Extensions { get; }

    /// <summary>Whether it is read. One that is not is still recognised, so that its refusal can name it.</summary>
    public bool CanRead => Open is not null;

    /// <summary>Whether it is written.</summary>
    public bool CanWrite => Write is not null;

    /// <summary>Whether an input is in this format, given that it is in none that comes earlier in the table.</summary>
    internal Func<Opening, bool> Recognises { get; private init; } = null!;

    internal Func<Opening, Dataset>? Open { get; private init; }

    internal Action<Writing>? Write { get; private init; }

    /// <summary>What to do with a file that is not read.</summary>
    internal string? Advice { get; private init; }

    /// <summary>Whether it is plain text, so that CSV or GeoJSON under its name would mislead no program.</summary>
    internal bool IsText { get; private init; }

    internal bool HasLayers { get; private init; }

    /// <summary>The extensions of the files that are written beside the main one.</summary>
    internal string[] OtherParts { get; private init; } = [];

    /// <summary>What is added to a file's name for its logs, which would be played back into any file that replaced it.</summary>
    internal string[] Logs { get; private init; } = [];

    /// <summary>The format that a file's extension stands for, or null. Of two with one extension, it is that which is written.</summary>
    public static FileFormat? ForName(string? path)
    {
        string extension = Path.GetExtension(path)?.ToLowerInvariant() ?? "";
        return All.Where(format => format.Extensions.Contains(extension)).OrderBy(format => !format.CanWrite).FirstOrDefault();
    }

    /// <inheritdoc/>
    public override string ToString() => Title;

    /// <summary>Whether a file of this format would mislead a program under that name.</summary>
    internal bool IsMisnamed(string? path) => ForName(path) is { } named
        ? named != this && !(named.IsText && IsText)
        : OtherExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);
}
