using System.CommandLine;
using Linz.Geodesy.Legacy;

namespace Linz.Geodesy.Cli.Commands;

internal static class GnsVelocityCommand
{
    public static Command Create(Terminal terminal)
    {
        var arguments = new Argument<string[]>("ARGUMENTS")
        {
            Description = "None for the original program, or MODEL POINTS OUT [LAT LON RATE [MISSING]] for LINZ's variant.",
        };
        var early =
            new Option<bool>("--early-layout") { Description = "Write the columns of the earlier build that made LINZ's check file." };
        return new Command("gns-velocity", "Stand in for the Fortran program gns_velocity.") { arguments, early }.Runs(given =>
        {
            using var answers = new StreamReader(terminal.Input, leaveOpen: true);
            using var console = new StreamWriter(terminal.Prompts, leaveOpen: true);
            var variant = new GnsVelocityLinz { Layout = given.GetValue(early) ? GnsLayout.EarlyLinz : GnsLayout.Linz };
            if (given.GetValue(arguments) is not [_, _, var target, ..] || target.StartsWith("csv:", StringComparison.Ordinal))
            {
                terminal.WarnUnused(given, early, "it is a layout of the text output of LINZ's variant");
            }

            GnsVelocitySummary? summary = given.GetValue(arguments) is [_, ..] words
                ? variant.RunWith(words, console, Save)
                : GnsVelocity.RunWith(terminal.WorkingFolder, answers, console, Save);
            if (summary?.UnreadLines > 0)
            {
                terminal.Warn(Invariant($"{summary.UnreadLines} lines after the stated number of points were not read."));
            }

            // As in the Fortran, a point outside the grid is no failure: scripts around it expect 0.
            return ExitCode.Done;

            // To the Fortran, "-" is a file's name like any other.
            void Save(string path, Action<Stream> write)
            {
                console.Flush();
                terminal.Write(path == "-" ? "./-" : path, write);
            }
        });
    }
}
