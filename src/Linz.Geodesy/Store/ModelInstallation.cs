using System.IO.Compression;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Gathers a model in a hidden folder of the store, reads every grid, and only then renames the folder to the version.</summary>
/// <remarks>
/// The store's layout, version 1: <c>v1-VERSION/</c> holds LINZ's JSON master file and its grids, or the CSV form as <c>model.zip</c>.
/// </remarks>
internal sealed class ModelInstallation : IDisposable
{
    private const string FolderPrefix = "v1-", ZipName = "model.zip";

    // Held while a file is made or the folder is renamed, so that a clean-up finds everything and nothing comes after it.
    private readonly Lock _lock = new();
    private readonly string _store;
    private readonly string _staging;
    private readonly IProgress<WorkProgress>? _progress;
    private readonly CancellationToken _cancellationToken;
    private readonly CancellationTokenRegistration _cleanUp;

    public ModelInstallation(string store, IProgress<WorkProgress>? progress, CancellationToken cancellationToken)
    {
        (_store, _progress, _cancellationToken) = (store, progress, cancellationToken);
        _staging = Path.Combine(store, $".{Path.GetRandomFileName()}.partial");

        // After Ctrl-C the process may end before Dispose is reached.
        _cleanUp = cancellationToken.Register(DeleteStaging);
    }

    public static IEnumerable<InstalledModel> FindIn(string folder)
    {
        string zip = Path.Combine(folder, ZipName), name = Path.GetFileName(folder);
        return name.StartsWith(FolderPrefix, StringComparison.Ordinal) && File.Exists(zip) ? [new(name[FolderPrefix.Length..], zip)]
            : !Directory.Exists(folder) ? []
            : Directory.EnumerateFiles(folder, DeformationModelFile.MasterName("*"), new EnumerationOptions())
                .Select(path => new InstalledModel(DeformationModelFile.VersionOf(path)!, path));
    }

    public static bool IsCsvForm(InstalledModel model) => Path.GetFileName(model.Path) == ZipName;

    public InstalledModel CopyFrom(string path, string? version)
    {
        GridDeformationModel model = DeformationModelFile.Open(path, version);
        (ModelFolder folder, string? master) = DeformationModelFile.Locate(path, version);
        if (master is not null)
        {
            // Every task is complete when it is returned, so nothing blocks.
            return FetchAsync(master, (name, _) => Task.FromResult(folder.Read(name))).GetAwaiter().GetResult();
        }

        using (var zip = new ZipArchive(Create(ZipName), ZipArchiveMode.Create))
        {
            string[] names = [.. folder.List(depth: 8).Where(name => name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))];
            foreach ((int done, string name) in names.Index())
            {
                Report(done, names.Length);
                using Stream entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(folder.Read(name));
            }
        }

        return Commit(DeformationModelFile.Open(Staged(ZipName), model.Version), ZipName);
    }

    /// <summary>Installs a master file and its grids, from a function of each file's name and checksum.</summary>
    public async Task<InstalledModel> FetchAsync(string master, Func<string, string?, Task<byte[]>> get)
    {
        byte[] json = await get(master, null).ConfigureAwait(false);
        using var lines = LineReader.Open(new MemoryStream(json), master);
        JsonInput root = JsonInput.Read(lines);
        (string Name, string? Md5)[] grids = JsonModel.GridFiles(root);
        foreach ((int done, (string name, string? md5)) in grids.Index())
        {
            Report(done, grids.Length);
            using FileStream file = Create(name);
            file.Write(await get(name, md5).ConfigureAwait(false));
        }

        GridDeformationModel model = JsonModel.Read(root, ModelFolder.OfDirectory(_staging));
        master = DeformationModelFile.MasterName(model.Version);
        using (FileStream file = Create(master))
        {
            file.Write(json);
        }

        return Commit(model, master);
    }

    public void Dispose()
    {
        _cleanUp.Dispose();
        DeleteStaging();
    }

    private void DeleteStaging()
    {
        try
        {
            lock (_lock)
            {
                Directory.Delete(_staging, recursive: true);
            }
        }
        catch (IOException)
        {
            // It is gone already, or still being written. Either way a hidden folder is never taken for a model.
        }
    }

    private void Report(int done, int total)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        _progress?.Report(new WorkProgress("Files", done, total));
    }

    private FileStream Create(string name)
    {
        string path = Staged(name);
        lock (_lock)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            Directory.CreateDirectory(_staging);
            return new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Delete);
        }
    }

    private string Staged(string name) => name is [not '.', ..] && !name.AsSpan().ContainsAny("/\\:\0")
        ? Path.Combine(_staging, name)
        : throw new GeodesyFormatException(_store, 0, $"the model names the file {LineReader.Quote(name)}, which is outside its folder");

    private InstalledModel Commit(GridDeformationModel model, string mainFile)
    {
        if (model.Version is not { Length: 8 } || !model.Version.All(char.IsAsciiDigit) || model.Frame != Frames.ReferenceFrame.Itrf96)
        {
            throw new GeodesyException($"{model} is not a release of LINZ's model. Give its path as the model instead of installing it.");
        }

        model.LoadAllGrids();
        string target = Path.Combine(_store, FolderPrefix + model.Version);
        lock (_lock)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            SwapIn(target);
        }

        return new InstalledModel(model.Version, Path.Combine(target, mainFile));
    }

    private void SwapIn(string target)
    {
        string earlier = _staging + ".earlier";
        if (Directory.Exists(target))
        {
            Directory.Move(target, earlier);
        }

        try
        {
            Directory.Move(_staging, target);
        }
        finally
        {
            // The earlier copy goes back if the swap failed. Otherwise it takes the staging folder's name, to be deleted.
            if (Directory.Exists(earlier))
            {
                Directory.Move(earlier, Directory.Exists(_staging) ? target : _staging);
            }
        }
    }
}
