using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class VelocityCommand
{
    public static Command Create(Terminal terminal)
    {
        var strain = new Option<bool>("--strain") { Description = "Add the strain rate and spin." };
        var command = new Command("velocity", "Add a model's velocity to a table of positions.") { strain };
        (var model, var view, var table) = (new ModelOption(command, terminal), new ViewOptions(command), new TableOptions(command));
        return command.Runs(given => table.Run(given, terminal, new VelocityOperation(view.Apply(given, model.OpenVelocities(given)))
        {
            IncludesStrain = given.GetValue(strain),
            InputProjection = table.Projection(given),
            TextOptions = table.Text(given),
        }));
    }
}
