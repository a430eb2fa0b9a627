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

    private readonly Option<bool> _plain = new("--no-short-memory") { Description = "Fit only white noise beside the power law." };

    private readonly Option<ExcludedPeriod[]?> _exclude = Options.Repeated(
        "--exclude", "[CODE=]FIRST..LAST", "Leave out these days, and record that in the model. It may be repeated.", Period);

    private readonly Option<Epoch?> _until = Options.Epoch("--until", "Use no data after this epoch.");
    private readonly Option<bool> _equal = new("--equal-weights") { Description = "Weigh all days alike, even noisy ones." };
    private readonly Option<bool> _keep = new("--keep-outliers") { Description = "Reject no days." };
    private readonly Option<double?> _sigmas = Options.Number("--outlier-sigmas", "N", "Reject days beyond N sigmas. The default is 5.");
    private readonly Option<bool> _dates = new("--solve-dates") { Description = "Solve for the dates of slow slip and velocity changes." };
    private readonly Option<bool> _refit = new("--refit") { Description = "Estimate the amplitudes of terms that the start holds whole." };

    public StationFitArguments(Command command) =>
        command.AddAll(_start, _events, _auto, _noise, _plain, _exclude, _until, _equal, _keep, _sigmas, _dates, _refit);

    /// <summary>Warns of a period that is for none of the stations.</summary>
    public static void WarnOfStrays(Terminal terminal, StationFitOptions options, IReadOnlyList<StationSeries> series) => terminal.Warn(
        from period in options.ExcludedPeriods
        where period.Code is not null && !series.Any(station => Mark.CodeComparer.Equals(station.Code, period.Code))
        select $"--exclude had no effect: none of the series is {period.Code}.");

    public string[] StartFiles(ParseResult given) => given.GetValue(_start) ?? [];

    public string[] EventFiles(ParseResult given) => given.GetValue(_events) ?? [];

    public StationFitOptions Read(ParseResult given, Terminal terminal, TableInputs tables)
    {
        var options = new StationFitOptions
        {
            StartModels = Array.ConvertAll(StartFiles(given), terminal.ReadModel),
            Events = [.. EventFiles(given).SelectMany(path => tables.Read(path, StationEventFile.Read))],
            ChooseTerms = given.GetValue(_auto),
            Noise = given.GetValue(_noise),
            AllowShortMemory = !given.GetValue(_plain),
            ExcludedPeriods = given.GetValue(_exclude) ?? [],
            Until = given.GetValue(_until),
            EqualWeights = given.GetValue(_equal),
            SolveDates = given.GetValue(_dates),
            RefitAmplitudes = given.GetValue(_refit),
        };
        if (options.Noise == NoiseKind.White)
        {
            terminal.WarnUnused(given, _plain, "it needs --noise power-law");
        }

        if (given.GetValue(_keep))
        {
            terminal.WarnUnused(given, _sigmas, "--keep-outliers rejects no days");
        }

        return options with { OutlierSigmas = given.GetValue(_keep) ? null : given.GetValue(_sigmas) ?? options.OutlierSigmas };
    }

    private static ExcludedPeriod Period(string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        return parts[^1].Split(["..", ","], StringSplitOptions.TrimEntries) is { Length: 1 or 2 } ends && !parts.Concat(ends).Contains("")
            ? new ExcludedPeriod(Epoch.Parse(ends[0]), Epoch.Parse(ends[^1])) { Code = parts.Length > 1 ? parts[0] : null }
            : throw new FormatException($"Found '{text}'; expected a date, or two such as 2016-01-09..2016-04-11.");
    }
}
