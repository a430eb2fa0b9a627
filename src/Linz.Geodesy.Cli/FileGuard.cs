using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>Knows the files that a run reads and writes, and refuses any that is both, whichever it hears of first.</summary>
internal sealed class FileGuard
{
    private readonly Lock _lock = new();
    private readonly List<Lazy<string[]>> _inputs = [];
    private readonly HashSet<string> _outputs = [];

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
            if (OutputFile.HasContent(path) && !_outputs.Contains(path))
            {
                Refuse(_inputs, [path]);
                _outputs.Add(path);
            }
        }
    }

    private static void Refuse(List<Lazy<string[]>> inputs, IEnumerable<string> outputs)
    {
        foreach (string output in outputs)
        {
            if (inputs.SelectMany(some => some.Value).FirstOrDefault(input => OutputFile.IsSameFile(input, output)) is { } lost)
            {
                throw new GeodesyException(
                    $"Cannot write {output}: it is an input{(lost == output ? "" : $", {lost}")}. Write to a new file.");
            }
        }
    }
}
