using System.CommandLine;
using System.Text;
using Linz.Geodesy.Files;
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

    private readonly Option<string> _layer =
        new("--layer") { Description = "The one layer to read from a GeoPackage or a zip. Default: all.", HelpName = "NAME" };

    private readonly Option<FileFormat?> _format;

    /// <param name="command">Takes the options.</param>
    /// <param name="takesFeatures">Whether it reads and writes GIS files too, and can explain itself without a file.</param>
    public TableOptions(Command command, bool takesFeatures = false)
    {
        (string, FileFormat)[] text = [("csv", FileFormat.Csv), ("geojson", FileFormat.GeoJson)];
        _format = Options.Choice<FileFormat>(
            "--format",
            "The output's format. Default: that which its name ends in, or else csv.",
            takesFeatures ? [.. text, ("gpkg", FileFormat.GeoPackage)] : text);
        command.Add(_input);
        command.AddAll(_output, _format, _projection, _sheet);
        if (takesFeatures)
        {
            command.Add(_layer);
            _input.Arity = ArgumentArity.ZeroOrOne;
            _input.Description += " Also GeoJSON, a GeoPackage, a shapefile, a zip of shapefiles or a table of WKT.";
        }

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

    public ExitCode Run(ParseResult given, Terminal terminal, TableOperation operation)
    {
        string? input = given.GetValue(_input), output = given.GetValue(_output);
        bool explains = given.GetValue(_explain);
        var report = new TableReport(terminal, explains, given.GetValue(_json));
        var conversion = new FileConversion(operation)
        {
            OutputFormat = given.GetValue(_format),
            Sheet = given.GetValue(_sheet),
            Layer = given.GetValue(_layer),
        };
        if (input is null)
        {
            if (!explains || output is not null || operation is not ConversionOperation { Source: { } system } asked)
            {
                throw new GeodesyException("FILE is missing. Only --explain, with --from and no -o, needs none.");
            }

            report.Show(conversion.Explain(new FileSource(UsualTable(system, (system.Epoch ?? asked.Epoch) is null), "a usual table")));
            return ExitCode.Done;
        }

        if (!explains)
        {
            terminal.WarnUnused(given, _json, "it goes with --explain; for rows as JSON, give --format geojson");
        }

        FileSource source = input == "-" ? FileSource.StandardInput(terminal.Input) : input;
        var observer = new TableObserver { OnPlanned = report.Show, Progress = terminal, OnFinished = report.Show };
        if (explains && (output is null || Terminal.IsStandardOutput(output)))
        {
            report.Show(conversion.Explain(source, terminal.Cancellation));
        }
        else if (terminal.IsStandardStream(output))
        {
            terminal.Protect(input);
            terminal.Write(output, stream => conversion.Run(source, stream, observer, terminal.Cancellation));
        }
        else
        {
            conversion.Run(source, output!, observer, terminal.Cancellation);
        }

        return report.Outcome;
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
