using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats;

/// <summary>Writes the estimators' results as CSV. The stream is left open.</summary>
public static class ResultTable
{
    /// <summary>Writes <c>code,dn_mm,de_mm,du_mm</c>.</summary>
    public static void Write(Stream stream, IEnumerable<MarkDifference> differences)
    {
        CsvWriter csv = new CsvWriter().Row("code", "dn_mm", "de_mm", "du_mm");
        foreach ((string code, LocalDisplacement value) in differences)
        {
            csv.Text(code).Number(value.NorthMillimetres, 3).Number(value.EastMillimetres, 3).Number(value.UpMillimetres, 3).EndRow();
        }

        csv.FlushTo(stream);
    }

    /// <summary>
    /// Writes horizontal velocities, with their errors if every site has them, as <see cref="SiteVelocityFile"/> reads them.
    /// </summary>
    public static void Write(Stream stream, IReadOnlyCollection<SiteVelocity> sites)
    {
        string[] errorHeadings = sites.All(site => site.Uncertainty is not null) ? ["se_mm_yr", "sn_mm_yr", "corr"] : [];
        CsvWriter csv = new CsvWriter().Row(["code", "lat", "lon", "ve_mm_yr", "vn_mm_yr", .. errorHeadings]);
        foreach ((string code, GeodeticPosition position, LocalVelocity velocity, VelocityUncertainty? uncertainty) in sites)
        {
            csv.Text(code).Number(position.LatitudeDegrees, 11).Number(position.LongitudeDegrees, 11);
            csv.Number(velocity.EastMillimetresPerYear, 5).Number(velocity.NorthMillimetresPerYear, 5);
            if (errorHeadings.Length > 0 && uncertainty is (var east, var north, var correlation))
            {
                csv.Number(east, 5).Number(north, 5).Number(correlation, 5);
            }

            csv.EndRow();
        }

        csv.FlushTo(stream);
    }
}
