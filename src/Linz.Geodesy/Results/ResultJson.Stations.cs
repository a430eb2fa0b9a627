using System.Text.Json;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats;

// Station fits and forecasts.
public static partial class ResultJson
{
    /// <summary>One station's velocities, noise, terms and rejected days, and any stations that failed beside it.</summary>
    public static string ToJson(this StationFit fit, params IEnumerable<StationFailure> otherFailures) => JsonOutput.Object(json =>
    {
        json.Fit(fit);
        json.Failures(otherFailures);
    });

    /// <summary>The same for each station of a set, with the set's own failures and any others.</summary>
    public static string ToJson(this StationFitSet set, params IEnumerable<StationFailure> otherFailures) => JsonOutput.Object(json =>
    {
        json.Objects("stations", set.Fits, json.Fit);
        json.Failures([.. otherFailures, .. set.Failures]);
    });

    /// <summary>The scores of each method, overall and by station, with the run's own failures and any others.</summary>
    public static string ToJson(this Postdiction result, params IEnumerable<StationFailure> otherFailures) => JsonOutput.Object(json =>
    {
        json.Objects("overall", result.Overall, json.Score);
        json.Objects("stations", result.ByStation, json.Score);
        json.Failures([.. otherFailures, .. result.Failures]);
    });

    private static void Fit(this Utf8JsonWriter json, StationFit fit)
    {
        json.WriteString("code", fit.Model.Code);
        json.WriteString("frame", fit.Model.Frame?.Name);
        json.WriteNumber("days", fit.Residuals.Count);
        json.WriteNumber("dof", fit.DegreesOfFreedom);
        PerAxis("rms_mm", axis => axis.RmsMillimetres);
        PerAxis("velocity_mm_yr", axis => axis.HasVelocity ? axis.VelocityMillimetresPerYear : null);
        PerAxis("velocity_sigma_mm_yr", axis => axis.VelocitySigmaMillimetresPerYear);
        PerAxis("present_velocity_mm_yr", axis => axis.HasVelocity ? axis.PresentVelocityMillimetresPerYear : null);
        PerAxis("present_velocity_sigma_mm_yr", axis => axis.PresentVelocitySigmaMillimetresPerYear);
        PerAxis("midas_velocity_mm_yr", axis => axis.Midas?.MillimetresPerYear);
        PerAxis("midas_velocity_sigma_mm_yr", axis => axis.Midas?.SigmaMillimetresPerYear);
        PerAxis("white_noise_mm", axis => axis.Noise.WhiteMillimetres);
        PerAxis("power_law_amplitude", axis => axis.Noise.PowerLawAmplitude);
        PerAxis("spectral_index", axis => axis.Noise.SpectralIndex);
        PerAxis("short_memory_mm", axis => axis.Noise.ShortMemoryMillimetres);
        PerAxis("short_memory_days", axis => axis.Noise.ShortMemoryMillimetres > 0 ? axis.Noise.ShortMemoryDays : null);
        ILookup<int, StationParameter> parameters = fit.Model.Parameters.ToLookup(parameter => parameter.TermIndex);
        json.Objects(
            "terms", fit.Model.Terms.Index().Where(at => at.Item.Mode != FitMode.Off), at => json.Term(at.Item, parameters[at.Index]));
        json.Strings("decisions", fit.Decisions.Select(decision => $"{decision}"));
        json.Objects("rejected", fit.Rejected, day =>
        {
            json.WriteString("epoch", $"{day.Epoch}");
            json.WriteString("axis", $"{day.Axis}".ToLowerInvariant());
            json.Number("departure_mm", day.DepartureMillimetres);
            json.WriteString("reason", day.IsDayOfStep ? "day_of_step" : "outlier");
        });
        json.Objects("noisy_spells", fit.NoisySpells, spell =>
        {
            json.WriteString("first", $"{spell.First}");
            json.WriteString("last", $"{spell.Last}");
            json.WriteNumber("days", spell.Days);
            json.WriteString("axis", $"{spell.Axis}".ToLowerInvariant());
            json.Number("times_usual_scatter", spell.TimesUsualScatter);
        });
        json.Strings("notes", fit.Notes);
        json.Strings("warnings", fit.Warnings);

        void PerAxis(string name, Func<AxisFit, double?> value) => json.Numbers(
            name, Enum.GetValues<StationAxis>().Select(axis => (fit.OnAxis(axis) is { } known ? value(known) : null) ?? double.NaN));
    }

    private static void Term(this Utf8JsonWriter json, StationTerm term, IEnumerable<StationParameter> parameters)
    {
        json.WriteString("type", term.Kind);
        json.WriteString("name", term.Name);
        foreach (StationParameter parameter in parameters)
        {
            if (parameter.Date is { } date)
            {
                json.WriteString(parameter.Name, $"{date}");
            }
            else
            {
                json.Number(parameter.Name, parameter.Mode == FitMode.Off ? double.NaN : parameter.Value);
            }

            json.Number($"sigma_{parameter.Name}{(parameter.Date is null ? "" : "_days")}", parameter.StandardError ?? double.NaN);
        }
    }

    private static void Score(this Utf8JsonWriter json, PostdictionScore score)
    {
        if (score.Code is not null)
        {
            json.WriteString("code", score.Code);
        }

        json.WriteString("method", JsonNamingPolicy.SnakeCaseLower.ConvertName($"{score.Method}"));
        json.WriteNumber("lead_days", score.LeadDays);
        json.WriteNumber("tests", score.Tests);
        json.Numbers(
            "rms_mm", score.EastMillimetres ?? double.NaN, score.NorthMillimetres ?? double.NaN, score.UpMillimetres ?? double.NaN);
    }

    private static void Failures(this Utf8JsonWriter json, IEnumerable<StationFailure> failures) =>
        json.Objects("failures", failures, failure =>
        {
            json.WriteString("code", failure.Code);
            json.WriteString("message", failure.Message);
        });
}
