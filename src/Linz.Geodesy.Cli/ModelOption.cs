using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary><c>--model</c> and <c>--model-version</c>: a path, the built-in model, or by default the installed official one.</summary>
internal sealed class ModelOption
{
    private const string Builtin = "builtin", Columns = "columns";

    private readonly Terminal _terminal;
    private readonly Option<string> _model;
    private readonly Option<string> _version = VersionOption();

    public ModelOption(
        Command command, Terminal terminal, string description = "A model's path, or builtin. Default: the installed official model.")
    {
        (_terminal, _model) = (terminal, new Option<string>("--model") { Description = description, HelpName = "MODEL" });
        command.Add(_model);
        command.Add(_version);
    }

    public static Option<string> VersionOption() =>
        new("--model-version") { Description = "The official model's version, such as 20160701. Default: latest.", HelpName = "VERSION" };

    /// <summary>Opens a path or the built-in model, for a command that takes more than one.</summary>
    public static VelocityField OpenVelocities(Terminal terminal, string model, string? version = null) => model switch
    {
        Builtin or Columns when version is not null => throw new GeodesyException($"--model-version does not apply to --model {model}."),
        Columns => throw new GeodesyException("--model columns is only for transform."),
        Builtin => Announce(terminal),
        _ => Announced(terminal, model, ModelFile.OpenVelocities(model, version)),
    };

    public bool IsGiven(ParseResult given) => (given.GetValue(_model) ?? given.GetValue(_version)) is not null;

    public string? Path(ParseResult given) => given.GetValue(_model);

    public bool IsColumns(ParseResult given) => given.GetValue(_model) == Columns && given.GetValue(_version) is null;

    public VelocityField OpenVelocities(ParseResult given) =>
        given.GetValue(_model) is { } model
            ? OpenVelocities(_terminal, model, given.GetValue(_version))
            : OpenInstalled(given).SecularVelocity;

    public DeformationModel OpenDeformation(ParseResult given) => given.GetValue(_model) switch
    {
        null => OpenInstalled(given),
        Builtin or Columns => new SecularDeformationModel(OpenVelocities(given)),
        var path => Announced(_terminal, path, ModelFile.OpenDeformation(path, given.GetValue(_version))),
    };

    public ProjModel OpenForPatching(ParseResult given) => given.GetValue(_model) switch
    {
        null => ProjModel.Open(InstalledPath(given), given.GetValue(_version)),
        Builtin or Columns => ProjModel.FromVelocities("The built-in model of Linz.Geodesy", OpenVelocities(given)),
        var path => ProjModel.Open(path, given.GetValue(_version)),
    };

    private static T Announced<T>(Terminal terminal, string path, T model)
    {
        if (ModelFile.NoticeOf(path) is { } notice)
        {
            terminal.Note(notice);
        }

        return model;
    }

    private static SplineVelocityField Announce(Terminal terminal)
    {
        terminal.Note(BuiltinModel.Notice);
        return BuiltinModel.Field;
    }

    private GridDeformationModel OpenInstalled(ParseResult given)
    {
        GridDeformationModel model = ModelStore.FromEnvironment(_terminal.Variable).Open(given.GetValue(_version));
        _terminal.Note($"Using {model}.");
        return model;
    }

    // Opening it first gives the store's own message if there is none. Only the CSV form holds versions before its own.
    private string InstalledPath(ParseResult given)
    {
        string version = OpenInstalled(given).Version;
        IReadOnlyList<InstalledModel> found = ModelStore.FromEnvironment(_terminal.Variable).List();
        IEnumerable<InstalledModel> candidates = found.Where(model => model.Version == version).OrderBy(model => !IsMaster(model));
        return (candidates.FirstOrDefault() ?? found.First(model => !IsMaster(model))).Path;

        static bool IsMaster(InstalledModel model) => model.Path.EndsWith(".json", StringComparison.Ordinal);
    }
}
