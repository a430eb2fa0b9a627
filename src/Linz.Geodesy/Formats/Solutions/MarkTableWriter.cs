using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Solutions;

/// <summary>Writes a solution as a table, with the columns for velocities and for limits in time only if it has any.</summary>
internal static class MarkTableWriter
{
    public static void Write(Stream stream, CoordinateSolution solution)
    {
        bool hasLimits = solution.Sites.Any(site => site.HasLimits);
        string headings = "code,x,y,z,sigma_e,sigma_n,sigma_u,epoch"
            + (solution.HasVelocities ? ",ve_mm_yr,vn_mm_yr,vu_mm_yr,se_mm_yr,sn_mm_yr,su_mm_yr,corr" : "")
            + (hasLimits ? ",valid_from,valid_until" : "");
        CsvWriter csv = new CsvWriter().Row(headings.Split(','));
        foreach (SiteSolution site in solution.Sites)
        {
            Mark mark = site.Mark;
            var axes = LocalAxes.At(mark.Position.ToGeodetic());
            csv.Text(mark.Code).Vector(mark.Position.Vector, 6).Vector(Errors(Local(mark.PositionCovariance)), 7).Text($"{mark.Epoch}");
            if (solution.HasVelocities)
            {
                CovarianceMatrix? local = Local(mark.VelocityCovariance);
                csv.Vector(mark.Velocity is { } velocity ? axes.ToLocal(velocity).Vector * 1000 : Vector3D.NaN, 4);
                csv.Vector(Errors(local) * 1000, 4).Number(local?.Correlation(0, 1) ?? double.NaN, 4);
            }

            if (hasLimits)
            {
                csv.Text($"{site.ValidFrom}").Text($"{site.ValidUntil}");
            }

            csv.EndRow();

            CovarianceMatrix? Local(CovarianceMatrix? geocentric) => geocentric is null ? null : axes.ToLocal(geocentric);
        }

        csv.FlushTo(stream);
    }

    private static Vector3D Errors(CovarianceMatrix? local) => local?.StandardErrors ?? Vector3D.NaN;
}
