using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Networks.Formats;

/// <summary>Writes the details of a network solution as CSV, leaving the stream open. <see cref="MarkFile"/> writes its stations.</summary>
public static class NetworkResultTable
{
    /// <summary>One row for each observation: its residual, the residual's standard error, and their ratio.</summary>
    public static void WriteResiduals(Stream stream, IEnumerable<ObservationResidual> residuals) => Write(
        stream,
        "source,from,code,epoch,de_mm,dn_mm,du_mm,sigma_e_mm,sigma_n_mm,sigma_u_mm,standardised_e,standardised_n,standardised_u",
        residuals,
        (csv, residual) =>
        {
            csv.Text(residual.Source).Text(residual.From).Text(residual.Code).Text($"{residual.Epoch}");
            csv.Vector(residual.Residual.Vector * 1000, 3).Vector(residual.StandardError.Vector * 1000, 3);
            csv.Vector(new Vector3D(residual.StandardisedEast, residual.StandardisedNorth, residual.StandardisedUp), 3);
        });

    /// <summary>
    /// One row for each day of the filter: its chi-squared increment, its alignment and the fit of its reference stations.
    /// </summary>
    public static void WriteDays(Stream stream, IEnumerable<FilterDay> days) => Write(
        stream,
        "source,epoch,chi_squared,dof,flagged,tx_mm,ty_mm,tz_mm,scale_ppb,rx_mas,ry_mas,rz_mas,"
            + "reference_stations,rms_e_mm,rms_n_mm,rms_u_mm",
        days,
        (csv, day) =>
        {
            csv.Text(day.Name).Text($"{day.Epoch}").Number(day.ChiSquaredIncrement, 3).Number(day.DegreesOfFreedom, 0);
            csv.Number(day.IsFlagged ? 1 : 0, 0);
            Array.ForEach(day.Alignment.ToArray(), parameter => csv.Number(parameter, 4));
            csv.Number(day.ReferenceStations, 0).Vector(day.ReferenceRms.Vector * 1000, 3);
        });

    /// <summary>One row for each accuracy test of a station or a pair, with its error over its tolerance.</summary>
    public static void WriteRatios(Stream stream, AccuracyResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        Write(
            stream,
            "test,from,to,ratio",
            result.Checks.SelectMany(check => check.Ratios, (check, test) => (check.Name, Test: test)),
            (csv, row) => csv.Text(row.Name).Text(row.Test.From).Text(row.Test.To).Number(row.Test.Ratio, 4));
    }

    private static void Write<T>(Stream stream, string headings, IEnumerable<T> rows, Action<CsvWriter, T> writeCells)
    {
        CsvWriter csv = new CsvWriter().Row(headings.Split(','));
        foreach ((int index, T row) in rows.Index())
        {
            writeCells(csv, row);
            csv.EndRow();
            if (index % 1000 == 0)
            {
                csv.FlushTo(stream);
            }
        }

        csv.FlushTo(stream);
    }
}
