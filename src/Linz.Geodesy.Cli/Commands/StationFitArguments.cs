using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The options that say how to fit, which <c>station fit</c> and <c>station postdict</c> share.</summary>
internal sealed class StationFitArguments
{
    private readonly Option<string[]> _start = new("--start")
    {
        Description = "Start from this model's terms: JSON, LINZ's XML or a GNS file. Repeat it for several stations.",
        HelpName = "MODEL",
    };

    private readonly Option<string[]> _events = new("--events")
    {
        Description = "Add the events in a CSV file, NGL's steps, SINEX discontinuities or GeoNet's antennas. It may be repeated.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _auto = new("--auto") { Description = "Search for steps, velocity changes, slow slip and decays." };

    private readonly Option<NoiseKind> _noise = Options.Choice(
        "--noise",
        "Power-law noise gives realistic errors. The default is white.",
        ("white", NoiseKind.White),
        ("power-law", NoiseKind.PowerLaw));

    private readonly Option<Epoch?> _until = Options.Epoch("--until", "Use no data after this epoch.");
    private readonly Option<bool> _equal = new("--equal-weights") { Description = "Ignore the standard errors in the series." };
    private readonly Option<bool> _keep = new("--keep-outliers") { Description = "Reject no days." };
    private readonly Option<double?> _sigmas = Options.Number("--outlier-sigmas", "N", "Reject days beyond N sigmas. The default is 5.");
    private readonly Option<bool> _dates = new("--solve-dates") { Description = "Solve for the dates of slow slip and velocity changes." };
    private readonly Option<bool> _refit = new("--refit") { Description = "Estimate the amplitudes of terms that the start holds whole." };

    public StationFitArguments(Command command) =>
        command.AddAll(_start, _events, _auto, _noise, _until, _equal, _keep, _sigmas, _dates, _refit);

    public string[] EventFiles(ParseResult given) => given.GetValue(_events) ?? [];

    public StationFitOptions Read(ParseResult given, Terminal terminal, TextOptions text)
    {
        var options = new StationFitOptions
        {
            StartModels = Array.ConvertAll(given.GetValue(_start) ?? [], terminal.ReadModel),
            Events =
                [.. EventFiles(given).SelectMany(path => terminal.Read(path, (file, name) => StationEventFile.Read(file, name, text)))],
            ChooseTerms = given.GetValue(_auto),
            Noise = given.GetValue(_noise),
            Until = given.GetValue(_until),
            EqualWeights = given.GetValue(_equal),
            SolveDates = given.GetValue(_dates),
            RefitAmplitudes = given.GetValue(_refit),
        };
        return options with { OutlierSigmas = given.GetValue(_keep) ? null : given.GetValue(_sigmas) ?? options.OutlierSigmas };
    }
}
