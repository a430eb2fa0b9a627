using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Plots;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

internal static class StationFitCommand
{
    private const string CodeMark = "{code}";

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths = StationCommand.SeriesArgument();
        Option<string> output = Options.Output(
            $"Write the model: LINZ's XML if the name ends in .xml, or else JSON. For many stations, a folder or a name with {CodeMark}.");
        Option<string> plot = new("--plot") { Description = "Plot data, model and residuals. It is named as -o is.", HelpName = "SVG" };
        Option<string> residuals = new("--residuals") { Description = "Write the residuals of all stations.", HelpName = "CSV" };
        Option<string> commonMode = new("--common-mode")
        {
            Description = "Remove the signal that the stations share before fitting, and write it here.",
            HelpName = "CSV",
        };
        Option<ReferenceFrame?> frame = Options.Frame("--series-frame", "The frame that the series are in. Nothing is transformed.");
        Option<bool> json = Options.Json();
        var command = new Command("fit", "Fit a model to each station's daily solutions.") { paths, output, plot };
        var fitting = new StationFitArguments(command);
        command.AddAll(residuals, commonMode, frame, json);
        Func<ParseResult, TextOptions> text = command.AddTextOptions();
        return command.Runs(given =>
        {
            string[] inputs = [.. given.GetRequiredValue(paths), .. fitting.EventFiles(given)];
            (string? modelPath, string? plotPath) = (given.GetValue(output), given.GetValue(plot));
            (string? residualPath, string? commonPath) = (given.GetValue(residuals), given.GetValue(commonMode));
            Terminal.RefuseOverwrites(inputs, modelPath, plotPath == modelPath ? null : plotPath, residualPath, commonPath);
            StationFitOptions options = fitting.Read(given, terminal, text(given)) with
            {
                AllowLogarithmicDecay = StationModelFile.FormatOf(modelPath ?? "") == StationModelFormat.Json,
            };
            (IReadOnlyList<StationSeries> series, IReadOnlyList<StationFailure> unread) =
                terminal.ReadSeries(given.GetRequiredValue(paths), text(given));
            if (series.Count == 0)
            {
                return ExitCode.NothingUsable;
            }

            series = [.. series.Select(station => station with { Frame = given.GetValue(frame) ?? station.Frame })];
            bool isOne = series.Count == 1;
            Func<string, string>? modelName = Namer(modelPath, ".json", isOne), plotName = Namer(plotPath, ".svg", isOne);

            StationFitSet set = commonPath is null
                ? StationFitter.FitAll(series, options, terminal, terminal.Cancellation)
                : StationFitter.FitAllWithoutCommonMode(series, options, terminal, terminal.Cancellation);
            terminal.Note(set.Failures);
            if (set.Fits.Count == 0)
            {
                return ExitCode.NothingUsable;
            }

            List<StationFailure> unwritten = [];
            foreach (StationFit fit in set.Fits)
            {
                terminal.Try(fit.Model.Code, unwritten, () => Save(terminal, fit, modelName, plotName, inputs));
            }

            WriteSeries(terminal, residualPath, set.Fits.Select(fit => fit.Residuals));
            WriteSeries(terminal, commonPath, set.CommonMode is { } common ? [common.Series] : []);
            StationFailure[] failures = [.. unread, .. set.Failures, .. unwritten];
            if (!new[] { modelPath, plotPath, residualPath, commonPath }.Contains("-"))
            {
                Print(terminal, set, failures, isOne, given.GetValue(json));
            }

            return Terminal.Outcome(series.Count + unread.Count, failures.Length);
        });
    }

    /// <summary>Gives each station's file a name. A code comes from a file, so it may hold anything.</summary>
    private static Func<string, string>? Namer(string? path, string extension, bool isOne)
    {
        if (path is null)
        {
            return null;
        }

        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path)
            || (!isOne && path != "-" && !Path.HasExtension(path) && !HasMark()))
        {
            Directory.CreateDirectory(path);
            path = Path.Join(path, CodeMark + extension);
        }

        return isOne || HasMark()
            ? code => path.Replace(CodeMark, string.Concat(code.Select(Escape)), StringComparison.Ordinal)
            : throw new ArgumentException($"{path} can take only one station. Give a folder, or a name with {CodeMark} in it.");

        bool HasMark() => path.Contains(CodeMark, StringComparison.Ordinal);

        static string Escape(char c) => char.IsLetterOrDigit(c) || c is '-' or '_' or ' ' ? $"{c}" : Invariant($"%{(int)c:X2}");
    }

    private static void Save(
        Terminal terminal, StationFit fit, Func<string, string>? modelName, Func<string, string>? plotName, string[] inputs)
    {
        (string code, string? modelPath, string? plotPath) =
            (fit.Model.Code, modelName?.Invoke(fit.Model.Code), plotName?.Invoke(fit.Model.Code));
        foreach (string warning in fit.Warnings)
        {
            terminal.Note($"warning: {code}: {warning}.");
        }

        Terminal.RefuseOverwrites(inputs, modelPath, plotPath);
        if (modelPath is not null)
        {
            terminal.WriteModel(modelPath, fit.Model);
        }

        if (plotPath is not null)
        {
            terminal.Write(plotPath, StationPlot.Draw(fit).WriteTo);
        }
    }

    private static void WriteSeries(Terminal terminal, string? path, IEnumerable<StationSeries> series)
    {
        if (path is not null)
        {
            terminal.Write(path, stream => StationSeriesFile.Write(stream, series));
        }
    }

    private static void Print(Terminal terminal, StationFitSet set, StationFailure[] failures, bool isOne, bool asJson)
    {
        if (!asJson)
        {
            terminal.Print(isOne ? set.Fits[0] : set);
            return;
        }

        terminal.PrintJson(json =>
        {
            if (isOne)
            {
                json.Fit(set.Fits[0]);
            }
            else
            {
                json.Objects("stations", set.Fits, json.Fit);
            }

            json.Failures(failures);
        });
    }
}
