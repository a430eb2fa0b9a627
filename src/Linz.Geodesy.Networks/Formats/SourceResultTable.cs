using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Networks.Sources;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>Writes the details of a fit of sources as CSV. A value that is not known is empty, and the stream is left open.</summary>
public static class SourceResultTable
{
    /// <summary>Writes each site's observed and modelled movement, its residual, and its residual when it is left out.</summary>
    public static void Write(Stream stream, SiteFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        string[] axes = fit is BlockFit ? ["ve_mm_yr", "vn_mm_yr"] : ["de_mm", "dn_mm", "du_mm"];
        string[] kinds = ["", "model_", "residual_", "left_out_"];
        CsvWriter csv = new CsvWriter().Row(["code", "lat", "lon", .. kinds.SelectMany(_ => axes, string.Concat)]);
        foreach (SourceResidual site in fit.Residuals)
        {
            Place(csv.Text(site.Code), site.Position);
            foreach (LocalDisplacement value in (LocalDisplacement[])[site.Observed, site.Modelled, site.Residual, site.LeftOut])
            {
                Array.ForEach([.. Enumerable.Range(0, axes.Length)], axis => csv.Number(value.Vector[axis] * 1000, 3));
            }

            csv.EndRow();
        }

        csv.FlushTo(stream);
    }

    /// <summary>Writes each station's days, rejected days and RMS residuals.</summary>
    public static void Write(Stream stream, JointFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        CsvWriter csv = new CsvWriter().Row("code", "lat", "lon", "days", "rejected", "seasonal", "rms_e_mm", "rms_n_mm", "rms_u_mm");
        foreach (JointStation station in fit.Stations)
        {
            Place(csv.Text(station.Code), station.Position).Number(station.Days, 0).Number(station.RejectedDays.Count, 0);
            csv.Text(station.IsSeasonal ? "yes" : "no").Vector(station.Rms.Vector * 1000, 3).EndRow();
        }

        csv.FlushTo(stream);
    }

    /// <summary>Writes each patch at its centre, with its slip, error and resolution. A deficit is the slip owed for one year.</summary>
    public static void WritePatches(Stream stream, params IEnumerable<SlipEstimate> faults)
    {
        CsvWriter csv =
            new CsvWriter().Row("source", "patch", "lat", "lon", "depth_km", "rake_deg", "slip_mm", "sigma_slip_mm", "resolution");
        foreach (SlipEstimate fault in faults)
        {
            foreach ((int i, RectangularFault patch) in fault.Model.Patches.Index())
            {
                Place(csv.Text(fault.Model.Name).Number(i + 1, 0), patch.Centre).Number(patch.DepthKilometres, 3)
                    .Number(patch.RakeDegrees, 1);
                csv.Number(patch.SlipMetres * 1000, 2).Number(fault.SlipSigmasMetres[i] * 1000, 2).Number(fault.Resolution[i], 4).EndRow();
            }
        }

        csv.FlushTo(stream);
    }

    private static CsvWriter Place(CsvWriter csv, GeodeticPosition at) => csv.Number(at.LatitudeDegrees, 6).Number(at.LongitudeDegrees, 6);
}
