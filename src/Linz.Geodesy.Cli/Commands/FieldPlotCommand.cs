using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Plots;

namespace Linz.Geodesy.Cli.Commands;

internal static class FieldPlotCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> output = Options.Output();
        Option<string[]?> others = Options.Repeated("--with", "MODEL", "Draw this model's arrows too. It may be repeated.", text => text);
        var minus = new Option<string>("--minus") { Description = "Map the model less this one.", HelpName = "MODEL" };
        var strain = new Option<bool>("--strain") { Description = "Map the strain rate in colour." };
        Option<string> sites = Options.File("--sites", "Site velocities to draw, in the frame of the map.");
        Option<GeographicBounds?> bounds = FieldCommand.Bounds("The area. Default: the land that the model covers.");
        Option<double?> spacing = Options.Number("--arrow-spacing", "KM", "The distance between arrows.");
        var sea = new Option<bool>("--sea") { Description = "Draw the model at sea too." };
        var title = new Option<string>("--title") { Description = "The heading.", HelpName = "TEXT" };
        var command = new Command("plot", "Map a model as SVG.") { output, others, minus, strain, sites, bounds, spacing, sea, title };
        (var model, var view) = (new ModelOption(command, terminal), new ViewOptions(command));
        Func<ParseResult, TextOptions> text = command.AddTextOptions();
        return command.Runs(given =>
        {
            string[] with = given.GetValue(others) ?? [];
            Terminal.RefuseOverwrites([model.Path(given), given.GetValue(minus), given.GetValue(sites), .. with], [given.GetValue(output)]);
            VelocityField field = view.Apply(given, model.OpenVelocities(given));
            var options = new MapOptions
            {
                Title = given.GetValue(title),
                Bounds = given.GetValue(bounds),
                SpacingKilometres = given.GetValue(spacing),
                IncludeSea = given.GetValue(sea),
                Sites = given.GetValue(sites) is { } path
                    ? terminal.Read(path, (file, source) => SiteVelocityFile.Read(file, source, text(given)))
                    : [],
            };
            string name = Path.GetFileName(model.Path(given)) ?? "official";
            SvgPlot map = (with, given.GetValue(minus), given.GetValue(strain)) switch
            {
                ([], null, true) => FieldMap.Strain(field, options),
                ([], { } subtracted, false) => FieldMap.Difference(field, Open(subtracted), options),
                (_, null, false) => FieldMap.Velocities([(name, field), .. with.Select(Named)], options),
                _ => throw new ArgumentException("Give only one of --with, --minus and --strain."),
            };
            terminal.Write(given.GetValue(output), map.WriteTo);
            return ExitCode.Done;

            (string, VelocityField) Named(string other) => (Path.GetFileName(other), Open(other));

            // One pole cannot suit two models unless they are in one frame to begin with.
            VelocityField Open(string other) => view.HasPole(given)
                ? throw new ArgumentException("--pole is for one model. To compare models, give --frame.")
                : view.Apply(given, ModelOption.OpenVelocities(terminal, other));
        });
    }
}
