using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Fields;
using Linz.Geodesy.Networks.Formats;

namespace Linz.Geodesy.Cli.Commands;

internal sealed class FieldFitCommand
{
    private readonly Argument<string> _sites =
        new("SITES") { Description = "Site velocities as CSV or a GMT table; - for standard input." };
    private readonly Option<string> _output = Options.Output("Write the model as a solution.gns.");
    private readonly Option<ReferenceFrame?> _frame =
        Options.Frame("--frame", "The ITRF that the velocities are in, for the model to state.");
    private readonly Option<string> _grid = Options.File("--grid", "Reuse the grid of this solution.gns. Default: generate one.");
    private readonly Option<int?> _count = new("--cell-count") { Description = "About how many cells to generate.", HelpName = "N" };
    private readonly Option<double?> _cell = Options.Number("--cell", "KM", "Generate cells of this one size instead.");
    private readonly Option<double?> _margin = Options.Number("--margin", "KM", "How far a generated grid reaches beyond the sites.");
    private readonly Option<bool> _rigid = new("--rigid-edges") { Description = "Make each long edge of a generated grid a rigid plate." };
    private readonly Option<double?> _smoothing = Options.Number("--smoothing", "WEIGHT", "More is stiffer. Default: cross-validate.");
    private readonly Option<bool> _uniform =
        new("--uniform") { Description = "Give every cell one strain variance instead of learning them." };
    private readonly Option<double?> _error = Options.Number("--error", "MM_YR", "The standard error for sites that have none.");
    private readonly Option<string[]?> _exclude = Options.Codes("--exclude", "Sites to leave out of the fit.");
    private readonly Option<string> _residuals = Options.File("--residuals", "Write each site's residuals as CSV.");
    private readonly Option<string> _points = Options.File("--at", "A table of positions at which to give the velocity and its errors.");
    private readonly Option<string> _predictions = Options.File("--predictions", "Where to write that table.");
    private readonly Option<bool> _json = Options.Json();
    private readonly Command _command = new("fit", "Fit a velocity model to site velocities.");
    private readonly Func<ParseResult, TextOptions> _text;
    private readonly Terminal _terminal;

    private FieldFitCommand(Terminal terminal)
    {
        _command.Add(_sites);
        _command.AddAll(_output, _frame, _grid, _count, _cell, _margin, _rigid, _smoothing, _uniform, _error, _exclude);
        _command.AddAll(_residuals, _points, _predictions, _json);
        (_terminal, _text) = (terminal, _command.Runs(Run).AddTableOptions(terminal));
    }

    public static Command Create(Terminal terminal) => new FieldFitCommand(terminal)._command;

    private ExitCode Run(ParseResult given)
    {
        string?[] outputs = [given.GetValue(_output), given.GetValue(_residuals), given.GetValue(_predictions)];
        Check(given, outputs);
        var tables = new TableInputs(_terminal, _text(given), given.GetValue(_sites), given.GetValue(_points));
        IReadOnlyList<SiteVelocity> sites = tables.Read(given.GetRequiredValue(_sites), SiteVelocityFile.Read);
        if (sites.All(site => site.Uncertainty is not null))
        {
            _terminal.WarnUnused(given, _error, "every site has its own errors");
        }

        VelocityFieldFit fit = VelocityFieldEstimator.Fit(sites, ReadOptions(given), _terminal, _terminal.Cancellation);
        _terminal.Warn(fit.Notes);

        bool failed = false;
        Save(_output, stream => SolutionGnsFile.Write(stream, fit.Field));
        Save(_residuals, stream => FieldResidualTable.Write(stream, fit.Residuals));
        Save(_predictions, stream =>
        {
            TableSummary summary = tables.Read(
                given.GetRequiredValue(_points),
                (table, name, text) => new VelocityOperation(fit.FieldWithUncertainty) { TextOptions = text }
                    .Run(table, name, stream, _terminal, _terminal.Cancellation));
            _terminal.Note(summary.Notes.Concat(summary.FirstFailures));
            _terminal.Warn(summary.Warnings);
            failed = summary.FailedRows > 0;
        });
        if (outputs.Any(Terminal.IsStandardOutput))
        {
            _terminal.Note(fit.ToString().TrimEnd());
        }
        else
        {
            _terminal.Print(given.GetValue(_json) ? fit.ToJson() : fit);
        }

        return failed || fit.Outside.Count > 0 ? ExitCode.SomeFailed : ExitCode.Done;

        void Save(Option<string> file, Action<Stream> write)
        {
            if (given.GetValue(file) is { } path)
            {
                _terminal.Write(path, write);
            }
        }
    }

    private void Check(ParseResult given, string?[] outputs)
    {
        if (given.GetValue(_points) is null != given.GetValue(_predictions) is null)
        {
            throw new ArgumentException("--at and --predictions go together.");
        }

        Terminal.RefuseOverwrites(
            [given.GetValue(_sites), given.GetValue(_grid), given.GetValue(_points)], [given.GetValue(_json) ? "-" : null, .. outputs]);
        _terminal.Reserve(outputs);
        foreach (Option forGenerating in given.GetValue(_grid) is null ? [] : (Option[])[_count, _cell, _margin, _rigid])
        {
            _terminal.WarnUnused(given, forGenerating, $"{_grid.Name} gives the grid");
        }
    }

    private VelocityFieldOptions ReadOptions(ParseResult given) => new()
    {
        Grid = given.GetValue(_grid) is { } model ? _terminal.Read(model, SolutionGnsFile.Read).Grid : null,
        GeneratedGrid = new SplineGridOptions
        {
            CellCount = given.GetValue(_count),
            CellKilometres = given.GetValue(_cell),
            MarginKilometres = given.GetValue(_margin),
            RigidEdges = given.GetValue(_rigid),
        },
        Frame = given.GetValue(_frame),
        Smoothing = given.GetValue(_smoothing),
        StrainVariance = given.GetValue(_uniform) ? _ => 1 : null,
        DefaultErrorMillimetresPerYear = given.GetValue(_error),
        Exclude = given.GetValue(_exclude) ?? [],
    };
}
