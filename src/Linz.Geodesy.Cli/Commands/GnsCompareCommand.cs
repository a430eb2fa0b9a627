using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Legacy;

namespace Linz.Geodesy.Cli.Commands;

internal static class GnsCompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = "Holds solution.gns, lat_long.dat, answers.txt and velocity.out." };
        var model = new Option<string>("--model") { Description = "The solution.gns, if the folder has none.", HelpName = "FILE" };
        Option<EulerPole?> pole = Options.Pole("The pole that was typed, if there is no answers.txt.");
        Option<bool> json = Options.Json();
        return new Command(
            "gns-compare", "Check a run of the Fortran program. Exit 0: they agree. 1: they differ.") { folder, model, pole, json }
            .Runs(given =>
            {
                var result = GnsComparison.Run(
                    given.GetRequiredValue(folder),
                    given.GetValue(model) is { } path ? SolutionGnsFile.Read(path) : null,
                    given.GetValue(pole));
                terminal.Print(given.GetValue(json) ? result.ToJson() : result);
                return result.Agrees ? ExitCode.Done : ExitCode.SomeFailed;
            });
    }
}
