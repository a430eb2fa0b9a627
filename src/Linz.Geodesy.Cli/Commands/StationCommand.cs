using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class StationCommand
{
    public static Command Create(Terminal terminal)
    {
        ArgumentNullException.ThrowIfNull(terminal);
        return new Command("station", "Fit and predict the positions of continuous GNSS stations.");
    }
}
