namespace Linz.Geodesy.Files;

/// <summary>
/// A temporary file that has a name, as SQLite needs. It is deleted when it is disposed of, or as soon as the work is cancelled.
/// </summary>
internal sealed class TemporaryFile : IDisposable
{
    private readonly Lock _lock = new();
    private readonly CancellationTokenRegistration _cleanUp;

    public TemporaryFile(CancellationToken cancellationToken)
    {
        // After Ctrl-C the process may end before Dispose is reached.
        _cleanUp = cancellationToken.Register(Delete);
        lock (_lock)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Path = System.IO.Path.GetTempFileName();
        }
    }

    public string Path { get; }

    public FileStream Open(FileAccess access) => new(Path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);

    public void Dispose()
    {
        _cleanUp.Dispose();
        Delete();
    }

    private void Delete()
    {
        lock (_lock)
        {
            try
            {
                if (Path is not null)
                {
                    File.Delete(Path);
                }
            }
            catch (IOException)
            {
                // Windows keeps a file while SQLite has it open. Dispose tries again once it is closed.
            }
        }
    }
}
