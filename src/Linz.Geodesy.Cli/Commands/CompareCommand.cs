using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        (Option<string> output, Option<bool> json) = (Options.Output("Also write the differences to this CSV file."), Options.Json());
        var command = new Command("compare", "Give one set of coordinates minus another, in north, east and up.") { output, json };
        var sets = new MarkSetOptions(command, terminal, "FIRST", "SECOND");
        return command.Runs(given =>
        {
            terminal.Reserve(given.GetValue(output));
            CoordinateSolution[] marks = sets.Read(given, terminal, needsHeights: false);
            var comparison = CoordinateComparison.Between(marks[0], marks[1], sets.Exclude(given), sets.Epoch(given));
            terminal.Note(comparison.Notes, comparison.Warnings);
            sets.WarnIfUndated(given, terminal, marks);
            if (Terminal.IsStandardOutput(given.GetValue(output)))
            {
                terminal.WarnUnused(given, json, "the table takes standard output");
            }

            terminal.Deliver(
                comparison,
                given.GetValue(json) ? comparison.ToJson() : null,
                given.GetValue(output),
                stream => ResultTable.Write(stream, comparison.Differences),
                sets.Paths(given));
            return ExitCode.Done;
        });
    }
}
