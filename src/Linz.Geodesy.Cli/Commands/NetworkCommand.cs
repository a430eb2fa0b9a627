using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class NetworkCommand
{
    public static Command Create(Terminal terminal) => new("network", "Turn daily GNSS solutions into coordinates and velocities.")
    {
        NetworkAdjustCommand.Create(terminal),
        NetworkVelocitiesCommand.Create(terminal),
    };
}
