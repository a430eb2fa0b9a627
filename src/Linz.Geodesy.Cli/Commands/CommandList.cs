using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The tool's commands, in the order of its help.</summary>
internal static class CommandList
{
    public static Dictionary<string, Func<Terminal, Command>> ByName { get; } = new()
    {
        ["transform"] = TransformCommand.Create,
        ["systems"] = SystemsCommand.Create,
        ["velocity"] = VelocityCommand.Create,
        ["coseismic"] = CoseismicCommand.Create,
        ["compare"] = CompareCommand.Create,
        ["helmert"] = HelmertCommand.Create,
        ["pole"] = PoleCommand.Create,
        ["station"] = StationCommand.Create,
        ["network"] = NetworkCommand.Create,
        ["field"] = FieldCommand.Create,
        ["source"] = SourceCommand.Create,
        ["model"] = ModelCommand.Create,
        ["gns-velocity"] = GnsVelocityCommand.Create,
        ["gns-compare"] = GnsCompareCommand.Create,
    };
}
