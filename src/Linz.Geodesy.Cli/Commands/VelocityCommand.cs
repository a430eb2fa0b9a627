using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli.Commands;

internal static class VelocityCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<ReferenceFrame?> frame = Options.Frame("--frame", "The frame of the velocities. Default: the model's own.");
        Option<EulerPole?> pole = Options.Pole("A rotation to subtract instead.");
        var strain = new Option<bool>("--strain") { Description = "Add the strain rate and spin." };
        var command = new Command("velocity", "Add a model's velocity to a table of positions.") { frame, pole, strain };
        var model = new ModelOption(command, terminal);
        var table = new TableOptions(command);
        return command.Runs(given =>
        {
            VelocityField field = (given.GetValue(frame), given.GetValue(pole)) switch
            {
                ({ }, { }) => throw new GeodesyException("Give --frame or --pole, not both."),
                ({ } wanted, _) => model.OpenVelocities(given).InFrame(wanted),
                (_, { } rotation) => model.OpenVelocities(given).RelativeTo(rotation),
                _ => model.OpenVelocities(given),
            };
            return table.Run(given, terminal, new VelocityOperation(field)
            {
                IncludesStrain = given.GetValue(strain),
                InputProjection = table.Projection(given),
                OutputFormat = table.Format(given),
                TextOptions = table.Text(given),
            });
        });
    }
}
