using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Formats;

/// <summary>Finds and installs LINZ's official deformation model, and the grids for heights and NZGD1949.</summary>
/// <remarks>
/// A store opens each file once and shares the result, until the file changes. It is safe to share between threads. Only
/// <see cref="DownloadAsync"/> and <see cref="DownloadGridsAsync"/> touch the network.
/// </remarks>
public sealed partial class ModelStore : IModelSource
{
    /// <summary>The latest version of the official model that LINZ has published.</summary>
    internal const string LatestVersion = "20180701";

    private static ModelStore? _default;

    private readonly string[] _otherFolders;

    /// <summary>Creates a store that installs in one folder, and also looks in some others that hold PROJ's form of the model.</summary>
    public ModelStore(string folder, params IEnumerable<string> otherFolders) =>
        (Folder, _otherFolders) = (Path.GetFullPath(folder), [.. otherFolders]);

    /// <summary>
    /// The user's cache, then the application's copy from the Linz.Geodesy.Data package, then PROJ's and QGIS's data folders.
    /// </summary>
    /// <remarks>
    /// The environment variable LINZ_GEODESY_MODELS moves the cache. It is the same store for as long as the folders are.
    /// </remarks>
    public static ModelStore Default
    {
        get
        {
            ModelStore now = FromEnvironment(Environment.GetEnvironmentVariable);
            ModelStore kept = LazyInitializer.EnsureInitialized(ref _default, () => now);
            return kept.Folder == now.Folder && kept._otherFolders.SequenceEqual(now._otherFolders) ? kept : _default = now;
        }
    }

    /// <summary>PROJ's public grid server.</summary>
    public static Uri PublicServer { get; } = new("https://cdn.proj.org/");

    /// <summary>Where models are installed.</summary>
    public string Folder { get; }

    internal OpenedFiles Opened { get; private init; } = new();

    /// <summary>As <see cref="Default"/>, with environment variables from a function.</summary>
    public static ModelStore FromEnvironment(Func<string, string?> variable) =>
        new(ModelPlaces.Cache(variable), ModelPlaces.Others(variable));

    /// <summary>The models found, latest version first. Within a version, whole copies come first, in the order of the folders.</summary>
    public IReadOnlyList<InstalledModel> List() => [.. Found().GroupBy(model => model.Version).SelectMany(WholeFirst)];

    /// <summary>Opens a version, or the latest found. No other model ever stands in for a missing one.</summary>
    /// <exception cref="GeodesyException">There is none, or no whole copy. The message says how to get it.</exception>
    public GridDeformationModel Open(string? version = null)
    {
        GeodesyFormatException? firstFault = null;
        foreach (InstalledModel copy in CopiesOf(version))
        {
            try
            {
                return Opened.Get(copy.Path, version ?? copy.Version, () => DeformationModelFile.Open(copy.Path, version));
            }
            catch (GeodesyFormatException fault)
            {
                // PROJ keeps only the grids that it has needed, so a partial copy is ordinary.
                firstFault ??= fault;
            }
        }

        throw firstFault ?? new GeodesyException(
            $"{(version is null ? "The" : $"Version {version} of the")} official deformation model is not installed. "
            + $"Install it with {OptionName.InstallModel}{(version is null ? "" : $", giving the version {version}")}, "
            + "or give the path of a model.");
    }

    /// <inheritdoc cref="Open"/>
    public DeformationModel OpenModel(string? version) => Open(version);

    /// <summary>
    /// Installs from a JSON master file, or a folder or zip that holds either form. Nothing changes unless every grid is sound.
    /// </summary>
    /// <param name="path">The source.</param>
    /// <param name="version">The version wanted, or null for the latest there.</param>
    /// <param name="progress">Told of each file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="GeodesyFormatException">The source is damaged or incomplete.</exception>
    public InstalledModel Install(
        string path, string? version = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var installation = new ModelInstallation(Folder, progress, cancellationToken);
        return installation.CopyFrom(path, version);
    }

    /// <summary>
    /// Installs from a server, retrying passing faults. Nothing changes unless every grid arrives with the right checksum.
    /// </summary>
    /// <param name="version">The version wanted, or null for 20180701, the latest known to this release.</param>
    /// <param name="server">A mirror to use in place of <see cref="PublicServer"/>.</param>
    /// <param name="progress">Told of each file.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="GeodesyException">The server cannot be reached, or does not give a sound model.</exception>
    public async Task<InstalledModel> DownloadAsync(
        string? version = null, Uri? server = null, IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        using var installation = new ModelInstallation(Folder, progress, cancellationToken);
        using var download = new ModelDownload(server ?? PublicServer, cancellationToken);
        return await installation.FetchAsync(
            DeformationModelFile.MasterName(version ?? LatestVersion), download.GetAsync).ConfigureAwait(false);
    }

    /// <summary>The copies that can give a version, or the latest, in the order in which they are tried.</summary>
    internal IEnumerable<InstalledModel> CopiesOf(string? version)
    {
        InstalledModel[] found = Found();
        string? wanted = version ?? found.FirstOrDefault()?.Version;
        return found.Where(model => model.Version == wanted)
            .Concat(found.Where(model => ModelInstallation.IsCsvForm(model) && string.CompareOrdinal(model.Version, wanted) > 0));
    }

    private static IEnumerable<InstalledModel> WholeFirst(IEnumerable<InstalledModel> copies) =>
        copies.Count() == 1 ? copies : copies.OrderBy(copy =>
        {
            try
            {
                return DeformationModelFile.Open(copy.Path) is null;
            }
            catch (Exception fault) when (fault is GeodesyFormatException or IOException or UnauthorizedAccessException)
            {
                return true;
            }
        });

    private InstalledModel[] Found() =>
    [
        .. ModelPlaces.Subfolders(Folder, "*").Concat(_otherFolders).Distinct()
            .SelectMany(ModelInstallation.FindIn).OrderByDescending(model => model.Version, StringComparer.Ordinal),
    ];
}
