using System.CommandLine;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli.Commands;

internal static class SystemsCommand
{
    public static Command Create(Terminal terminal) => new Command("systems", "List the coordinate systems.").Runs(_ =>
    {
        terminal.Print(string.Join('\n', ReferenceFrame.All.Select(frame => Invariant($"{frame}  EPSG:{frame.EpsgCode}"))));
        terminal.Print(string.Join('\n', Projection.All.Select(grid => Invariant($"{grid}  EPSG:{grid.EpsgCode}"))));
        return ExitCode.Done;
    });
}
