using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>The two sets of marks that a command matches by code.</summary>
internal sealed class MarkSetOptions
{
    private readonly Argument<string>[] _files;
    private readonly Option<string[]?> _exclude = Options.Codes("--exclude", "Marks to leave out.");
    private readonly Option<Epoch?> _epoch =
        Options.Epoch("--epoch", "Dated marks are carried to this epoch along their velocities; undated ones are taken to be at it.");

    private readonly Option<Projection?> _projection =
        Options.Parsed("--projection", "NAME", "The projection of any easting and northing. Default: NZTM2000.", Projection.Parse);

    private readonly Option<ColumnMap?> _secondColumns = Options.Columns("--second-columns");
    private readonly PostSeismicOption _postSeismic;
    private readonly Func<ParseResult, TextOptions> _text;

    public MarkSetOptions(Command command, Terminal terminal, string first, string second)
    {
        _files =
            Array.ConvertAll([first, second], name => new Argument<string>(name) { Description = "A table of marks, SINEX, SSC or CRD." });
        Array.ForEach(_files, command.Add);
        command.Add(_exclude);
        command.Add(_epoch);
        command.Add(_projection);
        _postSeismic = new PostSeismicOption(command);
        _text = command.AddTableOptions(terminal);
        _secondColumns.Description = $"As --columns, for {second} alone. Then --columns and --angles are for {first} alone.";
        command.Add(_secondColumns);
    }

    public string[] Paths(ParseResult given) => Array.ConvertAll(_files, given.GetRequiredValue);

    public string[] Exclude(ParseResult given) => given.GetValue(_exclude) ?? [];

    public Epoch? Epoch(ParseResult given) => given.GetValue(_epoch);

    public CoordinateSolution[] Read(ParseResult given, Terminal terminal, bool needsHeights)
    {
        var options = new MarkFileOptions { Projection = given.GetValue(_projection), AllowsMissingHeight = !needsHeights };
        (string[] paths, TextOptions text, ColumnMap? own) = (Paths(given), _text(given), given.GetValue(_secondColumns));
        var first = new TableInputs(terminal, text, own is null ? paths : paths[..1]);
        TableInputs second = own is null ? first : new(terminal, text with { Columns = own, Angles = AngleFormat.Degrees }, paths[1]);
        CoordinateSolution[] sets = [first.Read(paths[0], ReadSet), second.Read(paths[1], ReadSet)];
        if (text.Angles != AngleFormat.Degrees && !sets.Take(own is null ? 2 : 1).Any(set => set.IsFromAngles))
        {
            terminal.Warn("--angles had no effect: no latitude or longitude is read.");
        }

        if (sets.All(set => set.Projection is null))
        {
            terminal.WarnUnused(given, _projection, "neither file has easting and northing");
        }

        return _postSeismic.Apply(given, terminal, sets);

        CoordinateSolution ReadSet(Stream stream, string name, TextOptions how) => MarkFile.ReadSolution(stream, name, how, options);
    }

    public void WarnIfUndated(ParseResult given, Terminal terminal, CoordinateSolution[] sets)
    {
        if (sets.All(set => set.Marks.All(mark => mark.Epoch is null)
            && set.Sites.All(site => (site.ValidFrom ?? site.ValidUntil) is null)))
        {
            terminal.WarnUnused(given, _epoch, "no mark has an epoch to be carried from");
        }
    }
}
