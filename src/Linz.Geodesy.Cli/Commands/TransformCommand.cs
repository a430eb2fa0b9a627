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
        var table = new TableOptions(command, takesFeatures: true);
        var postSeismic = new PostSeismicOption(command);
        return command.Runs(given => table.Run(given, terminal, new ConversionOperation(conversion.From(given), conversion.To(given))
        {
            Models = conversion.Models(given),
            Options = conversion.Choices(given),
            UsesRowVelocities = conversion.UsesRowVelocities(given),
            Epoch = conversion.Epoch(given),
            PostSeismic = postSeismic.Read(given, terminal),
            IncludesFactors = given.GetValue(factors),
            InputProjection = table.Projection(given),
            OutputForm = given.GetValue(form),
            TextOptions = table.Text(given),
        }));
    }

    private static PositionForm ParseForm(string name) =>
        CoordinateSystem.TryParse(name, out _) ? PositionForm.Projected(TableOptions.ParseProjection(name)) : PositionForm.Parse(name);
}
