using System.CommandLine;
using System.Globalization;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

internal static class StationPostdictCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = StationCommand.SeriesArgument();
        Option<int[]?> leads = Options.Parsed("--lead", "DAYS[,DAYS...]", "How far ahead to predict. The default is 1,7,30.", Leads);
        Option<Epoch?> from = Options.Epoch("--from", "The first cut-off. The default is five years before the end, or halfway.");
        Option<int?> every = Options.Parsed<int?>("--every", "DAYS", "The days between cut-offs. The default is 5.", text => Days(text));
        Option<double?> history = Options.Number("--history", "YEARS", "The years fitted before each cut-off. The default is 10.");
        Option<bool> json = Options.Json();
        var command =
            new Command("postdict", "Compare the prediction methods on recorded data.") { paths, leads, from, every, history, json };
        var fitting = new StationFitArguments(command);
        var reading = new StationSeriesArguments(command, terminal);
        return command.Runs(given =>
        {
            TableInputs tables = reading.Tables(given, given.GetRequiredValue(paths), fitting.EventFiles(given));
            var options = new PostdictionOptions { Fit = fitting.Read(given, terminal, tables), From = given.GetValue(from) };
            options = options with
            {
                LeadDays = given.GetValue(leads) is { Length: > 0 } days ? days : options.LeadDays,
                EveryDays = given.GetValue(every) ?? options.EveryDays,
                HistoryYears = given.GetValue(history) ?? options.HistoryYears,
            };
            StationSeriesSet read = reading.Read(given, tables, given.GetRequiredValue(paths));
            (IReadOnlyList<StationSeries> series, IReadOnlyList<StationFailure> unread) = (read.Series, read.Failures);
            StationFitArguments.WarnOfStrays(terminal, options.Fit, series);
            foreach (StationSeries station in series)
            {
                terminal.Warn(station.Code, station.Notes);
            }

            var result = Postdiction.Run(series, options, terminal, terminal.Cancellation);
            terminal.Note(result.Failures);
            if (result.Overall.Count == 0)
            {
                return ExitCode.NothingUsable;
            }

            terminal.Print(given.GetValue(json) ? result.ToJson(unread) : result);
            return Terminal.Outcome(series.Count + unread.Count, result.Failures.Count + unread.Count);
        });
    }

    private static int[] Leads(string list) => Array.ConvertAll(Options.Split(list), Days);

    private static int Days(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int days) && days > 0
        ? days
        : throw new FormatException($"Found '{text}'; expected a whole number of days above zero.");
}
