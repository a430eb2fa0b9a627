using FsCheck;
using FsCheck.Fluent;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Tests.Nzgd2000;

public class Nzgd2000TransformTests
{
    private static readonly Epoch Today = Epoch.FromDecimalYear(2024.5);

    // The whole model and beyond it, the country, and the Kaikoura faults.
    private static readonly Gen<GeodeticPosition> Anywhere =
        Gen.OneOf(Seeded.Positions(150, -65, 200, -20), Seeded.NewZealand, Seeded.Positions(172.7, -42.8, 174.4, -41.6));

    private static readonly SplineVelocityField Synthetic = new FortranCase("synthetic/plain").Field;

    public static TheoryData<string> Models => ["json", "csv", "spline"];

    [Theory]
    [MemberData(nameof(Models))]
    public void Round_trips_close_within_a_micrometre(string name)
    {
        var datum = new Nzgd2000Transform(ReferenceFrame.Itrf2020, Model(name));
        (double worst, int covered) = (0, 0);
        Seeded.ForAll(
            Anywhere.Zip(Seeded.Epochs),
            given =>
            {
                if (datum.TryFromNzgd2000(given.Item1, given.Item2, out GeodeticPosition observed, out _))
                {
                    (worst, covered) =
                        (Math.Max(worst, datum.ToNzgd2000(observed, given.Item2).DisplacementTo(given.Item1).LengthMetres), covered + 1);
                    Assert.InRange(worst, 0, 1e-6);
                }
            },
            runs: 5000);
        Assert.InRange(covered, 200, 5000);
        Measured.Log(Invariant($"Worst of {covered}: {worst * 1000:G2} mm"));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_batch_equals_the_single_calls_within_a_micrometre(string name)
    {
        DeformationModel model = Model(name);
        Gen<ReferenceFrame> frames =
            Gen.Elements(ReferenceFrame.Nzgd2000, ReferenceFrame.Nzgd2000, ReferenceFrame.Itrf96, ReferenceFrame.Itrf2020);
        Seeded.ForAll(
            from source in frames
            from target in frames
            from inverse in Gen.Elements(Enum.GetValues<InverseMethod>())
            from count in Gen.Choose(1, 2500)
            from places in Gen.Frequency((50, Anywhere), (1, Gen.Constant(GeodeticPosition.Undefined))).ArrayOf(count)
            from epochs in Gen.OneOf(
                Seeded.Epochs.ArrayOf(1), Gen.Frequency((50, Seeded.Epochs), (1, Gen.Constant(default(Epoch)))).ArrayOf(count))
            select (Transform: new CoordinateTransform(source, target, model, inverse: inverse), places, epochs),
            given =>
            {
                (GeodeticPosition[] results, var statuses) = ([.. given.places], new PointStatus[given.places.Length]);
                int failed = given.epochs is [var shared]
                    ? given.Transform.Apply(results, shared, results, statuses)
                    : given.Transform.Apply(results, given.epochs, results, statuses);
                Assert.Equal(statuses.Count(status => status != PointStatus.Ok), failed);
                for (int i = 0; i < results.Length; i++)
                {
                    bool ok = given.Transform.TryApply(
                        given.places[i], given.epochs[i % given.epochs.Length], out GeodeticPosition single, out PointStatus status);
                    Assert.True(
                        status == statuses[i] && (ok ? single.DisplacementTo(results[i]).LengthMetres < 1e-6 : !results[i].IsDefined),
                        $"{given.places[i]}");
                }
            },
            runs: 40);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_batch_allocates_nothing(string name)
    {
        var datum = new Nzgd2000Transform(ReferenceFrame.Itrf2014, Model(name));
        GeodeticPosition[] places =
            [.. Enumerable.Range(0, 20_000).Select(i => GeodeticPosition.FromDegrees(-45 + (i * 3e-4), 169 + (i * 4e-4)))];
        Epoch[] epochs = [.. places.Select((_, i) => Epoch.FromDecimalYear(1995 + (i % 35)))];
        (var results, var statuses) = (new GeodeticPosition[places.Length], new PointStatus[places.Length]);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            datum.ToNzgd2000(places, epochs, results, statuses);
            datum.FromNzgd2000(places, Today, results, statuses);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Theory]
    [InlineData("json")]
    [InlineData("csv")]
    public void The_Chatham_Islands_give_one_answer_however_the_longitude_is_written(string name)
    {
        var datum = new Nzgd2000Transform(ReferenceFrame.Itrf2020, Model(name));
        GeodeticPosition east = datum.ToNzgd2000(GeodeticPosition.FromDegrees(-44, 183.5), Today);
        GeodeticPosition west = datum.ToNzgd2000(GeodeticPosition.FromDegrees(-44, -176.5), Today);
        Assert.Equal(west.LongitudeDegrees, east.LongitudeDegrees, 1e-12);
        Assert.InRange(east.DisplacementTo(west).LengthMetres, 0, 1e-8);
    }

    [Fact]
    public void Beside_a_seam_the_best_point_is_returned()
    {
        // The model jumps by 19 mm at 179.05° E, so no mark leads to a strip of observed positions.
        var datum = new Nzgd2000Transform(ReferenceFrame.Itrf96, OfficialModel.Json());
        GeodeticPosition seam = datum.FromNzgd2000(GeodeticPosition.FromDegrees(-42.772, 179.05), Today);
        double[] misses =
        [
            .. from step in Enumerable.Range(-100, 200)
               let observed = GeodeticPosition.FromDegrees(seam.LatitudeDegrees, seam.LongitudeDegrees + (step * 1e-8))
               select datum.FromNzgd2000(datum.ToNzgd2000(observed, Today), Today).DisplacementTo(observed).HorizontalMillimetres,
        ];
        Assert.Contains(misses, miss => miss > 1);
        Measured.AtMost(19 / 2.0, misses.Max(), "mm");
    }

    [Theory]
    [InlineData(-33.9, 151.2, 2024, PointStatus.OutsideModel, "outside the model's area")]
    [InlineData(-41.3, 174.8, 2060, PointStatus.OutsideDates, "2050")]
    [InlineData(-41.3, 174.8, 0, PointStatus.MissingEpoch, "epoch is missing")]
    public void A_point_that_cannot_be_converted_says_why(double latitude, double longitude, double year, PointStatus status, string cause)
    {
        var datum = new Nzgd2000Transform(ReferenceFrame.Itrf2020, OfficialModel.Json());
        PointException fault = Assert.Throws<PointException>(
            () => datum.ToNzgd2000(GeodeticPosition.FromDegrees(latitude, longitude), year == 0 ? default : Epoch.FromDecimalYear(year)));
        Assert.Equal(status, fault.Status);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    private static DeformationModel Model(string name) => name switch
    {
        "json" => OfficialModel.Json(),
        "csv" => OfficialModel.Csv(),
        _ => new SecularDeformationModel(new SplineVelocityField(Synthetic.Grid, Synthetic.Rotations, "frame=ITRF2014")),
    };
}
