using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Formats;
using Linz.Geodesy.Networks.Sources;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The three fits of sources, told apart by what data are given: displacements, velocities or a job.</summary>
internal sealed class SourceFitCommand
{
    private const string NoFrame = "The model states no frame, so it gives velocities but cannot convert coordinates.";

    private readonly Argument<string?> _job =
        new("JOB") { Description = "A job file, for the joint fit to time series.", Arity = ArgumentArity.ZeroOrOne };

    private readonly Option<string> _displacements = SourceCommand.Displacements(), _velocities = SourceCommand.Velocities();
    private readonly Option<string> _blocks = Options.File("--blocks", "The blocks' outlines, as GeoJSON. Sites in none form one more.");
    private readonly Option<string[]?> _faults =
        Options.Repeated("--fault", "FILE", "The fault's patches, as FSP. With --velocities it may be repeated.", text => text);

    private readonly Option<RakeRange[]?> _rakes = Options.Repeated(
        "--rake", "A,B", "The rakes between which it may slip, in degrees. Give it once, or once for each fault.", ParseRakes);

    private readonly Option<double?> _smoothing = Options.Number("--smoothing", "WEIGHT", "More is smoother. Default: cross-validate.");
    private readonly Option<double?> _rigidity = Options.Number("--rigidity", "GPA", "For the moment and magnitude. Default: 30.");
    private readonly Option<ReferenceFrame?> _frame =
        Options.Frame("--frame", "The ITRF that the velocities are in, for the model to state.");
    private readonly Option<double?> _error = Options.Number("--error", "MM", "The horizontal error of sites with none, in mm or mm/yr.");
    private readonly Option<double?> _modelError =
        Options.Number("--model-error", "MM_YR", "Added in quadrature to velocities' errors. Default: 1.");
    private readonly Option<string[]?> _exclude = Options.Codes("--exclude", "Sites to leave out of the fit.");
    private readonly SourceFitOutputs _outputs;
    private readonly Command _command =
        new("fit", "Fit slip to displacements, blocks and locking to velocities, or all sources to series.");
    private readonly Func<ParseResult, TextOptions> _text;
    private readonly Terminal _terminal;

    private SourceFitCommand(Terminal terminal)
    {
        _command.Add(_job);
        _command.AddAll(
            _displacements, _velocities, _blocks, _faults, _rakes, _smoothing, _rigidity, _frame, _error, _modelError, _exclude);
        _outputs = new SourceFitOutputs(_command, terminal);
        (_terminal, _text) = (terminal, _command.Runs(Run).AddTableOptions(terminal));
    }

    public static Command Create(Terminal terminal) => new SourceFitCommand(terminal)._command;

    private static RakeRange ParseRakes(string text)
    {
        double[] rakes = Options.Numbers(text, text.Contains(',', StringComparison.Ordinal) ? 2 : 1);
        return new RakeRange(rakes[0], rakes[^1]);
    }

