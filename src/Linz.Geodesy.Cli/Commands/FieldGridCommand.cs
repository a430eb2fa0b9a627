using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli.Commands;

internal static class FieldGridCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> output = Options.Output("Write to this file. A name ending in .json makes a model for PROJ, with a .tif beside it.");
        Option<double?> spacing = Options.Number("--spacing", "DEGREES", "The distance between nodes. Default: 0.1.");
        Option<GeographicBounds?> bounds = FieldCommand.Bounds("The area. Default: all of the model.");
        Option<Epoch?> epoch = Options.Epoch("--epoch", "When a PROJ model's displacement is zero. For --frame NZGD2000 it is 2000.0.");
        Option<bool> json = Options.Json();
        var command = new Command("grid", "Sample a model onto a latitude-longitude grid.") { output, spacing, bounds, epoch, json };
        var model = new ModelOption(command, terminal);
        var view = new ViewOptions(command);
        return command.Runs(given =>
        {
            string path = given.GetValue(output) ?? "-";
            bool forProj = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
            Terminal.RefuseOverwrites([model.Path(given)], [path, given.GetValue(json) ? "-" : null]);
            Epoch? start = ReferenceEpoch(forProj, view.Frame(given), given.GetValue(epoch));
            VelocityField field = view.Apply(given, model.OpenVelocities(given));
            var grid = VelocityGrid.Sample(field, given.GetValue(spacing) ?? 0.1, given.GetValue(bounds), terminal, terminal.Cancellation);
            if (start is { } referenceEpoch)
            {
                VelocityGridFile.WriteModel(path, grid, referenceEpoch, terminal.Cancellation);
            }
            else
            {
                terminal.Write(path, stream => VelocityGridFile.WriteCsv(stream, grid));
            }

            if (path == "-")
            {
                terminal.Note(grid.ToString().TrimEnd());
            }
            else
            {
                terminal.Print(given.GetValue(json) ? grid.ToJson() : grid);
            }

            return ExitCode.Done;
        });
    }

    private static Epoch? ReferenceEpoch(bool forProj, ReferenceFrame? frame, Epoch? epoch) => (forProj, frame) switch
    {
        (false, _) => epoch is null ? null : throw new ArgumentException("--epoch is for a PROJ model, whose name ends in .json."),
        (true, { }) when frame != ReferenceFrame.Nzgd2000 && epoch is not null => epoch,
        _ when frame == ReferenceFrame.Nzgd2000 && (epoch ?? Epoch.Year2000) == Epoch.Year2000 => Epoch.Year2000,
        _ => throw new ArgumentException("A PROJ model needs --frame NZGD2000, which starts at 2000.0, or an ITRF with --epoch."),
    };
}
