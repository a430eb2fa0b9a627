using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary><c>--model</c> and <c>--model-version</c>: a path, the built-in model, or by default the installed official one.</summary>
internal sealed class ModelOption
{
    public const string Columns = "columns";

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
    public static VelocityField OpenVelocities(Terminal terminal, string model) => Choice(terminal, model, null).OpenVelocities();

    public bool IsGiven(ParseResult given) => (given.GetValue(_model) ?? given.GetValue(_version)) is not null;

    public string? Path(ParseResult given) => given.GetValue(_model);

    public bool IsColumns(ParseResult given) => given.GetValue(_model) == Columns;

    /// <summary>The choice, which tells the user of the model that it opens.</summary>
    public ModelChoice Choice(ParseResult given) => Choice(_terminal, Path(given), given.GetValue(_version));

    /// <summary>The choice for a conversion, whose plan does the telling, and which may use each row's own velocity instead.</summary>
    public ModelChoice ForConversion(ParseResult given)
    {
        string? version = given.GetValue(_version);
        if (IsColumns(given) && version is not null)
        {
            throw new GeodesyException($"--model-version does not apply to --model {Columns}.");
        }

        return Choice(_terminal, IsColumns(given) ? null : Path(given), version) with { OnRemark = null };
    }

    public VelocityField OpenVelocities(ParseResult given) => Choice(given).OpenVelocities();

    private static ModelChoice Choice(Terminal terminal, string? path, string? version) => path == Columns
        ? throw new GeodesyException($"--model {Columns} is only for transform.")
        : new ModelChoice
        {
            Path = path,
            Version = version,
            Store = ModelStore.FromEnvironment(terminal.Variable),
            OnRemark = terminal.Tell,
        };
}