    private static void RefuseAny(ParseResult given, string reason, params Option[] options)
    {
        if (options.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } stray)
        {
            throw new ArgumentException($"{stray.Name} {reason}.");
        }
    }

    private static double? InRange(ParseResult given, Option<double?> option, double least, double greatest) =>
        given.GetValue(option) is not { } value ? null
        : value >= least && value <= greatest ? value
        : throw new ArgumentException(Invariant($"{option.Name} must be from {least} to {greatest}."));

    private ExitCode Run(ParseResult given)
    {
        (string? Job, string?, string?) data = (given.GetValue(_job), given.GetValue(_displacements), given.GetValue(_velocities));
        if (data is ({ }, { }, _) or ({ }, _, { }))
        {
            throw new ArgumentException($"'{data.Job}' is taken for a job, which goes with neither --displacements nor --velocities.");
        }

        _outputs.Reserve(given, isSlip: given.GetValue(_displacements) is not null);
        if (data.Job is null)
        {
            _terminal.WarnUnused(given, _command.Options.Single(option => option.Name == "--date-order"), "no dates are read");
        }

        (object result, string json) = data switch
        {
            ({ } job, null, null) => FitJob(given, job),
            (null, { } displacements, null) => FitSlip(given, displacements),
            (null, null, { } velocities) => FitBlocks(given, velocities),
            _ => throw new ArgumentException("Give exactly one of a job file, --displacements and --velocities."),
        };
        _outputs.Deliver(given, result, json);
        return ExitCode.Done;
    }

    private (object, string) FitSlip(ParseResult given, string path)
    {
        RefuseAny(given, "is for --velocities", _blocks, _frame, _modelError);
        UnknownSlip fault =
            Faults(given) is [var only] ? only : throw new ArgumentException("--displacements needs one --fault, and --rake.");
        IReadOnlyList<SiteDisplacement> sites = new TableInputs(_terminal, _text(given), path).Read(path, SiteDisplacementFile.Read);
        var options = new SlipFitOptions
        {
            RigidityGigapascals = Rigidity(given),
            DefaultErrorMillimetres =
                DefaultError(given, sites.Any(site => site.StandardErrors is null), "sigma_e_mm, sigma_n_mm and sigma_u_mm"),
            Exclude = given.GetValue(_exclude) ?? [],
        };
        SlipFit fit = SlipEstimator.Fit(sites, fault, options, _terminal, _terminal.Cancellation);
        _terminal.Warn(fit.Warnings);
        _outputs.Save(given, fit);
        return (fit, fit.ToJson());
    }

    private (object, string) FitBlocks(ParseResult given, string path)
    {
        UnknownSlip[] faults = Faults(given);
        RefuseAny(given, "needs a --fault", faults.Length > 0 ? [] : [_smoothing, _rigidity, _outputs.Patches]);
        IReadOnlyList<BlockOutline> blocks = given.GetValue(_blocks) is { } outlines ? _terminal.Read(outlines, BlockOutlineFile.Read) : [];
        IReadOnlyList<SiteVelocity> sites = new TableInputs(_terminal, _text(given), path).Read(path, SiteVelocityFile.Read);
        var options = new BlockFitOptions
        {
            Frame = given.GetValue(_frame),
            RigidityGigapascals = Rigidity(given),
            DefaultErrorMillimetresPerYear = DefaultError(given, sites.Any(site => site.Uncertainty is null), "se_mm_yr and sn_mm_yr"),
            Exclude = given.GetValue(_exclude) ?? [],
        };
        options =
            options with { ModelErrorMillimetresPerYear = InRange(given, _modelError, 0, 1000) ?? options.ModelErrorMillimetresPerYear };
        BlockFit fit = BlockEstimator.Fit(sites, blocks, faults, options, _terminal, _terminal.Cancellation);
        _terminal.Note(options.Frame is null && _outputs.HasModel(given) ? [$"{NoFrame} Give --frame for that."] : []);
        _terminal.Warn(fit.Warnings);
        _outputs.Save(given, fit);
        return (fit, fit.ToJson());
    }

    private (object, string) FitJob(ParseResult given, string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".GMT" or ".FSP")
        {
            throw new ArgumentException($"'{path}' is taken for a job, which is JSON. Put --displacements, --velocities or --fault first.");
        }

        Option[] ofOtherFits = [_blocks, _faults, _rakes, _smoothing, _rigidity, _frame, _error, _modelError, _exclude];
        RefuseAny(given, "does not go with a job, whose file says it all", ofOtherFits);
        SourceJobFile file =
            _terminal.Read(path, (stream, name) => SourceJobFile.Read(stream, name, _text(given), _terminal, _terminal.Cancellation));
        _terminal.Protect(file.Paths);
        _outputs.ReserveFor(given, file.Job);
        JointFit fit = JointEstimator.Fit(file.Job, _terminal, _terminal.Cancellation);
        _terminal.Note(fit.Notes.Concat(fit.Model.Blocks!.Frame is null ? [$"{NoFrame} Give the job a \"frame\" for that."] : []));
        _terminal.Warn(fit.Warnings);
        _outputs.Save(given, fit);
        return (fit, fit.ToJson());
    }

    private double Rigidity(ParseResult given) => InRange(given, _rigidity, 0.1, 1000) ?? SlipModel.UsualRigidityGigapascals;

    private double? DefaultError(ParseResult given, bool isNeeded, string columns)
    {
        if (!isNeeded)
        {
            _terminal.WarnUnused(given, _error, "every site has its own errors");
        }

        return InRange(given, _error, 0.001, 1e6)
            ?? (isNeeded ? throw new ArgumentException($"Some sites have no standard errors. Give {columns}, or --error.") : null);
    }

    private UnknownSlip[] Faults(ParseResult given)
    {
        (string[] paths, RakeRange[] rakes) = (given.GetValue(_faults) ?? [], given.GetValue(_rakes) ?? []);
        double? smoothing = InRange(given, _smoothing, 1e-9, 1e9);
        return rakes.Length == paths.Length || (rakes.Length == 1 && paths.Length > 0)
            ? [.. paths.Select((path, i) => new UnknownSlip(Geometry(path), rakes[i % rakes.Length]) { Smoothing = smoothing })]
            : throw new ArgumentException(
                "--fault and --rake go together. Give --rake once, or once for each fault: 45,135 lets a thrust slip 45° to either side.");

        SlipModel Geometry(string path) => _terminal.Read(path, FspFile.Read);
    }
}
