using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Networks.Formats;
using Linz.Geodesy.Networks.Sources;
using Linz.Geodesy.Plots;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The files that <c>source fit</c> writes, all or none.</summary>
internal sealed class SourceFitOutputs
{
    private readonly Option<string> _model = Options.Output("Write the slip as FSP, or the model as JSON.");
    private readonly Option<string> _residuals = Options.File("--residuals", "Write each site's residuals as CSV.");
    private readonly Option<string> _plot = Options.File("--plot", "Write a map as SVG. A job adds one for each event, numbered from 1.");
    private readonly Option<bool> _json = Options.Json();
    private readonly Terminal _terminal;

    public SourceFitOutputs(Command command, Terminal terminal)
    {
        _terminal = terminal;
        command.AddAll(_model, _residuals, Patches, _plot, _json);
    }

    public Option<string> Patches { get; } = Options.File("--patches", "Write each patch's slip, error and resolution as CSV.");

    public bool HasModel(ParseResult given) => given.GetValue(_model) is not null;

    /// <summary>Tries the outputs before the work.</summary>
    public void Reserve(ParseResult given, bool isSlip)
    {
        Terminal.RefuseOverwrites([], [given.GetValue(_json) ? "-" : null, .. Paths(given)]);
        _terminal.Reserve(Paths(given));
        SourceCommand.WarnIfMisnamed(_terminal, given.GetValue(_model), isSlip ? ".fsp" : ".json");
        SourceCommand.WarnIfMisnamed(_terminal, given.GetValue(_plot), ".svg");
    }

    /// <summary>Tries the further maps that a job will have.</summary>
    public void ReserveFor(ParseResult given, SourceJob job)
    {
        if (given.GetValue(_plot) is { } plot && job.Events.Count > 0)
        {
            string[] maps = Terminal.IsStandardOutput(plot)
                ? throw new ArgumentException("--plot needs a file's name, because the job has a map for each event.")
                : [.. job.Events.Select((_, k) => Numbered(plot, k + 1))];
            Terminal.RefuseOverwrites([], [.. Paths(given), .. maps]);
            _terminal.Reserve(maps);
        }

        if (job.LockedFaults.Count == 0 && job.Events.All(each => each.Fault is null))
        {
            _terminal.WarnUnused(given, Patches, "the job has no faults, so the table has no rows");
        }
    }

    public void Save(ParseResult given, SlipFit fit) => Save(
        given,
        stream => FspFile.Write(stream, fit.Slip.Model, fit.Slip.RigidityGigapascals),
        stream => SourceResultTable.Write(stream, fit),
        [fit.Slip],
        () => [Map(fit.Slip.Model, fit.Slip.Model.Name + Size(fit.Slip), fit.Residuals)]);

    public void Save(ParseResult given, BlockFit fit) => Save(
        given,
        stream => SourceModelFile.Write(stream, new SourceModel(fit.Model)),
        stream => SourceResultTable.Write(stream, fit),
        fit.Deficits,
        () => [Map(fit.Model, fit.Residuals)]);

    public void Save(ParseResult given, JointFit fit) => Save(
        given,
        stream => SourceModelFile.Write(stream, fit.Model),
        stream => SourceResultTable.Write(stream, fit),
        [.. fit.Deficits, .. fit.Events.Select(each => each.Slip).OfType<SlipEstimate>()],
        () => [Map(fit.Model.Blocks!, fit.SteadyResiduals), .. fit.Events.Select(Map)]);

    /// <summary>Prints the summary, on standard error if a file took standard output.</summary>
    public void Deliver(ParseResult given, object result, string json)
    {
        if (Paths(given).Any(Terminal.IsStandardOutput))
        {
            _terminal.Note($"{result}".TrimEnd());
        }
        else
        {
            _terminal.Print(given.GetValue(_json) ? json : result);
        }
    }

    private static string Numbered(string path, int number) =>
        number == 0 ? path : Invariant($"{Path.ChangeExtension(path, null)}-{number}{Path.GetExtension(path)}");

    // The map's own heading would take the usual rigidity, and not the fit's.
    private static string Size(SlipEstimate slip) =>
        slip.MomentNewtonMetres > 0 ? Invariant($", Mw {slip.Magnitude:F2}") : ", with no slip";

    private static SvgPlot Map(EventEstimate found) =>
        Map(found.Event.Source, found.Event.Name + (found.Slip is { } slip ? Size(slip) : $": {found.Event.Source}"), found.Residuals);

    private static SvgPlot Map(DeformationSource source, string title, IEnumerable<SourceResidual> sites) => SourceMap.Displacements(
        source, [.. sites.Select(site => new SiteDisplacement(site.Code, site.Position, site.Observed))], new MapOptions { Title = title });

    private static SvgPlot Map(BlockModel model, IEnumerable<SourceResidual> sites)
    {
        IEnumerable<SiteVelocity> velocities = sites.Select(site => new SiteVelocity(
            site.Code, site.Position, LocalVelocity.FromMetresPerYear(site.Observed.EastMetres, site.Observed.NorthMetres)));
        return SourceMap.Locking(model, new MapOptions { Sites = [.. velocities] });
    }

    private string?[] Paths(ParseResult given) => Array.ConvertAll([_model, _residuals, Patches, _plot], given.GetValue);

    private void Save(
        ParseResult given, Action<Stream> model, Action<Stream> residuals, IReadOnlyList<SlipEstimate> faults, Func<SvgPlot[]> maps) =>
        _terminal.Together(() =>
        {
            (Option<string>, Action<Stream>)[] files =
                [(_model, model), (_residuals, residuals), (Patches, stream => SourceResultTable.WritePatches(stream, faults))];
            foreach ((Option<string> option, Action<Stream> write) in files)
            {
                if (given.GetValue(option) is { } path)
                {
                    _terminal.Write(path, write);
                }
            }

            foreach ((int index, SvgPlot map) in given.GetValue(_plot) is null ? [] : maps().Index())
            {
                _terminal.Write(Numbered(given.GetRequiredValue(_plot), index), map.WriteTo);
            }
        });
}
