using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats;

/// <summary>Writes a CSV table of where stations are at given epochs.</summary>
public static class StationPredictionFile
{
    private static readonly (string Heading, int Decimals)[] Results =
    [
        ("x", 6), ("y", 6), ("z", 6), ("lat", 11), ("lon", 11), ("height", 6),
        ("sigma_e_mm", 3), ("sigma_n_mm", 3), ("sigma_u_mm", 3), ("de_mm", 3), ("dn_mm", 3), ("du_mm", 3),
    ];

    /// <summary>
    /// Writes a row for each station and epoch, and leaves the stream open. A row that fails has the reason as its status.
    /// </summary>
    /// <param name="stream">Takes the table.</param>
    /// <param name="stations">The stations.</param>
    /// <param name="epochs">The epochs.</param>
    /// <param name="frame">The frame wanted, or null for each model's own.</param>
    /// <param name="model">The deformation model, which is needed only for NZGD2000.</param>
    /// <returns>The number of rows that failed.</returns>
    public static int Write(
        Stream stream,
        IEnumerable<StationForecast> stations,
        IReadOnlyList<Epoch> epochs,
        ReferenceFrame? frame = null,
        DeformationModel? model = null)
    {
        CsvWriter csv = new CsvWriter().Row(["code", "epoch", .. Results.Select(column => column.Heading), "frame", "status"]);
        int failed = 0;
        foreach ((StationForecast station, Epoch epoch) in stations.SelectMany(_ => epochs, (station, epoch) => (station, epoch)))
        {
            csv.Text(station.Model.Code).Text($"{epoch}");
            try
            {
                StationPrediction prediction = InFrame(station.Predict(epoch), frame, model);
                foreach ((double value, (_, int decimals)) in Values(prediction, station.Model.Axes).Zip(Results))
                {
                    csv.Number(value, decimals);
                }

                csv.Row(prediction.Frame?.Name ?? "", "ok");
            }
            catch (GeodesyException fault)
            {
                csv.Row([.. Results.Select(_ => ""), "", fault.Message]);
                failed++;
            }
        }

        csv.FlushTo(stream);
        return failed;
    }

    private static StationPrediction InFrame(StationPrediction prediction, ReferenceFrame? frame, DeformationModel? model) =>
        frame is null ? prediction
        : model is null || prediction.Frame is null ? prediction.InFrame(frame)
        : prediction.InFrame(new CoordinateTransform(prediction.Frame, frame, model));

    private static double[] Values(StationPrediction prediction, IReadOnlyList<StationAxis> axes)
    {
        GeocentricPosition position = prediction.HasPosition ? prediction.Position : GeocentricPosition.Undefined;
        GeodeticPosition place = prediction.HasPosition ? position.ToGeodetic() : GeodeticPosition.Undefined;
        return
        [
            position.XMetres, position.YMetres, position.ZMetres, place.LatitudeDegrees, place.LongitudeDegrees, place.HeightMetres,
            .. Millimetres(axis => prediction.LocalCovariance?.StandardError(axis) ?? double.NaN),
            .. Millimetres(axis => prediction.Displacement.Vector[axis]),
        ];

        double[] Millimetres(Func<int, double> metres) =>
            SeriesValues.PerAxis(axis => axes.Contains((StationAxis)axis) ? metres(axis) * 1000 : double.NaN);
    }
}
