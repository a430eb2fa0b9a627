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

    private readonly PostSeismicOption _postSeismic;
    private readonly Func<ParseResult, TextOptions> _text;

    public MarkSetOptions(Command command, string first, string second)
    {
        _files =
            Array.ConvertAll([first, second], name => new Argument<string>(name) { Description = "A table of marks, SINEX, SSC or CRD." });
        Array.ForEach(_files, command.Add);
        command.Add(_exclude);
        command.Add(_epoch);
        command.Add(_projection);
        _postSeismic = new PostSeismicOption(command);
        _text = command.AddTextOptions();
    }

    public string[] Paths(ParseResult given) => Array.ConvertAll(_files, given.GetRequiredValue);

    public string[] Exclude(ParseResult given) => given.GetValue(_exclude) ?? [];

    public Epoch? Epoch(ParseResult given) => given.GetValue(_epoch);

    public CoordinateSolution[] Read(ParseResult given, Terminal terminal, bool needsHeights)
    {
        var options = new MarkFileOptions { Projection = given.GetValue(_projection), AllowsMissingHeight = !needsHeights };
        CoordinateSolution[] sets = Array.ConvertAll(
            Paths(given), path => terminal.Read(path, (stream, name) => MarkFile.ReadSolution(stream, name, _text(given), options)));
        if (sets.All(set => set.Projection is null))
        {
            terminal.WarnUnused(given, _projection, "neither file has easting and northing");
        }

        return _postSeismic.Apply(given, terminal, sets);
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
