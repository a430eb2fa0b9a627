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
        return new Command(
            "install", "Put the official model, the geoids and the other grids in the user's cache.") { source, version }.Runs(given =>
        {
            (var store, string? from) = (ModelStore.FromEnvironment(terminal.Variable), given.GetValue(source));
            Uri? server = Uri.TryCreate(from, UriKind.Absolute, out Uri? address) && address.Scheme is "http" or "https" ? address : null;
            terminal.Note($"Installing from {from ?? ModelStore.PublicServer.AbsoluteUri}");
            if (from is null || server is not null)
            {
                Show(store.DownloadAsync(given.GetValue(version), server, terminal, terminal.Cancellation).GetAwaiter().GetResult());
                IReadOnlyList<InstalledGrid> grids = store.DownloadGridsAsync(
                    server, terminal, terminal.Cancellation).GetAwaiter().GetResult();
                ShowGrids(terminal, grids);
            }
            else
            {
                IReadOnlyList<InstalledGrid> grids = store.InstallGrids(from, terminal.Cancellation);
                if (grids.Count == 0 || given.GetValue(version) is not null || ModelStore.HoldsModel(from))
                {
                    Show(store.Install(from, given.GetValue(version), terminal, terminal.Cancellation));
                }

                ShowGrids(terminal, grids);
            }

            NoteMissing(terminal, store.ListGrids());
            terminal.Note("The model and the New Zealand grids are by Land Information New Zealand, under CC BY 4.0. EGM96 is by the NGA.");
            return ExitCode.Done;
        });

        void Show(InstalledModel model) => terminal.Print($"{model.Version}  {model.Path}");
    }

    public static Command List(Terminal terminal)
    {
        Option<bool> json = Options.Json();
        return new Command("list", "List the copies found. The first is the default.") { json }.Runs(given =>
        {
            var store = ModelStore.FromEnvironment(terminal.Variable);
            if (given.GetValue(json))
            {
                terminal.Print(store.ToJson());
                return ExitCode.Done;
            }

            IReadOnlyList<InstalledModel> models = store.List();
            IReadOnlyList<InstalledGrid> grids = store.ListGrids();
            if (models.Count > 0)
            {
                terminal.Print(string.Join('\n', models.Select(model => $"{model.Version}  {model.Path}")));
            }
            else
            {
                terminal.Note("No model is installed. Run 'linz-geodesy model install'.");
            }

            ShowGrids(terminal, grids);
            NoteMissing(terminal, grids);
            return ExitCode.Done;
        });
    }

    private static void ShowGrids(Terminal terminal, IEnumerable<InstalledGrid> grids)
    {
        foreach (InstalledGrid grid in grids.Where(grid => grid.Path is not null))
        {
            terminal.Print($"{grid.Serves}  {grid.Path}");
        }
    }

    private static void NoteMissing(Terminal terminal, IEnumerable<InstalledGrid> grids)
    {
        if (string.Join(", ", grids.Where(grid => grid.Path is null).Select(grid => grid.Serves)) is [_, ..] missing)
        {
            terminal.Note($"No grid is installed for {missing}.");
        }
    }
}
