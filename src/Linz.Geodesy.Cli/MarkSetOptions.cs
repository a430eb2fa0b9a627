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

    private readonly Func<ParseResult, TextOptions> _text;

    public MarkSetOptions(Command command, string first, string second)
    {
        _files =
            Array.ConvertAll([first, second], name => new Argument<string>(name) { Description = "A table of marks, SINEX, SSC or CRD." });
        Array.ForEach(_files, command.Add);
        command.Add(_exclude);
        command.Add(_epoch);
        _text = command.AddTextOptions();
    }

    public string[] Paths(ParseResult given) => Array.ConvertAll(_files, given.GetRequiredValue);

    public string[] Exclude(ParseResult given) => given.GetValue(_exclude) ?? [];

    public Epoch? Epoch(ParseResult given) => given.GetValue(_epoch);

    public CoordinateSolution[] Read(ParseResult given, Terminal terminal) =>
        Array.ConvertAll(Paths(given), path => terminal.Read(path, (stream, name) => MarkFile.ReadSolution(stream, name, _text(given))));
}
