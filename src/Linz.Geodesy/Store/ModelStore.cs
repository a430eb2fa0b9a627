using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Formats;

/// <summary>Finds and installs LINZ's official deformation model. Only <see cref="DownloadAsync"/> touches the network.</summary>
public sealed class ModelStore
{
    private readonly string[] _otherFolders;

    /// <summary>Creates a store that installs in one folder, and also looks in some others that hold PROJ's form of the model.</summary>
    public ModelStore(string folder, params IEnumerable<string> otherFolders) =>
        (Folder, _otherFolders) = (Path.GetFullPath(folder), [.. otherFolders]);

    /// <summary>
    /// The user's cache, then the application's copy from the Linz.Geodesy.Data package, then PROJ's and QGIS's data folders.
    /// </summary>
    /// <remarks>The environment variable LINZ_GEODESY_MODELS moves the cache.</remarks>
    public static ModelStore Default => FromEnvironment(Environment.GetEnvironmentVariable);

    /// <summary>PROJ's public grid server.</summary>
    public static Uri PublicServer { get; } = new("https://cdn.proj.org/");

    /// <summary>Where models are installed.</summary>
    public string Folder { get; }

    /// <summary>As <see cref="Default"/>, with environment variables from a function.</summary>
    public static ModelStore FromEnvironment(Func<string, string?> variable) =>
        new(ModelPlaces.Cache(variable), ModelPlaces.Others(variable));

    /// <summary>The models found, latest version first, and within a version in the order of the folders.</summary>
    public IReadOnlyList<InstalledModel> List() =>
    [
        .. ModelPlaces.Subfolders(Folder, "*").Concat(_otherFolders).Distinct()
            .SelectMany(ModelInstallation.FindIn).OrderByDescending(model => model.Version, StringComparer.Ordinal),
    ];

    /// <summary>Opens a version, or the latest found. No other model ever stands in for a missing one.</summary>
    /// <exception cref="GeodesyException">There is none. The message says how to get it.</exception>
    public GridDeformationModel Open(string? version = null)
    {
        IReadOnlyList<InstalledModel> found = List();
        InstalledModel? model = found.FirstOrDefault(model => model.Version == (version ?? model.Version))
            ?? found.FirstOrDefault(model => ModelInstallation.IsCsvForm(model) && string.CompareOrdinal(model.Version, version) > 0);
        return model is not null
            ? DeformationModelFile.Open(model.Path, version)
            : throw new GeodesyException(
                $"{(version is null ? "The" : $"Version {version} of the")} official deformation model is not installed. "
                + $"Run 'linz-geodesy model install{(version is null ? "" : $" --model-version {version}")}', "
                + "or give the path of a model.");
    }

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
            DeformationModelFile.MasterName(version ?? "20180701"), download.GetAsync).ConfigureAwait(false);
    }
}
