using System.CommandLine;
using System.Text.Json;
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
                terminal.Deliver(result, given.GetValue(json) ? writer => Write(writer, result) : null);
                return result.Agrees ? ExitCode.Done : ExitCode.SomeFailed;
            });
    }

    private static void Write(Utf8JsonWriter json, GnsComparison result)
    {
        json.WriteBoolean("agrees", result.Agrees);
        json.WriteNumber("compared", result.Compared);
        json.Number("largest_mm_yr", result.LargestDifferenceMillimetresPerYear);
        json.WriteNumber("largest_at", result.LargestDifferenceIndex);
        json.Number("largest_corr", result.LargestCorrelationDifference);
        json.Numbers("only_fortran", result.FoundOnlyByFortran.Select(index => (double)index));
        json.Numbers("only_port", result.FoundOnlyByPort.Select(index => (double)index));
    }
}
