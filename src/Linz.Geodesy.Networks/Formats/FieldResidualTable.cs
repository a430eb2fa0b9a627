using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Networks.Fields;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>Writes the residuals of a velocity field as CSV.</summary>
public static class FieldResidualTable
{
    /// <summary>Writes a row for each site, and leaves the stream open.</summary>
    public static void Write(Stream stream, IEnumerable<FieldResidual> residuals)
    {
        CsvWriter csv = new CsvWriter()
            .Row("code", "lat", "lon", "de_mm_yr", "dn_mm_yr", "left_out_de_mm_yr", "left_out_dn_mm_yr", "standardised", "outlier");
        foreach ((SiteVelocity site, LocalVelocity residual, LocalVelocity leftOut, double standardised, bool isOutlier) in residuals)
        {
            csv.Text(site.Code).Number(site.Position.LatitudeDegrees, 8).Number(site.Position.LongitudeDegrees, 8);
            csv.Number(residual.EastMillimetresPerYear, 3).Number(residual.NorthMillimetresPerYear, 3);
            csv.Number(leftOut.EastMillimetresPerYear, 3).Number(leftOut.NorthMillimetresPerYear, 3);
            csv.Number(standardised, 2).Number(isOutlier ? 1 : 0, 0).EndRow();
        }

        csv.FlushTo(stream);
    }
}
