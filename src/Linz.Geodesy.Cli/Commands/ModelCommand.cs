using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class ModelCommand
{
    public static Command Create(Terminal terminal) => new("model", "Install and list LINZ's official model, or patch a model.")
    {
        ModelStoreCommands.Install(terminal),
        ModelStoreCommands.List(terminal),
        ModelPatchCommand.Create(terminal),
    };
}
