namespace Linz.Geodesy.Formats;

/// <summary>The files of one output, such as the parts of a shapefile. They are swapped in together, or not at all.</summary>
internal sealed class OutputParts(CancellationToken cancellationToken) : IDisposable
{
    private readonly List<PendingFile> _written = [];
    private readonly List<string> _stale = [];

    /// <summary>Writes a part beside its target. With nothing to write, any file of that name is marked to be deleted.</summary>
    public void Add(string path, Action<Stream>? write)
    {
        if (write is null)
        {
            _stale.Add(path);
        }
        else
        {
            _written.Add(PendingFile.Prepare(path, write, cancellationToken));
        }
    }

    public void Commit() => PendingFile.CommitTogether(_written, _stale);

    public void Dispose() => _written.ForEach(part => part.Dispose());
}
