using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Formats;

/// <summary>Finds models as the tool's <c>--model</c> and <c>--model-version</c> do: by a path, or else among those installed.</summary>
/// <remarks>Nothing is opened until it is needed. Other versions and the grids are looked for beside the path first.</remarks>
/// <example>
/// <code>
/// var models = new ModelChoice { Version = "20160701" };
/// var conversion = Conversion.Between("ITRF2014@2020.5", "NZTM2000", models);
/// </code>
/// </example>
public sealed record ModelChoice : IModelSource
{
    /// <summary>The <see cref="Path"/> that stands for the <see cref="BuiltinModel"/>.</summary>
    public const string Builtin = "builtin";

    /// <summary>
    /// A model of any kind that <see cref="ModelFile"/> opens, or <see cref="Builtin"/>. Null is the installed official one.
    /// </summary>
    public string? Path { get; init; }

    /// <summary>The version for an NZGD2000 that states none, such as 20160701. Null is the latest.</summary>
    public string? Version { get; init; }

    /// <summary>Where the installed models and grids are. Null is <see cref="ModelStore.Default"/>.</summary>
    public ModelStore? Store { get; init; }

    /// <summary>Is told which model was opened. The plan of a file's conversion has these remarks too.</summary>
    public Action<Remark>? OnRemark { get; init; }

    private bool YieldsToRows { get; init; }

    private ModelStore Installed => Store ?? ModelStore.Default;

    private string? File => Path == Builtin ? null : Path;

    private string? Folder =>
        File is null || Directory.Exists(File) ? File : System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(File));

    /// <inheritdoc/>
    public DeformationModel OpenModel(string? version)
    {
        if (version is null)
        {
            return Path switch
            {
                null => Announced(Installed.Open(Version)),
                Builtin => new SecularDeformationModel(OpenVelocities()),
                _ => OpenFile(Path, Version),
            };
        }

        if (Path == Builtin || YieldsToRows)
        {
            string given = YieldsToRows ? $"{OptionName.RowVelocities}" : $"{OptionName.ModelPath} {Builtin}";
            throw new GeodesyException($"{given} is not version {version} of NZGD2000. Leave out one or the other.");
        }

        string? path = PathOf(version);
        if (path != Path && DeformationModelFile.VersionOf(Path!) is null)
        {
            string text = $"Version {version} is taken from LINZ's file beside {Path}, and not from that model.";
            OnRemark?.Invoke(new Remark(RemarkCodes.ModelSubstituted, RemarkSeverity.Warning, text) { Option = OptionName.ModelPath });
        }

        return Announced(path is null ? Installed.Open(version) : OpenFile(path, version));
    }

    /// <inheritdoc/>
    public OffsetGrid OpenGrid(string name) => (Folder is { } folder ? Installed.WithGridsIn(folder) : Installed).OpenGrid(name);

    /// <summary>Opens the model's steady velocities, in its own frame.</summary>
    /// <exception cref="GeodesyException">The model is missing or damaged, or lacks that version.</exception>
    public VelocityField OpenVelocities()
    {
        if (Path is null)
        {
            return Announced(Installed.Open(Version)).SecularVelocity;
        }

        if (Path != Builtin)
        {
            VelocityField field = ModelFile.OpenVelocities(Path, Version);
            NoteIfUnofficial(ModelFile.NoticeOf(Path));
            return field;
        }

        if (Version is not null)
        {
            throw new GeodesyException($"{OptionName.ModelVersion} does not apply to {OptionName.ModelPath} {Builtin}.");
        }

        NoteIfUnofficial(BuiltinModel.Notice);
        return BuiltinModel.Field;
    }

    /// <summary>Opens the model so that an earthquake can be added to it.</summary>
    /// <inheritdoc cref="OpenVelocities"/>
    public ProjModel OpenForPatching() => Path switch
    {
        null => ProjModel.Open(InstalledPath(), Version),
        Builtin => ProjModel.FromVelocities("The built-in model of Linz.Geodesy", OpenVelocities()),
        _ => ProjModel.Open(Path, Version),
    };

    /// <summary>The same choice, telling a plan of what it opens.</summary>
    internal ModelChoice ForPlan(RemarkList remarks, bool usesRowVelocities) =>
        this with { OnRemark = OnRemark + (remark => remarks.Add(remark)), YieldsToRows = usesRowVelocities };

    /// <summary>Warns of a path or a version that a plan did not use.</summary>
    internal void ReviewUse(ResolvedModels used, RemarkList remarks)
    {
        bool usedPath = used.Versions.Length > 0
            || (Folder is { } folder && used.Grids.Any(grid => grid.Name.StartsWith(folder, StringComparison.Ordinal)));
        string reason = used.Versions.Length > 0
            ? "the systems state their own versions"
            : "the conversion needs no deformation model. To change version, name both, as in NZGD2000_20160701 to NZGD2000_20180701";
        if (Path is not null && !usedPath)
        {
            remarks.Unused(OptionName.ModelPath, reason);
        }

        if (Version is not null && !used.Versions.Any(version => version is null || version == Version))
        {
            remarks.Unused(OptionName.ModelVersion, reason);
        }
    }

    /// <summary>The files that a version may have been opened from.</summary>
    internal IEnumerable<string> FilesOf(string? version) => Path switch
    {
        null => Installed.CopiesOf(version ?? Version).SelectMany(model => ModelParts.Of(model.Path)),
        Builtin => [],
        _ => ModelParts.Of(version is null ? Path : PathOf(version)!),
    };

    // A master file is one version, and LINZ's others are published beside it.
    private string? PathOf(string version)
    {
        if (Path?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) != true)
        {
            return Path;
        }

        string beside = System.IO.Path.Combine(Folder!, DeformationModelFile.MasterName(version));
        return System.IO.File.Exists(beside) ? beside : Path;
    }

    private DeformationModel OpenFile(string path, string? version)
    {
        (DeformationModel model, string? notice) =
            Installed.Opened.Get(path, version, () => new OpenedModel(ModelFile.OpenDeformation(path, version), ModelFile.NoticeOf(path)));
        NoteIfUnofficial(notice);
        return model;
    }

    // Opening it first gives the store's own message if there is none. Only the CSV form holds versions before its own.
    private string InstalledPath()
    {
        string version = Announced(Installed.Open(Version)).Version;
        IReadOnlyList<InstalledModel> found = Installed.List();
        InstalledModel? exact = found.Where(model => model.Version == version).OrderBy(ModelInstallation.IsCsvForm).FirstOrDefault();
        return (exact ?? found.First(ModelInstallation.IsCsvForm)).Path;
    }

    private T Announced<T>(T model)
        where T : DeformationModel
    {
        OnRemark?.Invoke(new Remark(RemarkCodes.ModelUsed, RemarkSeverity.Note, $"Using {model}."));
        return model;
    }

    private void NoteIfUnofficial(string? notice)
    {
        if (notice is not null)
        {
            OnRemark?.Invoke(new Remark(RemarkCodes.ModelUnofficial, RemarkSeverity.Note, notice) { Option = OptionName.ModelPath });
        }
    }

    private sealed record OpenedModel(DeformationModel Model, string? Notice);
}
