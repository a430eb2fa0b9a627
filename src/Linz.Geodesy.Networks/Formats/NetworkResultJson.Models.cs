using System.Text.Json;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Networks.Fields;
using Linz.Geodesy.Networks.Sources;

namespace Linz.Geodesy.Networks.Formats;

// Fitted velocity fields and sources.
public static partial class NetworkResultJson
{
    /// <summary>The size of the fit, its misfit and its outliers.</summary>
    public static string ToJson(this VelocityFieldFit fit) => JsonOutput.Object(json => Write(json, fit));

    /// <summary>The moment, the resolution and the misfit.</summary>
    public static string ToJson(this SlipFit fit) => JsonOutput.Object(json => Write(json, fit));

    /// <summary>The poles, the slip deficits and the misfit.</summary>
    public static string ToJson(this BlockFit fit) => JsonOutput.Object(json => Write(json, fit));

    /// <summary>The steady model, the events and the misfit.</summary>
    public static string ToJson(this JointFit fit) => JsonOutput.Object(json => Write(json, fit));

    private static void Write(Utf8JsonWriter json, VelocityFieldFit fit)
    {
        json.WriteNumber("sites", fit.Residuals.Count);
        json.WriteNumber("unknowns", 3 * fit.Field.Grid.RotationCount);
        json.WriteString("frame", fit.Field.Frame?.Name);
        json.Number("smoothing", fit.Smoothing);
        json.Number("seuw", fit.StandardErrorOfUnitWeight);
        json.Number("dof", fit.DegreesOfFreedom);
        json.Number("rms_mm_yr", fit.RmsMillimetresPerYear);
        json.Number("left_out_rms_mm_yr", fit.LeftOutRmsMillimetresPerYear);
        json.Strings("outliers", fit.Residuals.Where(site => site.IsOutlier).Select(site => site.Site.Code));
        json.Strings("repeated", fit.Repeated);
        json.Strings("outside", fit.Outside.Select(site => site.Code));
    }

    private static void Write(Utf8JsonWriter json, SlipFit fit)
    {
        Slip(json, fit.Slip);
        Misfit(json, fit, "mm");
    }

    private static void Write(Utf8JsonWriter json, BlockFit fit)
    {
        Steady(json, fit.Model, fit.Deficits);
        Misfit(json, fit, "mm_yr");
        json.Strings("repeated", fit.Repeated);
    }

    private static void Write(Utf8JsonWriter json, JointFit fit)
    {
        Steady(json, fit.Model.Blocks!, fit.Deficits);
        json.Objects("events", fit.Events, each => Event(json, each));
        json.WriteNumber("stations", fit.Stations.Count);
        json.WriteNumber("observations", fit.Observations);
        json.Number("rms_mm", fit.RmsMillimetres);
        json.Number("seuw", fit.StandardErrorOfUnitWeight);
        json.Strings("warnings", fit.Warnings);
    }

    private static void Misfit(Utf8JsonWriter json, SiteFit fit, string unit)
    {
        json.WriteNumber("sites", fit.Residuals.Count);
        json.Number($"rms_{unit}", fit.RmsMillimetres);
        json.Number($"cv_rms_{unit}", fit.LeftOutRmsMillimetres);
        json.Number("seuw", fit.StandardErrorOfUnitWeight);
        json.Strings("warnings", fit.Warnings);
    }

    private static void Steady(Utf8JsonWriter json, BlockModel model, IEnumerable<SlipEstimate> deficits)
    {
        json.WriteString("frame", model.Frame?.Name);
        json.Objects("blocks", model.Blocks, block =>
        {
            json.WriteString("name", block.Name);
            Estimate(json, "lat", block.Pole.LatitudeDegrees, block.LatitudeSigmaDegrees);
            Estimate(json, "lon", block.Pole.LongitudeDegrees, block.LongitudeSigmaDegrees);
            Estimate(json, "rate_rad_10myr", block.Pole.RadiansPer10Myr, block.RateSigmaRadiansPer10Myr);
            json.Number("rate_deg_myr", block.Pole.DegreesPerMyr);
        });
        json.Objects("faults", deficits, deficit =>
        {
            json.WriteString("name", deficit.Model.Name);
            json.Number("max_deficit_mm_yr", deficit.Model.GreatestSlipMetres * 1000);
            Estimate(json, "moment_nm_yr", deficit.MomentNewtonMetres, deficit.MomentSigmaNewtonMetres);
            Resolution(json, deficit);
        });
    }

    private static void Slip(Utf8JsonWriter json, SlipEstimate slip)
    {
        Estimate(json, "mw", slip.Magnitude, slip.MagnitudeSigma);
        Estimate(json, "moment_nm", slip.MomentNewtonMetres, slip.MomentSigmaNewtonMetres);
        json.Number("max_slip_m", slip.Model.GreatestSlipMetres);
        Resolution(json, slip);
    }

    private static void Resolution(Utf8JsonWriter json, SlipEstimate slip)
    {
        json.WriteNumber("patches", slip.Model.Patches.Count);
        json.WriteNumber("parameters", slip.Parameters);
        json.Number("resolved_parameters", slip.ResolvedParameters);
        json.Number("smoothing", slip.Smoothing);
    }

    private static void Event(Utf8JsonWriter json, EventEstimate found)
    {
        SourceHistory history = found.Event.History;
        json.WriteString("name", found.Event.Name);
        json.WriteString("type", JsonNamingPolicy.SnakeCaseLower.ConvertName(history.Kind.ToString()));
        json.WriteString("date", history.Date?.ToString());
        json.Number("sigma_date_days", found.DateSigmaDays ?? double.NaN);
        Estimate(json, "time_scale_days", history.TimeScaleDays, found.TimeScaleSigmaDays);
        if (found.Event.Source is MogiSource chamber)
        {
            Estimate(json, "volume_m3", chamber.VolumeChangeCubicMetres, found.VolumeSigmaCubicMetres);
            json.Number("lat", chamber.Centre.LatitudeDegrees);
            json.Number("lon", chamber.Centre.LongitudeDegrees);
            json.Number("sigma_east_km", found.EastSigmaKilometres ?? double.NaN);
            json.Number("sigma_north_km", found.NorthSigmaKilometres ?? double.NaN);
            Estimate(json, "depth_km", chamber.DepthKilometres, found.DepthSigmaKilometres);
        }
        else
        {
            Slip(json, found.Slip!);
        }
    }

    private static void Estimate(Utf8JsonWriter json, string name, double? value, double? error)
    {
        json.Number(name, value ?? double.NaN);
        json.Number($"sigma_{name}", error ?? double.NaN);
    }
}
