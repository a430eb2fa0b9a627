using System.Net;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Formats;

// The store's geoids and other grids. They are installed side by side, under PROJ's names, in a folder of their own.
public sealed partial class ModelStore
{
    private const string GridFolder = "grids-v1";

    private string[] FirstGridFolders { get; init; } = [];

    /// <summary>Whether a file, folder or zip holds a deformation model for <see cref="Install"/>, and not only grids.</summary>
    public static bool HoldsModel(string path) => GridSource(path).Files.Any(
        file => DeformationModelFile.VersionOf(file) is not null || Path.GetFileName(file) == CsvModel.MainFile);

    /// <summary>Every published grid, with the copy that would be used if there is one.</summary>
    public IReadOnlyList<InstalledGrid> ListGrids() =>
        [.. PublishedGrid.All.Select(grid => new InstalledGrid(grid.Name, grid.Serves, FindGrid(grid.Name)))];

    /// <summary>Opens a grid by PROJ's name for it. Failing that, the same grid in the older NTv2 or GTX format serves.</summary>
    /// <exception cref="GeodesyException">There is no copy. The message says how to get one.</exception>
    public OffsetGrid OpenGrid(string name)
    {
        string path = FindGrid(name) ?? throw new GeodesyException(
            $"The grid {name} is not installed. Install it with {OptionName.InstallGrids}, "
            + $"or put the file in {Path.Combine(Folder, GridFolder)}.");
        return Opened.Get(path, null, () => OffsetGridFile.Open(path));
    }

    /// <summary>Installs whichever of the published grids a folder or zip holds, or the one grid that a file is.</summary>
    /// <returns>The grids installed, which may be none.</returns>
    /// <exception cref="GeodesyFormatException">A grid does not have its published SHA-256. Nothing is then installed.</exception>
    public IReadOnlyList<InstalledGrid> InstallGrids(string path) => InstallGrids(path, CancellationToken.None);

    /// <summary>As <see cref="InstallGrids(string)"/>, but may be cancelled. No grid is left half written.</summary>
    public IReadOnlyList<InstalledGrid> InstallGrids(string path, CancellationToken cancellationToken)
    {
        (ModelFolder folder, string[] files) = GridSource(path);
        (PublishedGrid Grid, byte[] Bytes)[] sound =
        [
            .. from grid in PublishedGrid.All
               from file in files.Where(file => Path.GetFileName(file) == grid.Name).Take(1)
               select (grid, ModelDownload.Verified(folder.Read(file), grid.Bytes, grid.Sha256, folder.Describe(file))),
        ];
        return [.. sound.Select(copy => Keep(copy.Grid, copy.Bytes, cancellationToken))];
    }

    /// <summary>Installs the published grids from a server, passing over those that are here already and sound.</summary>
    /// <param name="server">A mirror to use in place of <see cref="PublicServer"/>.</param>
    /// <param name="progress">Told of each file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>Every published grid. One that the server does not have has no path.</returns>
    /// <exception cref="GeodesyException">The server cannot be reached, or a grid does not have its published SHA-256.</exception>
    public async Task<IReadOnlyList<InstalledGrid>> DownloadGridsAsync(
        Uri? server = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var download = new ModelDownload(server ?? PublicServer, cancellationToken);
        var installed = new List<InstalledGrid>();
        foreach (PublishedGrid grid in PublishedGrid.All)
        {
            progress?.Report(new WorkProgress("Grids", installed.Count, PublishedGrid.All.Length));
            try
            {
                byte[] bytes = SoundCopy(grid) ?? await download.GetAsync(grid.Name, grid.Bytes, grid.Sha256).ConfigureAwait(false);
                installed.Add(Keep(grid, bytes, cancellationToken));
            }
            catch (GeodesyException fault) when (fault.InnerException is HttpRequestException { StatusCode: HttpStatusCode.NotFound })
            {
                installed.Add(new InstalledGrid(grid.Name, grid.Serves, null));
            }
        }

        return installed;
    }

    /// <summary>The same store, looking for grids in one more folder before its own. A model's folder often holds them too.</summary>
    public ModelStore WithGridsIn(string folder) => new(Folder, _otherFolders) { FirstGridFolders = [folder], Opened = Opened };

    private static (ModelFolder Folder, string[] Files) GridSource(string path)
    {
        if (Directory.Exists(path) || path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            using FileStream? zip = Directory.Exists(path) ? null : File.OpenRead(path);
            ModelFolder whole = zip is null ? ModelFolder.OfDirectory(path) : ModelFolder.OfZip(zip, path);
            return (whole, whole.List(depth: 2));
        }

        // A master file's grids are beside it.
        var around = ModelFolder.OfDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return (around, DeformationModelFile.VersionOf(path) is null ? [Path.GetFileName(path)] : around.List(depth: 0));
    }

    private string? FindGrid(string name)
    {
        string[] folders =
            [.. FirstGridFolders, Path.Combine(Folder, GridFolder), Folder, .. ModelPlaces.Subfolders(Folder, "*"), .. _otherFolders];
        return ((string[])[name, PublishedGrid.OlderName(name)])
            .SelectMany(file => folders.Select(folder => Path.Combine(folder, file))).FirstOrDefault(File.Exists);
    }

    private byte[]? SoundCopy(PublishedGrid grid)
    {
        string path = Path.Combine(Folder, GridFolder, grid.Name);
        try
        {
            return File.Exists(path) ? ModelDownload.Verified(File.ReadAllBytes(path), grid.Bytes, grid.Sha256, path) : null;
        }
        catch (GeodesyFormatException)
        {
            return null;
        }
    }

    private InstalledGrid Keep(PublishedGrid grid, byte[] bytes, CancellationToken cancellationToken)
    {
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, GridFolder)).FullName, grid.Name);
        OutputFile.Write(path, stream => stream.Write(bytes), cancellationToken);
        return new InstalledGrid(grid.Name, grid.Serves, path);
    }
}
