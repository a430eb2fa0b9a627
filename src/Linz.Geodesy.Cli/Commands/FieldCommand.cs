using System.CommandLine;

namespace Linz.Geodesy.Cli.Commands;

internal static class FieldCommand
{
    public static Command Create(Terminal terminal)
    {
        ArgumentNullException.ThrowIfNull(terminal);
        return new Command("field", "Fit, export and map velocity fields.");
    }
}
