using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The options that say how to read series, which every <c>station</c> command that reads them shares.</summary>
internal sealed class StationSeriesArguments
{
    private readonly Option<SeriesUnit> _unit = Options.Choice(
        "--unit",
        "The unit of displacements whose file states none.",
        ("mm", SeriesUnit.Millimetres),
        ("cm", SeriesUnit.Centimetres),
        ("m", SeriesUnit.Metres));

    private readonly Option<IReadOnlyList<StationAxis>?> _axisOrder = Options.Parsed(
        "--axis-order", "AXES", "The axes of a file of bare numbers, such as neu, enu or u.", AxisOrder);

    private readonly Option<ColumnMap?> _columns = Options.Parsed(
        "--columns",
        "ROLES",
        "What the columns mean: date=Day,up=Vertical; or date,east,north,up,- for a file with no header.",
        ColumnMap.Parse);

    private readonly Terminal _terminal;
    private readonly Func<ParseResult, TextOptions> _text;

    public StationSeriesArguments(Command command, Terminal terminal)
    {
        command.AddAll(_unit, _axisOrder, _columns);
        (_terminal, _text) = (terminal, command.AddTextOptions());
    }

    /// <summary>The command's series and other tables. <c>--columns</c> goes to those that it fits.</summary>
    public TableInputs Tables(ParseResult given, string[] seriesPaths, params string[] otherPaths) => new(
        _terminal,
        _text(given) with { Columns = given.GetValue(_columns), OnNote = _terminal.Note },
        [.. seriesPaths.SelectMany(StationSeriesFile.FilesAt), .. otherPaths]);

    /// <summary>Reads series, and reports the files that cannot be read.</summary>
    public StationSeriesSet Read(ParseResult given, TableInputs tables, string[] paths)
    {
        foreach (Option option in paths.Length == 0 ? [_unit, _axisOrder] : (Option[])[])
        {
            _terminal.WarnUnused(given, option, "no series is read");
        }

        var reader = new StationSeriesReader { Unit = given.GetValue(_unit), AxisOrder = given.GetValue(_axisOrder) ?? [] };
        var set = StationSeriesFile.Gather(paths, ReadFile, _terminal, _terminal.Cancellation);
        _terminal.Note(set.Failures);
        return set;

        IEnumerable<StationSeries> ReadFile(string path) =>
            tables.Read(path, (stream, name, text) => (reader with { Text = text }).Read(stream, name));
    }

    private static IReadOnlyList<StationAxis> AxisOrder(string text)
    {
        int[] axes =
            [.. text.ToLowerInvariant().Where(letter => letter != ',').Select(letter => "enu".IndexOf(letter, StringComparison.Ordinal))];
        return axes.Length > 0 && !axes.Contains(-1)
            ? new StationSeriesReader { AxisOrder = Array.ConvertAll(axes, axis => (StationAxis)axis) }.AxisOrder
            : throw new FormatException($"Found '{text}'; expected some of the letters e, n and u.");
    }
}
