using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>The tables of one command. <c>--columns</c> goes to those that it fits, and the rest go by their headings.</summary>
internal sealed class TableInputs
{
    private readonly Terminal _terminal;
    private readonly TextOptions _options;
    private readonly Dictionary<string, (byte[] Bytes, string Name)> _held = [];
    private readonly HashSet<string> _fitted = [];

    public TableInputs(Terminal terminal, TextOptions options, params IEnumerable<string?> paths)
    {
        (_terminal, _options) = (terminal, options);
        if (options.Columns is not { } map)
        {
            return;
        }

        // A pipe can be read only once.
        foreach (string path in paths.OfType<string>().Distinct())
        {
            (byte[] bytes, string name) = _held[path] = terminal.Read(path, Hold);
            _fitted.UnionWith(map.Fits(new MemoryStream(bytes), name) ? [path] : []);
        }

        string names = string.Join(", ", _held.Values.Select(file => file.Name));
        if (_held.Count == 0)
        {
            terminal.Warn("--columns had no effect: no table is read.");
        }
        else if (_fitted.Count == 0)
        {
            throw new GeodesyException($"--columns '{map}' fits none of {names}: expected a table with "
                + (map.IsByPosition ? "no header and a cell for each role. For a header, write lat=A,lon=B." : "those headings."));
        }
        else if (_fitted.Count < _held.Count)
        {
            terminal.Note($"--columns fits only {string.Join(", ", _held.Keys.Where(_fitted.Contains).Select(path => _held[path].Name))}.");
        }
    }

    /// <summary>The options for some of the paths, with the columns only if they fit one.</summary>
    public TextOptions For(params IEnumerable<string> paths) => paths.Any(_fitted.Contains) ? _options : _options with { Columns = null };

    public T Read<T>(string path, Func<Stream, string, TextOptions, T> read) =>
        _held.TryGetValue(path, out (byte[] Bytes, string Name) file)
            ? read(new MemoryStream(file.Bytes), file.Name, For(path))
            : _terminal.Read(path, (stream, name) => read(stream, name, For(path)));

    private static (byte[], string) Hold(Stream stream, string name)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return (bytes.ToArray(), name);
    }
}
