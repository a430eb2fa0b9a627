namespace Linz.Geodesy.Formats.Grids;

/// <summary>The models and grids that a store has opened. Each is shared for as long as its file has the same size and time.</summary>
internal sealed class OpenedFiles
{
    private readonly Lock _lock = new();
    private readonly Dictionary<(Type Kind, string Path, string? Version), ((long, DateTime) Stamp, object Value)> _opened = [];

    public T Get<T>(string path, string? version, Func<T> open)
        where T : class
    {
        string file = OutputFile.Resolve(path);
        var info = new FileInfo(file);

        // A folder's time does not show a change within it, and a pipe gives something new each time.
        if (info is not { Exists: true, Length: > 0 })
        {
            return open();
        }

        (Type, string, string?) key = (typeof(T), file, version);
        (long, DateTime) stamp = (info.Length, info.LastWriteTimeUtc);
        lock (_lock)
        {
            if (!_opened.TryGetValue(key, out ((long, DateTime) Stamp, object Value) entry) || entry.Stamp != stamp)
            {
                _opened[key] = entry = (stamp, open());
            }

            return (T)entry.Value;
        }
    }
}
