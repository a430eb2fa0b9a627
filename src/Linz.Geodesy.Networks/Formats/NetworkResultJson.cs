using System.Text.Json;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>The results of this package as the JSON that the tool's <c>--json</c> prints.</summary>
/// <remarks>A number that is not known is null. Units are in the names.</remarks>
public static partial class NetworkResultJson
{
    /// <summary>The statistics, the outliers and the stations, with the result of an accuracy test if there is one.</summary>
    public static string ToJson(this AdjustmentResult result, AccuracyResult? accuracy = null) => Network(result, accuracy, json =>
    {
        json.Strings("fixed", result.FixedCodes);
        json.Number("outlier_limit", result.OutlierLimit);
        json.Residuals("outliers", result.Outliers);
        json.Residuals("rejected", result.Rejected);
    });

    /// <summary>The statistics, the days and the stations, with the result of an accuracy test if there is one.</summary>
    public static string ToJson(this VelocityFilterResult result, AccuracyResult? accuracy = null) => Network(result, accuracy, json =>
    {
        json.Strings("reference_stations", result.ReferenceCodes);
        json.Strings("rejected_reference_stations", result.RejectedReferenceCodes);
        json.Days(result.Days);
    });

    private static string Network(NetworkResult result, AccuracyResult? accuracy, Action<Utf8JsonWriter> writeOwnMembers) =>
        JsonOutput.Object(json =>
        {
            json.Statistics(result);
            writeOwnMembers(json);
            json.Accuracy(accuracy);
            json.Stations(result.Solution);
        });

    private static void Statistics(this Utf8JsonWriter json, NetworkResult result)
    {
        json.Number("seuw", result.StandardErrorOfUnitWeight);
        json.Number("dof", result.DegreesOfFreedom);
        json.Number("sum_squared_residuals", result.SumOfSquares);
        json.Strings("unused_offsets", result.UnusedOffsetCodes);
    }

    private static void Stations(this Utf8JsonWriter json, CoordinateSolution solution) => json.Objects("stations", solution.Sites, site =>
    {
        Mark mark = site.Mark;
        var axes = LocalAxes.At(mark.Position.ToGeodetic());
        json.WriteString("code", mark.Code);
        json.Number("x", mark.Position.XMetres);
        json.Number("y", mark.Position.YMetres);
        json.Number("z", mark.Position.ZMetres);
        json.Numbers("sigma_mm", Errors(mark.PositionCovariance!));
        json.WriteString("epoch", mark.Epoch?.ToString());
        json.WriteString("valid_from", site.ValidFrom?.ToString());
        json.WriteString("valid_until", site.ValidUntil?.ToString());
        if (mark.Velocity is { } geocentric)
        {
            LocalVelocity rate = axes.ToLocal(geocentric);
            json.Numbers("velocity_mm_yr", rate.EastMillimetresPerYear, rate.NorthMillimetresPerYear, rate.UpMillimetresPerYear);
            json.Numbers("velocity_sigma_mm_yr", Errors(mark.VelocityCovariance!));
        }

        IEnumerable<double> Errors(CovarianceMatrix covariance) =>
            Enumerable.Range(0, 3).Select(axes.ToLocal(covariance).StandardError).Select(metres => metres * 1000);
    });

    private static void Residuals(this Utf8JsonWriter json, string name, IEnumerable<ObservationResidual> residuals) =>
        json.Objects(name, residuals, residual =>
        {
            json.WriteString("source", residual.Source);
            json.WriteString("from", residual.From);
            json.WriteString("code", residual.Code);
            json.Millimetres("residual_mm", residual.Residual);
            json.Number("standardised", residual.LargestStandardised);
        });

    private static void Days(this Utf8JsonWriter json, IEnumerable<FilterDay> days) => json.Objects("days", days, day =>
    {
        json.WriteString("source", day.Name);
        json.WriteString("epoch", day.Epoch.ToString());
        json.Number("chi_squared", day.ChiSquaredIncrement);
        json.Number("dof", day.DegreesOfFreedom);
        json.WriteBoolean("flagged", day.IsFlagged);
        json.Millimetres("reference_rms_mm", day.ReferenceRms);
    });

    private static void Accuracy(this Utf8JsonWriter json, AccuracyResult? result)
    {
        if (result is null)
        {
            return;
        }

        json.WriteStartObject("accuracy");
        json.WriteString("class", result.Class.Name);
        json.WriteBoolean("passed", result.Passed);
        json.Objects("tests", result.Checks, check =>
        {
            json.WriteString("test", check.Name);
            json.Number("tested", check.Ratios.Count);
            json.Number("failed", check.Failures);
            json.Number("largest_ratio", check.Largest?.Ratio ?? double.NaN);
            json.WriteString("from", check.Largest?.From);
            json.WriteString("to", check.Largest?.To);
        });
        json.WriteEndObject();
    }
}
