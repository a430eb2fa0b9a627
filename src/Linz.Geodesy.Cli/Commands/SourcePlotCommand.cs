using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Plots;

namespace Linz.Geodesy.Cli.Commands;

internal static class SourcePlotCommand
{
    public static Command Create(Terminal terminal)
    {
        var file =
            new Argument<string>("FILE") { Description = "A slip model as FSP, or a model from source fit whose name ends in .json." };
        var name =
            new Option<string>("--event") { Description = "Map this event of the model. Default: its slip deficit.", HelpName = "NAME" };
        (Option<string> displacements, Option<string> velocities) = (SourceCommand.Displacements(), SourceCommand.Velocities());
        Option<GeographicBounds?> bounds = FieldCommand.Bounds("The area. Default: the source and the sites that it moves.");
        var title = new Option<string>("--title") { Description = "The heading.", HelpName = "TEXT" };
        Option<string> output = Options.Output();
        var command = new Command("plot", "Map slip or slip deficit as SVG, with observed and modelled arrows.")
        {
            file, name, displacements, velocities, bounds, title, output,
        };
        Func<ParseResult, TextOptions> text = command.AddTextOptions();
        return command.Runs(given =>
        {
            (string path, string? wanted) = (given.GetRequiredValue(file), given.GetValue(name));
            var options = new MapOptions { Title = given.GetValue(title), Bounds = given.GetValue(bounds) };
            SourceModel? model =
                path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? terminal.Read(path, SourceModelFile.Read) : null;
            bool isSteady = model is { Blocks: not null } && wanted is null;
            if (given.GetValue(isSteady ? displacements : velocities) is not null || (model is null && wanted is not null))
            {
                throw new ArgumentException(
                    "Slip goes with --displacements, and slip deficit with --velocities. --event picks slip from a model.");
            }

            SvgPlot map = isSteady
                ? SourceMap.Locking(model!.Blocks!, options with { Sites = Read(velocities, SiteVelocityFile.Read) })
                : SourceMap.Displacements(
                    model is null ? terminal.Read(path, FspFile.Read) : Event(model, wanted),
                    Read(displacements, SiteDisplacementFile.Read),
                    options);
            terminal.Write(given.GetValue(output), map.WriteTo);
            return ExitCode.Done;

            IReadOnlyList<T> Read<T>(Option<string> option, Func<Stream, string, TextOptions?, IReadOnlyList<T>> read) =>
                given.GetValue(option) is { } table ? terminal.Read(table, (stream, source) => read(stream, source, text(given))) : [];
        });
    }

    private static DeformationSource Event(SourceModel model, string? name) =>
        model.Events.FirstOrDefault(each => each.Name == name)?.Source
        ?? throw new ArgumentException(model.Events.Count == 0
            ? "The model has no events."
            : $"--event must be one of: {string.Join(", ", model.Events.Select(each => $"'{each.Name}'"))}.");
}
