using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class TransformCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<PositionForm?> form = Options.Parsed(
            "--as", "geodetic|geocentric|PROJECTION", "The form of the results. Default: that of --to, or else of the input.", ParseForm);
        var factors = new Option<bool>("--factors") { Description = "Add the grid convergence and the scale factor." };
        var command = new Command("transform", "Convert positions from one coordinate system to another.");
        var conversion = new ConversionArguments(command, terminal);
        command.AddAll(form, factors);
        (var table, var postSeismic) = (new TableOptions(command), new PostSeismicOption(command));
        return command.Runs(given =>
        {
            ConversionArguments.ModelsAtHand models = conversion.Models(given);
            return table.Run(given, terminal, new ConversionOperation(conversion.From(given), conversion.To(given))
            {
                Models = models,
                Options = conversion.Choices(given),
                UsesRowVelocities = conversion.UsesRowVelocities(given),
                Epoch = conversion.Epoch(given),
                PostSeismic = postSeismic.Read(given, terminal),
                IncludesFactors = given.GetValue(factors),
                InputProjection = table.Projection(given),
                OutputForm = given.GetValue(form),
                OutputFormat = table.Format(given),
                TextOptions = table.Text(given),
            }, afterPlanning: models.WarnIfUnused);
        });
    }

    private static PositionForm ParseForm(string name) =>
        CoordinateSystem.TryParse(name, out _) ? PositionForm.Projected(TableOptions.ParseProjection(name)) : PositionForm.Parse(name);
}
