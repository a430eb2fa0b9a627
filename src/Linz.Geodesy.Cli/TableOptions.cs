using System.CommandLine;
using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Cli;

/// <summary>The input, the output and the reporting that every command on a streamed table shares.</summary>
internal sealed class TableOptions
{
    private readonly Argument<string> _input =
        new("FILE")
        {
            Description = "A table or workbook of positions, or SINEX, SSC, CRD, SNAP, RTKLIB or NMEA; or - for standard input.",
        };

    private readonly Option<string> _output = Options.Output();
    private readonly Option<string> _sheet = new("--sheet")
    {
        Description = "The sheet of a workbook. Default: the first.",
        HelpName = "NAME",
    };
    private readonly Option<bool> _json = new("--json") { Description = "With --explain, print one JSON object." };
    private readonly Option<bool> _explain =
        new("--explain") { Description = "Print how the columns are read and what will be done. Rows are written only with -o." };

    private readonly Option<Projection?> _projection =
        Options.Parsed("--projection", "NAME", "The projection of the input's easting and northing. Default: NZTM2000.", ParseProjection);

    private readonly Option<TableFormat?> _format = Options.Choice<TableFormat?>(
        "--format",
        "The output's format. Default: csv, unless its name ends in .geojson, or for transform in .shp.",
        ("csv", TableFormat.Csv),
        ("geojson", TableFormat.GeoJson));

    public TableOptions(Command command)
    {
        command.Add(_input);
        _input.Arity = command.Name == "transform" ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.AddAll(_output, _format, _projection, _sheet);
        _input.Description += command.Name == "transform" ? " Also GeoJSON, a shapefile or a table of WKT." : "";
        Text = command.AddTableOptions(terminal: null);
        command.AddAll(_explain, _json);
    }

    public Func<ParseResult, TextOptions> Text { get; }

    /// <summary>Any system's projection. A height, an epoch or a version would be dropped, so a name with one is refused.</summary>
    public static Projection ParseProjection(string name) =>
        CoordinateSystem.TryParse(name, out CoordinateSystem? system)
            && system is { Projection: { } grid, HeightDatum: null, Epoch: null, Version: null }
            ? grid
            : Geodesy.Projection.Parse(name);

    public Projection? Projection(ParseResult given) => given.GetValue(_projection);

    public TableFormat Format(ParseResult given) => given.GetValue(_format)
        ?? (Path.GetExtension(given.GetValue(_output))?.ToUpperInvariant() == ".GEOJSON" ? TableFormat.GeoJson : TableFormat.Csv);

    public ExitCode Run(ParseResult given, Terminal terminal, TableOperation operation, Action? afterPlanning = null)
    {
        (string? input, string? output, bool explains) = (given.GetValue(_input), given.GetValue(_output), given.GetValue(_explain));
        var told = new HashSet<string>();
        if (input is null)
        {
            Planned(explains && output is null && operation is ConversionOperation { Source: { } source } conversion
                ? operation.Explain(UsualTable(source, needsEpochs: (source.Epoch ?? conversion.Epoch) is null), "a usual table")
                : throw new GeodesyException("FILE is missing. Only --explain, with --from and no -o, needs none."));
            return ExitCode.Done;
        }

        if (!explains)
        {
            terminal.WarnUnused(given, _json, "it goes with --explain; for rows as JSON, give --format geojson");
        }

        var files = new TableFiles(terminal, operation, input, output) { Format = given.GetValue(_format), Sheet = given.GetValue(_sheet) };
        if (explains && (output is null || Terminal.IsStandardOutput(output)))
        {
            Planned(files.Explain());
            return ExitCode.Done;
        }

        ExitCode outcome = ExitCode.Done;
        bool replaces = output is not (null or "-") && !OutputFile.IsDevice(output) && FileGuard.HasContent(output);
        var observer = new TableObserver { OnPlanned = Planned, Progress = terminal, Reword = FlagNames.In };
        terminal.AllowInPlace(input, Format(given));
        files.Run(observer, summary =>
        {
            Tell(summary.Notes, summary.Warnings);
            terminal.Note(summary.FirstFailures);
            outcome = Terminal.Outcome(summary.Rows, summary.FailedRows);
            if (outcome != ExitCode.Done)
            {
                Action<string> say = terminal.IsStrict ? terminal.Warn : terminal.Note;
                say(Invariant($"{summary.FailedRows:N0} of {summary.Rows:N0} rows failed. The status column says why."));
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

        void Tell(IReadOnlyList<string> notes, IReadOnlyList<string> warnings)
        {
            terminal.Note([.. notes.Except(told)], [.. warnings.Except(told)]);
            told.UnionWith(notes);
        }

        void Planned(TablePlan plan)
        {
            afterPlanning?.Invoke();
            Tell(plan.Notes, plan.Warnings);
            terminal.StopIfWarned();
            if (explains)
            {
                terminal.Deliver(plan, given.GetValue(_json) ? json => PlanJson.Write(json, plan) : null);
            }
        }
    }

    // The headings that a table in a system would have, over one row that is never converted.
    private static MemoryStream UsualTable(CoordinateSystem source, bool needsEpochs) => new(Encoding.ASCII.GetBytes(
        source.Form switch
        {
            CoordinateForm.Geocentric => "x,y,z",
            CoordinateForm.Projected => "easting,northing,height",
            _ => "lat,lon,height",
        } + (needsEpochs ? ",epoch" : "") + "\n0,0,0\n"));
}
