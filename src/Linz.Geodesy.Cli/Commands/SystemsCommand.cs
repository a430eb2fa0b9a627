using System.CommandLine;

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
            CoordinateSystem? named = CoordinateSystem.TryParse(wanted, out CoordinateSystem? parsed) ? parsed : null;
            Entry[] found =
            [
                .. CoordinateSystem.All.Select(
                    system => new Entry(system.Name, system.EpsgCode, system.Title, system.Datum.Name, system.Area))
                    .Concat(HeightDatum.All.Select(
                        datum => new Entry($"+{datum.Name}", datum.EpsgCode, $"{datum.Title}, a height datum", null, null)))
                    .Where(entry => entry.Cells[..^1].Any(cell => cell.Contains(wanted, StringComparison.OrdinalIgnoreCase))
                        || (HeightDatum.TryParse(wanted, out HeightDatum? height) && entry.Name == $"+{height}")),
            ];
            found = found.Length == 0 && named is not null
                ? [new(named.Name, named.EpsgCode, named.Title, named.Datum.Name, named.Area)]
                : found;
            if (found.Length == 0)
            {
                // Parsing says why, if the word is WGS84 or a system that is out of scope.
                CoordinateSystem.Parse(wanted);
            }

            int[] widths = [.. Enumerable.Range(0, 5).Select(column => found.Max(entry => entry.Cells[column].Length))];
            terminal.Deliver(
                string.Join('\n',
                    found.Select(entry => string.Join("  ", entry.Cells.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd())),
                !given.GetValue(json) ? null : writer => writer.Objects("systems", found, entry =>
                {
                    writer.WriteString("name", entry.Name);
                    writer.Number("epsg", entry.Code ?? double.NaN);
                    writer.WriteString("title", entry.Title);
                    writer.WriteString("datum", entry.Datum);
                    PlanJson.Area(writer, entry.Area);
                }));
            return ExitCode.Done;
        });
    }

    private sealed record Entry(string Name, int? Code, string Title, string? Datum, GeographicBounds? Area)
    {
        public string[] Cells { get; } =
        [
            Name, Code is null ? "" : Invariant($"EPSG:{Code}"), Datum ?? "", Title, Area?.ToString() ?? (Datum is null ? "" : "the world"),
        ];
    }
}
