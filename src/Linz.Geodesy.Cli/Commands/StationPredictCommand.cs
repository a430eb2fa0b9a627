using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

internal static class StationPredictCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> paths =
            new("MODEL") { Description = "Station models: JSON, LINZ's XML or GNS files.", Arity = ArgumentArity.OneOrMore };
        Option<Epoch[]?> epochs = Options.Parsed("--epoch", "E[,E...]", "The epochs to predict.", Epochs).Required();
        Option<ReferenceFrame?> frame = Options.Frame("--frame", "The frame wanted. The default is each model's own.");
        Option<ReferenceFrame?> modelFrame = StationConvertCommand.ModelFrame();
        Option<string[]> series = new("--series")
        {
            Description = "Forecast: add the recent residual of the series in this file or folder. It may be repeated.",
            HelpName = "SERIES",
        };
        Option<string> commonMode = new("--common-mode") { Description = "Add back the signal that the fit removed.", HelpName = "CSV" };
        Option<string> output = Options.Output();
        var command = new Command("predict", "Say where stations are at given epochs.") { paths };
        command.AddAll(epochs, frame, modelFrame, series, commonMode, output);
        var deformation = new ModelOption(command, terminal, "The deformation model for --frame NZGD2000. Default: the installed one.");
        var reading = new StationSeriesArguments(command, terminal);
        return command.Runs(given =>
        {
            string[] modelPaths = given.GetRequiredValue(paths), seriesPaths = given.GetValue(series) ?? [];
            Terminal.RefuseOverwrites([.. modelPaths, .. seriesPaths, given.GetValue(commonMode) ?? "-"], given.GetValue(output));
            TableInputs tables = reading.Tables(given, seriesPaths);
            StationSeriesSet recent = reading.Read(given, tables, seriesPaths);
            foreach (StationSeries station in recent.Series)
            {
                terminal.Warn(station.Code, station.Notes);
            }

            CommonMode? common = given.GetValue(commonMode) is { } saved ? ReadCommonMode(saved, tables) : null;
            (List<StationForecast> stations, List<StationFailure> failures) = ([], [.. recent.Failures]);
            foreach (string path in modelPaths)
            {
                terminal.Try(path, failures, () =>
                {
                    StationModel model = terminal.ReadModel(path);
                    model = given.GetValue(modelFrame) is { } stated ? model with { Frame = stated } : model;
                    stations.Add(new StationForecast(model, seriesPaths.Length == 0 ? null : SeriesOf(model, recent.Series), common));
                });
            }

            if (stations.Count == 0)
            {
                return ExitCode.NothingUsable;
            }

            Remark(terminal, [.. stations.Select(station => station.Model)]);
            Epoch[] when = given.GetRequiredValue(epochs)!;
            ReferenceFrame? wanted = given.GetValue(frame);
            DeformationModel? datum = stations.Any(station => NeedsModel(station.Model.Frame, wanted))
                ? deformation.Choice(given).OpenModel(null)
                : null;
            if (datum is null && deformation.IsGiven(given))
            {
                string flag = deformation.Path(given) is null ? "--model-version" : "--model";
                terminal.Warn($"{flag} had no effect: no station is taken to or from NZGD2000.");
            }

            int failed = 0;
            terminal.Write(given.GetValue(output), stream => failed = StationPredictionFile.Write(stream, stations, when, wanted, datum));
            if (failed > 0)
            {
                terminal.Note(Invariant($"error: {failed} row(s) failed; the status column says why."));
            }

            return Terminal.Outcome((stations.Count * when.Length) + failures.Count, failed + failures.Count);
        });
    }

    private static bool NeedsModel(ReferenceFrame? from, ReferenceFrame? to) =>
        from is not null && to is not null && (from == ReferenceFrame.Nzgd2000) != (to == ReferenceFrame.Nzgd2000);

    private static Epoch[] Epochs(string list) => Options.Split(list) is { Length: > 0 } texts
        ? Array.ConvertAll(texts, text => Epoch.Parse(text))
        : throw new FormatException("Found nothing; expected an epoch.");

    private static CommonMode ReadCommonMode(string path, TableInputs tables) => tables.Read(path, StationSeriesFile.Read) is [var only]
        ? new CommonMode(only)
        : throw new GeodesyException($"{path} holds several stations, so it is not a common mode.");

    private static StationSeries SeriesOf(StationModel model, IReadOnlyList<StationSeries> series) =>
        series.FirstOrDefault(station => Mark.CodeComparer.Equals(station.Code, model.Code))
        ?? throw new GeodesyException($"{model.Code}: none of the series has this code.");

    private static void Remark(Terminal terminal, StationModel[] models)
    {
        if (Array.Find(models, model => model.IsFrameAssumed) is { } assumed)
        {
            terminal.Note($"note: LINZ's XML names no frame, and is taken to be {assumed.Frame}. Use --model-frame to state another.");
        }

        foreach (StationModel model in models.Where(model => model.Origin is null || model.Axes.Count < 3))
        {
            terminal.Note($"note: {model.Code} lacks an origin or an axis, so only its displacements are given.");
        }
    }
}
