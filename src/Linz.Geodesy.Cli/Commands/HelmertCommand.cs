using System.CommandLine;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli.Commands;

internal static class HelmertCommand
{
    private const string Terms = "translation[,scale][,rotation]";

    public static Command Create(Terminal terminal)
    {
        Option<HelmertTerms?> estimate =
            Options.Parsed("--estimate", Terms, "The parameters to fit. Single ones, such as tx or rz, serve too.", ParseTerms).Required();
        Option<HelmertTerms?> rates =
            Options.Parsed("--rates", $"none|{Terms}", "The rates to fit. Default: the same, if both sets have velocities.", ParseTerms);
        var weighted = new Option<bool>("--weighted") { Description = "Weigh the marks by their standard errors." };
        var reject =
            new Option<bool>("--reject") { Description = "Reject marks beyond 15 mm horizontally or 40 mm vertically, and refit." };
        Option<RejectionLimits?> limits = Options.Parsed("--reject-limits", "H,V", "Reject with these limits instead, in mm.", ParseLimits);
        Option<bool> json = Options.Json();
        var fit =
            new Command("fit", "Fit the transform from one set of marks to another.") { estimate, rates, weighted, reject, limits, json };
        var sets = new MarkSetOptions(fit, terminal, "FROM", "TO");
        fit.Runs(given =>
        {
            CoordinateSolution[] marks = sets.Read(given, terminal, needsHeights: true);
            HelmertFit result = HelmertEstimator.Fit(marks[0], marks[1], new HelmertFitOptions(given.GetValue(estimate)!.Value)
            {
                RateTerms = given.GetValue(rates),
                Epoch = sets.Epoch(given),
                Exclude = sets.Exclude(given),
                Weighted = given.GetValue(weighted),
                Rejection = given.GetValue(limits) ?? (given.GetValue(reject) ? new RejectionLimits() : null),
            });
            terminal.Note(result.Notes, result.Warnings);
            terminal.Print(given.GetValue(json) ? result.ToJson() : result);
            return ExitCode.Done;
        });
        return new Command("helmert", "Derive Helmert transforms.") { fit };
    }

    private static HelmertTerms? ParseTerms(string text) =>
        text.Length > 0 && !text.Any(char.IsDigit) && Enum.TryParse(text, ignoreCase: true, out HelmertTerms terms)
            ? terms
            : throw new FormatException($"Found '{text}'; expected a list of translation, scale, rotation, tx, ty, tz, rx, ry or rz.");

    private static RejectionLimits ParseLimits(string text) =>
        Options.Numbers(text, 2) is var limits ? new() { HorizontalMillimetres = limits[0], VerticalMillimetres = limits[1] } : new();
}
