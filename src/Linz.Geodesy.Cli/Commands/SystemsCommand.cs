using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal static class SystemsCommand
{
    public static Command Create(Terminal terminal)
    {
        var word = new Argument<string?>("WORD")
        {
            Description = "List only those whose name, title, datum or code has this.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<bool> json = Options.Json();
        return new Command(
            "systems", "List the coordinate systems and height datums, with their codes and areas.") { word, json }.Runs(given =>
        {
            string wanted = given.GetValue(word) ?? "";
            HeightDatum? named = HeightDatum.TryParse(wanted, out HeightDatum? parsed) ? parsed : null;
            CoordinateSystem[] systems = [.. CoordinateSystem.All.Where(system => Mentions(Cells(system), wanted))];
            HeightDatum[] heights = [.. HeightDatum.All.Where(datum => datum == named || Mentions(Cells(datum), wanted))];
            if (systems.Length + heights.Length == 0)
            {
                // Parsing says what is wrong, if the word is WGS84 or a system that is out of scope.
                systems = [CoordinateSystem.Parse(wanted)];
            }

            terminal.Print(given.GetValue(json) ? systems.ToJson(heights) : Table([.. systems.Select(Cells), .. heights.Select(Cells)]));
            return ExitCode.Done;
        });
    }

    private static string[] Cells(CoordinateSystem system) =>
        [system.Name, Code(system.EpsgCode), system.Datum.Name, system.Title, system.Area?.ToString() ?? "the world"];

    private static string[] Cells(HeightDatum datum) => [$"+{datum.Name}", Code(datum.EpsgCode), "", $"{datum.Title}, a height datum", ""];

    private static string Code(int? code) => code is null ? "" : Invariant($"EPSG:{code}");

    private static bool Mentions(string[] cells, string word) =>
        cells[..^1].Any(cell => cell.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static string Table(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(cells => cells[column].Length))];
        return string.Join(
            '\n', rows.Select(cells => string.Join("  ", cells.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd()));
    }
}
