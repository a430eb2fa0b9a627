using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>Knows the files that a run reads and writes, and refuses any that is both, whichever it hears of first.</summary>
internal sealed class FileGuard
{
    private const int LinesSampled = 200;

    private readonly Lock _lock = new();
    private readonly List<Lazy<string[]>> _inputs = [];
    private readonly HashSet<string> _outputs = [];
    private readonly HashSet<string> _replaceable = [];

    /// <summary>Whether a path is a file with something in it to lose. Pipes and terminals have no length.</summary>
    public static bool HasContent(string path) => new FileInfo(path) is { Exists: true } file
        && (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)) is FileInfo { Exists: true, Length: > 0 };

    /// <summary>Adds inputs, which are listed only if some output exists already.</summary>
    public void AddInputs(Func<IEnumerable<string>> list)
    {
        lock (_lock)
        {
            _inputs.Add(new(() => [.. list()]));
            Refuse(_inputs[^1..], _outputs);
        }
    }

    public void AddOutput(string path)
    {
        lock (_lock)
        {
            if (HasContent(path) && !_outputs.Contains(path))
            {
                Refuse(_inputs, [path]);
                _outputs.Add(path);
            }
        }
    }

    /// <summary>Lets a table be replaced by its own results, if it is plain text in the format that they will have.</summary>
    public void AllowInPlace(string input, TableFormat format)
    {
        lock (_lock)
        {
            if (HasContent(input) && _outputs.Any(output => IsReplacedBy(input, output)))
            {
                _replaceable.Add(PlainFormatOf(input) == format
                    ? input
                    : throw new GeodesyException(
                        $"Cannot write {_outputs.First(output => IsReplacedBy(input, output))}: it is an input, and only a plain table may "
                        + "replace itself, in its own format. Write to a new file."));
            }
        }

        static bool IsReplacedBy(string input, string output) => !OutputFile.IsDevice(output) && OutputFile.IsSameFile(input, output);
    }

    // SINEX and RTKLIB start with %, NMEA with $, and packed files and workbooks have control characters.
    private static TableFormat? PlainFormatOf(string path)
    {
        using var text = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        char[] head = new char[1 << 16];
        string[] lines =
        [
            .. new string(head, 0, text.ReadBlock(head)).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Trim()).Where(line => line is [not '#', ..]).Take(LinesSampled),
        ];
        return lines is [] || lines[0][0] is '%' or '$' || lines.Any(line => line.AsSpan().ContainsAnyInRange('\0', '\b')) ? null
            : lines[0][0] == '{' ? TableFormat.GeoJson
            : lines[^Math.Min(lines.Length, 3)..].Count(IsCsv) >= Math.Min(lines.Length, 2) ? TableFormat.Csv
            : null;

        static bool IsCsv(string line) =>
            line[0] != '$' && line.Count(c => c is ',' or ';') > line.Count(c => c is '\t' or '|');
    }

    private void Refuse(List<Lazy<string[]>> inputs, IEnumerable<string> outputs)
    {
        foreach (string output in outputs)
        {
            if (inputs.SelectMany(some => some.Value).FirstOrDefault(input => Collides(input, output)) is { } lost)
            {
                throw new GeodesyException(
                    $"Cannot write {output}: it is an input{(lost == output ? "" : $", {lost}")}. Write to a new file.");
            }
        }
    }

    // A descriptor is added to as the input is read, so that even a table would never end.
    private bool Collides(string input, string output) =>
        (!_replaceable.Contains(input) || OutputFile.IsDevice(output)) && OutputFile.IsSameFile(input, output);
}
