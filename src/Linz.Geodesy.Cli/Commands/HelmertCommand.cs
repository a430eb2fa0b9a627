using System.CommandLine;
using System.Text.Json;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli.Commands;

internal static class HelmertCommand
{
    private const string Terms = "translation[,scale][,rotation]";

    private static readonly string[] Keys = ["tx_mm", "ty_mm", "tz_mm", "scale_ppb", "rx_mas", "ry_mas", "rz_mas"];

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
            terminal.Deliver(result, given.GetValue(json) ? writer => Write(writer, result) : null);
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

    private static void Write(Utf8JsonWriter json, HelmertFit fit)
    {
        json.WriteString("convention", "position-vector");
        json.Number("epoch", fit.Epoch?.DecimalYear ?? double.NaN);
        json.WriteNumber("marks", fit.Residuals.Count);
        Write(json, fit.Positions, "");
        Write(json, fit.Rates, "_yr");
        json.Objects("residuals", fit.Residuals, WriteResidual);
        json.Objects("rejected", fit.Rejected, WriteResidual);

        void WriteResidual(HelmertResidual mark)
        {
            json.WriteString("code", mark.Code);
            json.Millimetres("residual_mm", mark.Position);
            if (mark.Velocity is { } velocity)
            {
                json.Millimetres("residual_mm_yr", velocity.OverYears(1));
            }
        }
    }

    private static void Write(Utf8JsonWriter json, HelmertSolution? solution, string suffix)
    {
        foreach ((int index, string key) in Keys.Index())
        {
            json.Number(key + suffix, solution is null ? double.NaN : Values(solution.Parameters)[index]);
            json.Number($"sigma_{key}{suffix}", solution?.Covariance.StandardError(index) ?? double.NaN);
        }

        json.Number($"rms_mm{suffix}", solution?.RmsMillimetres ?? double.NaN);
        json.Number($"seuw{suffix}", solution?.StandardErrorOfUnitWeight ?? double.NaN);
        json.Number($"dof{suffix}", solution?.DegreesOfFreedom ?? double.NaN);
        json.Objects($"f_tests{suffix}", solution?.TestAddingEach() ?? [], test =>
        {
            json.WriteString("adding", test.Added.ToString().ToLowerInvariant());
            json.Number("f", test.Statistic);
            json.Number("probability", test.Probability);
            json.WriteBoolean("significant", test.IsSignificant);
        });
    }

    private static double[] Values(HelmertParameters p) =>
    [
        p.TxMillimetres, p.TyMillimetres, p.TzMillimetres,
        p.ScalePartsPerBillion, p.RxMilliarcseconds, p.RyMilliarcseconds, p.RzMilliarcseconds,
    ];
}
