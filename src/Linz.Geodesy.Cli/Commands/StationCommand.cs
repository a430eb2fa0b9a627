using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The <c>station</c> command, and what its subcommands share.</summary>
internal static class StationCommand
{
    public static Command Create(Terminal terminal) => new("station", "Fit and predict the positions of continuous GNSS stations.")
    {
        StationFitCommand.Create(terminal),
        StationPredictCommand.Create(terminal),
        StationPostdictCommand.Create(terminal),
        StationConvertCommand.Create(terminal),
    };

    public static Argument<string[]> SeriesArgument() => new("SERIES")
    {
        Description = "Files or folders of solutions: CSV, tenv, tenv3, txyz2, pos, series, neu, mom or SINEX. - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>Gives a station's warnings, or what its reader inferred or passed over.</summary>
    public static void Warn(this Terminal terminal, string code, IEnumerable<string> warnings) =>
        terminal.Warn(warnings.Select(warning => $"{code}: {warning}."));

    public static StationModel ReadModel(this Terminal terminal, string path) =>
        path == "-" ? terminal.Read(path, StationModelFile.Read) : StationModelFile.Read(path);

    public static void WriteModel(this Terminal terminal, string? path, StationModel model) =>
        terminal.Write(path, stream => StationModelFile.Write(stream, model, StationModelFile.FormatOf(path ?? "")));

    public static void Note(this Terminal terminal, IEnumerable<StationFailure> failures)
    {
        foreach (StationFailure failure in failures)
        {
            terminal.Note($"error: {failure.Message}");
        }
    }

    /// <summary>Does one station's share of a job. If that fails, it is reported and added to the failures.</summary>
    public static void Try(this Terminal terminal, string code, List<StationFailure> failures, Action job)
    {
        try
        {
            job();
        }
        catch (Exception fault) when (fault is GeodesyException or IOException or UnauthorizedAccessException)
        {
            failures.Add(new StationFailure(code, fault.Message));
            terminal.Note(failures[^1..]);
        }
    }
}
