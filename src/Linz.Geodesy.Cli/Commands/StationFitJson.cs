using System.Text.Json;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Cli.Commands;

/// <summary>The members that <c>station fit --json</c> prints for one station.</summary>
internal static class StationFitJson
{
    public static void Fit(this Utf8JsonWriter json, StationFit fit)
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
        json.Strings("warnings", fit.Warnings.Select(FlagNames.In));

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
}
