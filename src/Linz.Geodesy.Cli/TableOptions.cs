using System.CommandLine;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>The input, the output and the reporting that every command on a streamed table shares.</summary>
internal sealed class TableOptions
{
    private readonly Argument<string> _input =
        new("FILE") { Description = "A table of positions, SINEX, SSC or CRD; or - for standard input." };
    private readonly Option<string> _output = Options.Output();
    private readonly Option<Projection?> _projection =
        Options.Parsed(
            "--projection", "NAME", "The projection of the input's easting and northing. Default: NZTM2000.", Geodesy.Projection.Parse);

    private readonly Option<TableFormat?> _format = Options.Choice<TableFormat?>(
        "--format",
        "The output's format. Default: csv, unless its name ends in .geojson.",
        ("csv", TableFormat.Csv),
        ("geojson", TableFormat.GeoJson));

    public TableOptions(Command command)
    {
        command.Add(_input);
        command.Add(_output);
        command.Add(_format);
        command.Add(_projection);
        Text = command.AddTextOptions();
    }

    public Func<ParseResult, TextOptions> Text { get; }

    public Projection? Projection(ParseResult given) => given.GetValue(_projection);

    public TableFormat Format(ParseResult given) => given.GetValue(_format)
        ?? (Path.GetExtension(given.GetValue(_output))?.ToUpperInvariant() == ".GEOJSON" ? TableFormat.GeoJson : TableFormat.Csv);

    public ExitCode Run(ParseResult given, Terminal terminal, TableOperation operation)
    {
        (string input, string? output, ExitCode outcome) = (given.GetRequiredValue(_input), given.GetValue(_output), ExitCode.Done);
        bool replaces = output is not (null or "-") && !OutputFile.IsDevice(output) && FileGuard.HasContent(output);
        terminal.AllowInPlace(input, Format(given));
        terminal.Write(output, stream =>
        {
            TableSummary summary =
                terminal.Read(input, (table, name) => operation.Run(table, name, stream, terminal, terminal.Cancellation));
            terminal.Note(summary.Notes.Concat(summary.FirstFailures));
            terminal.Warn(summary.Warnings);
            outcome = Terminal.Outcome(summary.Rows, summary.FailedRows);
            if (outcome != ExitCode.Done)
            {
                terminal.Note(Invariant($"{summary.FailedRows:N0} of {summary.Rows:N0} rows failed. The status column says why."));
            }

            // Standard input may be the output file too, and nothing here can tell.
            if (replaces && outcome != ExitCode.Done
                && (outcome == ExitCode.NothingUsable || input == "-" || OutputFile.IsSameFile(input, output!)))
            {
                throw new GeodesyException(
                    $"{output} is left as it was, because the failed rows' positions could be lost. Write to a new file.");
            }
        });
        return outcome;
    }
}
