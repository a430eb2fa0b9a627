using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli.Commands;

internal static class PoleCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = new Argument<string>("SITES") { Description = "A table of site velocities, or - for standard input." };
        Option<string[]?> exclude = Options.Codes("--exclude", "Sites to leave out of the fit.");
        var weighted = new Option<bool>("--weighted") { Description = "Weigh the sites by their standard errors." };
        (Option<string> output, Option<bool> json) =
            (Options.Output("Also write every site's plate-fixed velocity to this CSV file."), Options.Json());
        var fit = new Command("fit", "Fit an Euler pole to site velocities.") { input, exclude, weighted, output, json };
        var model =
            new ModelOption(fit, terminal, "Fit the pole to subtract from this model to match the sites, as in the report's Table 17.");
        Func<ParseResult, TextOptions> text = fit.AddTableOptions(terminal);
        fit.Runs(given =>
        {
            terminal.Reserve(given.GetValue(output));
            string path = given.GetRequiredValue(input);
            IReadOnlyList<SiteVelocity> sites = terminal.Read(path, (stream, name) => SiteVelocityFile.Read(stream, name, text(given)));
            var options = new EulerPoleFitOptions { Exclude = given.GetValue(exclude) ?? [], Weighted = given.GetValue(weighted) };
            EulerPoleFit result = model.IsGiven(given)
                ? model.OpenVelocities(given).FitPole(sites, options)
                : EulerPoleEstimator.Fit(sites, options);
            terminal.Warn(result.Notes);
            if (Terminal.IsStandardOutput(given.GetValue(output)))
            {
                terminal.WarnUnused(given, json, "the table takes standard output");
            }

            terminal.Deliver(
                result,
                given.GetValue(json) ? result.ToJson() : null,
                given.GetValue(output),
                stream => ResultTable.Write(stream, [.. sites.Select(result.ToPlateFixed)]),
                path);
            return ExitCode.Done;
        });
        return new Command("pole", "Derive Euler poles.") { fit };
    }
}
