using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class NetworkCommand
{
    public static Command Create(Terminal terminal)
    {
        ArgumentNullException.ThrowIfNull(terminal);
        return new Command("network", "Turn daily GNSS solutions into coordinates and velocities.");
    }
}
