using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The arguments with which both network commands choose and correct their observations.</summary>
internal sealed class NetworkInputs
{
    private readonly Terminal _terminal;
    private readonly Argument<string[]> _paths;
    private readonly Option<string> _reference;
    private readonly PostSeismicOption _postSeismic;
    private readonly Func<ParseResult, TextOptions> _text;
    private TableInputs? _tables;

    private readonly Option<string> _offsets =
        Options.File("--offsets", "Known steps to subtract: a table of code, date, east, north and up in metres.");

    private readonly Option<CoseismicModel?> _coseismic =
        Options.Choice("--coseismic", "Subtract the report's models of the 2003 and 2004 earthquakes.", ("ponl-02", CoseismicModel.Ponl02));

    private readonly Option<ExcludedSpan[]?> _spans = Options.Repeated(
        "--leave-out", "FROM,UNTIL[,CODE...]", "Leave out a span of time, at all stations or at some. May be repeated.", ParseSpan);

    private readonly Option<string[]?> _codes = Options.Codes("--stations", "Use only these stations.");
    private readonly Option<double?> _scale = Options.Number("--scale", "FACTOR", "Multiply every covariance. The report uses 25.");
    private readonly Option<Epoch?> _epoch = Options.Epoch("--epoch", "Give the positions of stations with velocities at this epoch.");

    public NetworkInputs(Command command, Terminal terminal, Argument<string[]> paths, Option<string> reference)
    {
        (_terminal, _paths, _reference) = (terminal, paths, reference);
        paths.Arity = ArgumentArity.OneOrMore;
        command.Add(paths);
        command.AddAll(reference, _offsets, _coseismic, _spans, _codes, _scale, _epoch);
        _postSeismic = new PostSeismicOption(command);
        _text = command.AddTableOptions(terminal);
    }

    /// <summary>The codes of an option, or null for all stations if it was not given.</summary>
    public static string[]? Chosen(ParseResult given, Option<string[]?> codes) =>
        given.GetResult(codes) is null ? null : given.GetValue(codes);

    public string[] Paths(ParseResult given) => given.GetRequiredValue(_paths);

    /// <summary>Every file that may be read.</summary>
    public IEnumerable<string> Files(ParseResult given) =>
        Paths(given).SelectMany(NetworkFile.FilesRead).Concat([given.GetValue(_reference), given.GetValue(_offsets)]).OfType<string>();

    /// <summary>How to read the tables in folders of baselines.</summary>
    public TextOptions Text(ParseResult given) => Tables(given).For(FolderTables(given));

    public CoordinateSolution? Reference(ParseResult given)
    {
        CoordinateSolution[] stated = given.GetValue(_reference) is { } path
            ? [Tables(given).Read(path, MarkFile.ReadSolution)]
            : [];
        CoordinateSolution? reference = _postSeismic.Apply(given, _terminal, stated).FirstOrDefault();
        _terminal.Note(reference?.Projection is { } grid ? [$"The easting and northing of {reference.Name} are read as {grid}."] : []);
        _terminal.Warn(reference?.Warnings.Append(reference.MissingPostSeismicWarning()).OfType<string>() ?? []);
        return reference;
    }

    /// <summary>Warns of the options that the result shows to have had no effect.</summary>
    public void WarnOfUnused(ParseResult given, NetworkResult result)
    {
        if (result.UnusedOffsetCodes.Count > 0)
        {
            _terminal.Warn(
                $"{_offsets.Name} had no effect for codes that match no station: {string.Join(", ", result.UnusedOffsetCodes)}.");
        }

        _terminal.Warn(
            result.UnusedSpans.Select(span => $"{_spans.Name} had no effect from {span.From} to {span.Until}: nothing was observed."));
        if (!result.Solution.HasVelocities)
        {
            _terminal.WarnUnused(given, _epoch, "no station has a velocity");
        }
    }

    public T Apply<T>(ParseResult given, T options)
        where T : NetworkOptions => (T)((NetworkOptions)options with
        {
            Offsets = given.GetValue(_offsets) is { } path ? Tables(given).Read(path, StationOffsetFile.Read) : [],
            CoseismicModel = given.GetValue(_coseismic),
            ExcludedSpans = given.GetValue(_spans) ?? [],
            Codes = Chosen(given, _codes),
            CovarianceScale = given.GetValue(_scale) ?? options.CovarianceScale,
            Epoch = given.GetValue(_epoch),
        });

    private IEnumerable<string> FolderTables(ParseResult given) => Paths(given).Where(Directory.Exists).SelectMany(NetworkFile.FilesRead)
        .Where(path => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));

    private TableInputs Tables(ParseResult given) =>
        _tables ??= new(_terminal, _text(given), [given.GetValue(_reference), given.GetValue(_offsets), .. FolderTables(given)]);

    private static ExcludedSpan ParseSpan(string text) => Options.Split(text) is [string from, string until, .. var codes]
        ? new ExcludedSpan(Epoch.Parse(from), Epoch.Parse(until)) { Codes = codes is [] ? null : codes }
        : throw new FormatException($"Found '{text}'; expected two epochs and perhaps some codes, such as 2003-08-21,2003-11-01.");
}
