using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

/// <summary><c>model install</c> and <c>model list</c>.</summary>
internal static class ModelStoreCommands
{
    public static Command Install(Terminal terminal)
    {
        var source = new Argument<string?>("SOURCE")
        {
            Description = $"A folder, zip, JSON master file or server address. Default: {ModelStore.PublicServer}",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<string> version = ModelOption.VersionOption();
        return new Command("install", "Put the official model in the user's cache.") { source, version }.Runs(given =>
        {
            (var store, string? from) = (ModelStore.FromEnvironment(terminal.Variable), given.GetValue(source));
            Uri? server = Uri.TryCreate(from, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https" ? address : null;
            terminal.Note($"Installing from {from ?? ModelStore.PublicServer.AbsoluteUri}");
            InstalledModel model = from is null || server is not null
                ? store.DownloadAsync(given.GetValue(version), server, terminal, terminal.Cancellation).GetAwaiter().GetResult()
                : store.Install(from, given.GetValue(version), terminal, terminal.Cancellation);
            terminal.Print($"{model.Version}  {model.Path}");
            terminal.Note("The model is by Land Information New Zealand, under CC BY 4.0.");
            return ExitCode.Done;
        });
    }

    public static Command List(Terminal terminal)
    {
        Option<bool> json = Options.Json();
        return new Command("list", "List the copies found. The first is the default.") { json }.Runs(given =>
        {
            IReadOnlyList<InstalledModel> models = ModelStore.FromEnvironment(terminal.Variable).List();
            if (given.GetValue(json))
            {
                terminal.PrintJson(writer => writer.Objects("models", models, model =>
                {
                    writer.WriteString("version", model.Version);
                    writer.WriteString("path", model.Path);
                }));
            }
            else if (models.Count > 0)
            {
                terminal.Print(string.Join('\n', models.Select(model => $"{model.Version}  {model.Path}")));
            }
            else
            {
                terminal.Note("No model is installed. Run 'linz-geodesy model install'.");
            }

            return ExitCode.Done;
        });
    }
}
