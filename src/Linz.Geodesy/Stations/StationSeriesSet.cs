namespace Linz.Geodesy.Stations;

/// <summary>The series that several files hold.</summary>
public sealed class StationSeriesSet
{
    internal StationSeriesSet(IEnumerable<StationSeries> series, IEnumerable<StationFailure> failures) =>
        (Series, Failures) = ([.. series], [.. failures]);

    /// <summary>A series for each station, in order of first appearance.</summary>
    public IReadOnlyList<StationSeries> Series { get; }

    /// <summary>The files that could not be read, and the stations whose parts could not be joined.</summary>
    public IReadOnlyList<StationFailure> Failures { get; }

    /// <summary>Reads files, and the files in folders, and joins the parts of each station. A bad file does not stop the rest.</summary>
    /// <param name="paths">The files and folders.</param>
    /// <param name="read">Reads one file, so that each can have settings of its own.</param>
    /// <param name="progress">Told of each file.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public static StationSeriesSet Gather(
        IEnumerable<string> paths,
        Func<string, IEnumerable<StationSeries>> read,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(read);
        string[] files = [.. paths.SelectMany(FilesAt)];
        (List<StationSeries> parts, List<StationSeries> joined, List<StationFailure> failures) = ([], [], []);
        foreach ((int index, string file) in files.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            Try(file, () => parts.AddRange(read(file)));
            progress?.Report(new WorkProgress("reading series", index + 1, files.Length));
        }

        foreach (IGrouping<string, StationSeries> station in parts.GroupBy(part => part.Code, Mark.CodeComparer))
        {
            Try(station.Key, () => joined.AddRange(StationSeries.Combine(station)));
        }

        return new StationSeriesSet(joined, failures);

        void Try(string name, Action job)
        {
            try
            {
                job();
            }
            catch (Exception fault) when (fault is GeodesyException or IOException or UnauthorizedAccessException)
            {
                failures.Add(new StationFailure(name, fault.Message));
            }
        }
    }

    /// <summary>The files of a folder, in order and without hidden ones; or for any other path, itself.</summary>
    /// <remarks>An empty folder is left as it is, so that the reader refuses it by name.</remarks>
    public static IEnumerable<string> FilesAt(string path) =>
        Directory.Exists(path) && Directory.GetFiles(path, "*", new EnumerationOptions()) is { Length: > 0 } files
            ? files.Order(StringComparer.Ordinal)
            : [path];

    /// <summary>A line for each station and failure.</summary>
    public override string ToString() => string.Join('\n', [.. Series, .. Failures]);
}
