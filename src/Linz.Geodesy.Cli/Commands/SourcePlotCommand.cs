using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Plots;

namespace Linz.Geodesy.Cli.Commands;

internal sealed class SourcePlotCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "A slip model as FSP, or a model from source fit." };
    private readonly Option<string> _event =
        new("--event") { Description = "Map this event of the model. Default: its slip deficit.", HelpName = "NAME" };

    private readonly Option<string> _displacements = SourceCommand.Displacements(), _velocities = SourceCommand.Velocities();
    private readonly Option<GeographicBounds?> _bounds = FieldCommand.Bounds("The area. Default: the source and the sites that it moves.");
    private readonly Option<string> _title = new("--title") { Description = "The heading.", HelpName = "TEXT" };
    private readonly Option<string> _output = Options.Output();
    private readonly Command _command = new("plot", "Map slip or slip deficit as SVG, with observed and modelled arrows.");
    private readonly Func<ParseResult, TextOptions> _text;
    private readonly Terminal _terminal;

    private SourcePlotCommand(Terminal terminal)
    {
        _command.Add(_file);
        _command.AddAll(_event, _displacements, _velocities, _bounds, _title, _output);
        (_terminal, _text) = (terminal, _command.Runs(Run).AddTableOptions(terminal));
    }

    public static Command Create(Terminal terminal) => new SourcePlotCommand(terminal)._command;

    // JSON starts with a brace, after any byte-order mark and white space.
    private static object ReadEither(Stream stream, string name)
    {
        var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        bytes.Position = 0;
        using var text = new StreamReader(bytes, leaveOpen: true);
        char[] head = new char[256];
        bool isJson = head.AsSpan(0, text.ReadBlock(head)).TrimStart().StartsWith('{');
        bytes.Position = 0;
        return isJson ? SourceModelFile.Read(bytes, name) : FspFile.Read(bytes, name);
    }

    private static DeformationSource Event(SourceModel model, string? name) =>
        model.Events.FirstOrDefault(each => each.Name == name)?.Source
        ?? throw new ArgumentException(model.Events.Count == 0
            ? "The model has no events."
            : $"--event must be one of: {string.Join(", ", model.Events.Select(each => $"'{each.Name}'"))}.");

    private ExitCode Run(ParseResult given)
    {
        SourceCommand.WarnIfMisnamed(_terminal, given.GetValue(_output), ".svg");
        var options = new MapOptions { Title = given.GetValue(_title), Bounds = given.GetValue(_bounds) };
        SvgPlot map = (_terminal.Read(given.GetRequiredValue(_file), ReadEither), given.GetValue(_event)) switch
        {
            (SourceModel { Blocks: { } blocks }, null) =>
                SourceMap.Locking(blocks, options with { Sites = Sites(given, _velocities, _displacements, SiteVelocityFile.Read) }),
            (SourceModel model, var name) => Displacements(Event(model, name)),
            (SlipModel slip, null) => Displacements(slip),
            _ => throw new ArgumentException("--event picks one event from a fitted model, and an FSP file is one already."),
        };
        _terminal.Write(given.GetValue(_output), map.WriteTo);
        return ExitCode.Done;

        SvgPlot Displacements(DeformationSource source) =>
            SourceMap.Displacements(source, Sites(given, _displacements, _velocities, SiteDisplacementFile.Read), options);
    }

    private IReadOnlyList<T> Sites<T>(
        ParseResult given, Option<string> wanted, Option<string> other, Func<Stream, string, TextOptions, IReadOnlyList<T>> read)
    {
        if (given.GetValue(other) is not null)
        {
            throw new ArgumentException("Slip goes with --displacements, and slip deficit with --velocities. --event picks an event.");
        }

        string? path = given.GetValue(wanted);
        foreach (Option option in _command.Options)
        {
            if (option.Name == "--date-order" || (path is null && option.Name is "--angles" or "--decimal-mark"))
            {
                _terminal.WarnUnused(given, option, path is null ? "no table is read" : "no dates are read");
            }
        }

        var tables = new TableInputs(_terminal, _text(given), path);
        return path is null ? [] : tables.Read(path, read);
    }
}
