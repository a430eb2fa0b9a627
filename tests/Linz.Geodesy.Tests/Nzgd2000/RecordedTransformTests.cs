using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Tests.Nzgd2000;

public class RecordedTransformTests
{
    public static MatrixTheoryData<string, string, string, string> Cases => new(
        ["linz", "proj"], ["itrf_to_nzgd2000", "nzgd2000_to_itrf"], ["20000101", "20130801", "20160701", "20180701"], ["csv", "json"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_row_matches_the_peer_and_fails_where_it_does(string peer, string direction, string version, string format)
    {
        var model = format == "csv" ? OfficialModel.Csv(version) : OfficialModel.Json(version);
        double worst = 0;
        foreach (var rows in
            CsvRow.ReadFile(TestData.Recorded($"transforms/{peer}_{direction}_{version}.csv")).GroupBy(row => row.Text("frame")))
        {
            var frame = ReferenceFrame.Parse(rows.Key);
            (ReferenceFrame from, ReferenceFrame to) = direction == "itrf_to_nzgd2000"
                ? (frame, ReferenceFrame.Nzgd2000)
                : (ReferenceFrame.Nzgd2000, frame);
            var options = new ConversionOptions { Model = model, Inverse = peer == "linz" ? InverseMethod.OneStep : InverseMethod.Exact };
            var transform = Conversion.Between(CoordinateSystem.Of(from), CoordinateSystem.Of(to), null, options);
            GeodeticPosition[] inputs = [.. rows.Select(row => Position(row, "in"))], batch = new GeodeticPosition[inputs.Length];
            Epoch[] epochs = [.. rows.Select(row => Epoch.Parse(row.Text(peer == "linz" ? "utc" : "epoch")))];
            var statuses = new PointStatus[inputs.Length];
            transform.Apply<GeodeticPosition, GeodeticPosition>(inputs, epochs, batch, statuses);

            foreach ((int i, CsvRow row) in rows.Index())
            {
                bool ok = transform.TryApply(inputs[i], epochs[i], out GeodeticPosition single, out PointStatus status);
                Assert.True(ok == (row.Text("status") == "ok") && status == statuses[i], $"Row {row.Text("id")}: {status}, {statuses[i]}");
                if (ok)
                {
                    worst = Math.Max(worst, single.DisplacementTo(Position(row, "out")).LengthMetres * 1000);
                    Assert.InRange(single.DisplacementTo(batch[i]).LengthMetres, 0, 1e-6);
                }
            }
        }

        // The two forms of the model count years differently.
        double limit = (peer, format) switch { ("proj", "json") => 0.001, ("linz", "csv") => 0.003, _ => 0.15 };
        Measured.AtMost(limit, worst, $"{peer} {direction} {version} {format}, mm");
    }

    private static GeodeticPosition Position(CsvRow row, string side) =>
        GeodeticPosition.FromDegrees(row[$"{side}_lat"], row[$"{side}_lon"], row[$"{side}_h"]);
}
