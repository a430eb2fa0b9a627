using System.Text.Json;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Formats;

// Comparisons of marks, Helmert transforms and Euler poles.
public static partial class ResultJson
{
    private static readonly string[] HelmertKeys = ["tx_mm", "ty_mm", "tz_mm", "scale_ppb", "rx_mas", "ry_mas", "rz_mas"];

    /// <summary>The differences and their statistics.</summary>
    public static string ToJson(this CoordinateComparison comparison) => JsonOutput.Object(json => Write(json, comparison));

    /// <summary>The parameters, their errors and tests, and the residuals.</summary>
    public static string ToJson(this HelmertFit fit) => JsonOutput.Object(json => Write(json, fit));

    /// <summary>The pole, its errors and the residuals.</summary>
    public static string ToJson(this EulerPoleFit fit) => JsonOutput.Object(json => Write(json, fit));

    private static void Write(Utf8JsonWriter json, CoordinateComparison comparison)
    {
        json.WriteNumber("marks", comparison.Differences.Count);
        json.Millimetres("mean_mm", comparison.Mean);
        json.Millimetres("std_dev_mm", comparison.StandardDeviation);
        json.Millimetres("rms_mm", comparison.Rms);
        json.Millimetres("largest_mm", comparison.Largest);
        json.Objects("differences", comparison.Differences, mark =>
        {
            json.WriteString("code", mark.Code);
            json.Millimetres("difference_mm", mark.Difference);
        });
    }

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
        foreach ((int index, string key) in HelmertKeys.Index())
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

    private static void Write(Utf8JsonWriter json, EulerPoleFit fit)
    {
        json.Number("lat", fit.Pole.LatitudeDegrees);
        json.Number("lon", fit.Pole.LongitudeDegrees);
        json.Number("rate_rad_10myr", fit.Pole.RadiansPer10Myr);
        json.Number("rate_deg_myr", fit.Pole.DegreesPerMyr);
        json.Number("sigma_lat", fit.LatitudeSigmaDegrees);
        json.Number("sigma_lon", fit.LongitudeSigmaDegrees);
        json.Number("sigma_rate_rad_10myr", fit.RateSigmaRadiansPer10Myr);
        json.Number("rms_mm_yr", fit.RmsMillimetresPerYear);
        json.Number("seuw", fit.StandardErrorOfUnitWeight);
        json.WriteNumber("dof", fit.DegreesOfFreedom);
        json.WriteNumber("sites", fit.Residuals.Count);
        json.Objects("residuals", fit.Residuals, site =>
        {
            json.WriteString("code", site.Code);
            json.Numbers("residual_mm_yr", site.Velocity.EastMillimetresPerYear, site.Velocity.NorthMillimetresPerYear);
        });
    }
}
