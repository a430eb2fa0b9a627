using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Plots;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

internal sealed class StationFitCommand
{
    private const string CodeMark = "{code}";

    private readonly Terminal _terminal;
    private readonly Argument<string[]> _paths = StationCommand.SeriesArgument();

    private readonly Option<string> _output = Options.Output(
        $"Write the model: LINZ's XML if the name ends in .xml, or else JSON. For many stations, a folder or a name with {CodeMark}.");

    // In a folder, each kind of plot has its own ending.
    private readonly (Option<string> Option, string Ending, Func<StationFit, SvgPlot> Draw)[] _plots =
    [
        (PlotOption("--plot", "Plot data, model and residuals. It is named as -o is."), ".svg", StationPlot.Draw),
        (PlotOption("--plot-detrended", "The same plot, less the present velocity."), "-detrended.svg", StationPlot.DrawDetrended),
        (PlotOption("--plot-spectrum", "Plot the residuals' spectrum and the fitted noise."), "-spectrum.svg", SpectrumPlot.Draw),
    ];

    private readonly Option<string> _residuals =
        new("--residuals") { Description = "Write the residuals of all stations.", HelpName = "CSV" };

    private readonly Option<string> _commonMode = new("--common-mode")
    {
        Description = "Remove the signal that the stations share before fitting, and write it here.",
        HelpName = "CSV",
    };

    private readonly Option<ReferenceFrame?> _frame =
        Options.Frame("--series-frame", "The frame that the series are in. Nothing is transformed.");
    private readonly Option<bool> _json = Options.Json();
    private readonly Command _command = new("fit", "Fit a model to each station's daily solutions.");
    private readonly StationFitArguments _fitting;
    private readonly StationSeriesArguments _reading;

    private StationFitCommand(Terminal terminal)
    {
        _terminal = terminal;
        _command.Add(_paths);
        _command.AddAll([_output, .. _plots.Select(plot => plot.Option)]);
        _fitting = new StationFitArguments(_command);
        _command.AddAll(_residuals, _commonMode, _frame, _json);
        _reading = new StationSeriesArguments(_command, terminal);
        _command.Runs(Run);
    }

    public static Command Create(Terminal terminal) => new StationFitCommand(terminal)._command;

    private static Option<string> PlotOption(string name, string description) => new(name) { Description = description, HelpName = "SVG" };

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

    private ExitCode Run(ParseResult given)
    {
        string[] paths = given.GetRequiredValue(_paths), inputs = [.. paths, .. _fitting.EventFiles(given)];
        (string? modelPath, string? residualPath) = (given.GetValue(_output), given.GetValue(_residuals));
        string? commonPath = given.GetValue(_commonMode);
        string?[] outputs = [.. _plots.Select(plot => given.GetValue(plot.Option)).Prepend(modelPath).Distinct(), residualPath, commonPath];
        Terminal.RefuseOverwrites(inputs, outputs);

        // A model may replace the one that it started from, and nothing else may.
        Terminal.RefuseOverwrites(_fitting.StartFiles(given), outputs.Skip(1));
        bool isPrinted = !outputs.Any(Terminal.IsStandardOutput);
        if (!isPrinted)
        {
            _terminal.WarnUnused(given, _json, "a file takes standard output");
        }

        TableInputs tables = _reading.Tables(given, paths, _fitting.EventFiles(given));
        StationFitOptions options = _fitting.Read(given, _terminal, tables) with
        {
            AllowLogarithmicDecay = StationModelFile.FormatOf(modelPath ?? "") == StationModelFormat.Json,
        };
        StationSeriesSet read = _reading.Read(given, tables, paths);
        StationSeries[] series = [.. read.Series.Select(station => InFrame(station, given.GetValue(_frame)))];
        if (series.Length == 0)
        {
            return ExitCode.NothingUsable;
        }

        StationFitArguments.WarnOfStrays(_terminal, options, series);
        Action<StationFit> save = Saver(given, inputs, isOne: series.Length == 1);
        StationFitSet set = commonPath is null
            ? StationFitter.FitAll(series, options, _terminal, _terminal.Cancellation)
            : StationFitter.FitAllWithoutCommonMode(series, options, _terminal, _terminal.Cancellation);
        _terminal.Note(set.Failures);
        if (set.Fits.Count == 0)
        {
            return ExitCode.NothingUsable;
        }

        Remark(set, isInSummary: isPrinted && (series.Length == 1 || given.GetValue(_json)));
        List<StationFailure> failures = [.. read.Failures, .. set.Failures];
        foreach (StationFit fit in set.Fits)
        {
            _terminal.Try(fit.Model.Code, failures, () => save(fit));
        }

        WriteSeries(residualPath, set.Fits.Select(fit => fit.Residuals));
        WriteSeries(commonPath, set.CommonMode is { } common ? [common.Series] : []);
        if (isPrinted)
        {
            Print(set, failures, series.Length == 1, given.GetValue(_json));
        }

        return Terminal.Outcome(series.Length + read.Failures.Count, failures.Count);
    }

    private StationSeries InFrame(StationSeries series, ReferenceFrame? stated)
    {
        if (stated is not null && series.Frame is { } own && own != stated)
        {
            _terminal.Warn($"{series.Code}: its file says {own}, and {_frame.Name} calls it {stated}. Nothing is transformed.");
        }

        return series with { Frame = stated ?? series.Frame };
    }

    /// <summary>What writes a station's model and plots. It is made before the work, so that a bad name costs no time.</summary>
    private Action<StationFit> Saver(ParseResult given, string[] inputs, bool isOne)
    {
        Func<string, string>? modelName = Namer(given.GetValue(_output), ".json", isOne);
        Func<string, string>?[] plotNames = Array.ConvertAll(_plots, plot => Namer(given.GetValue(plot.Option), plot.Ending, isOne));
        return fit =>
        {
            string? modelPath = modelName?.Invoke(fit.Model.Code);
            string?[] plotPaths = Array.ConvertAll(plotNames, name => name?.Invoke(fit.Model.Code));
            Terminal.RefuseOverwrites(inputs, [modelPath, .. plotPaths]);
            if (modelPath is not null)
            {
                _terminal.WriteModel(modelPath, fit.Model);
            }

            foreach ((int index, string? path) in plotPaths.Index().Where(plot => plot.Item is not null))
            {
                _terminal.Write(path, _plots[index].Draw(fit).WriteTo);
            }
        };
    }

    // A table of several stations has no room for what each fit left out or down-weighted.
    private void Remark(StationFitSet set, bool isInSummary)
    {
        foreach (StationFit fit in set.Fits)
        {
            object[] notes = isInSummary ? [] : [.. fit.Decisions.Where(decision => !decision.IsAdded), .. fit.NoisySpells, .. fit.Notes];
            _terminal.Note(notes.Select(note => $"note: {fit.Model.Code}: {note}."));
            _terminal.Warn(fit.Model.Code, fit.Warnings);
        }
    }

    private void WriteSeries(string? path, IEnumerable<StationSeries> series)
    {
        if (path is not null)
        {
            _terminal.Write(path, stream => StationSeriesFile.Write(stream, series));
        }
    }

    private void Print(StationFitSet set, List<StationFailure> failures, bool isOne, bool asJson)
    {
        if (isOne)
        {
            _terminal.Print(asJson ? set.Fits[0].ToJson(failures) : set.Fits[0]);
        }
        else
        {
            _terminal.Print(asJson ? set.ToJson(failures.Except(set.Failures)) : set);
        }
    }
}
