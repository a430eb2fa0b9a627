using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Estimation;
using MathNet.Numerics.Distributions;
using static Linz.Geodesy.Tests.Networks.SimulatedCampaign;

namespace Linz.Geodesy.Tests.Networks;

public class NetworkAdjustmentTests
{
    private static readonly Epoch[] Decade = [.. ReportDays.Where((_, day) => day % 5 == 0)];
    private static readonly Epoch Quake = Earthquake.Fiordland2003.Epoch;
    private static readonly AdjustmentOptions WithVelocities = new() { EstimateVelocities = true, Epoch = Epoch.Year2000 };

    [Fact]
    public void A_triangles_misclosure_is_shared_equally()
    {
        AdjustmentResult result = NetworkAdjustment.Adjust(Triangle());

        // Each side takes 3 mm of the 9, and has a third of its variance left. A free corner has two thirds of a side's variance.
        Assert.Equal((3, 3 * 1.5 * 1.5), (result.DegreesOfFreedom, Math.Round(result.SumOfSquares, 5)));
        Mark corner = result.Solution.MarkAt("B", Quake);
        Assert.Equal(1000 - 0.003, (corner.Position - Truth("AUCK").Position).XMetres, 1e-8);
        Assert.Equal(0.002 * Math.Sqrt(2.0 / 3), corner.PositionCovariance!.StandardError(0), 1e-12);
        Assert.All(result.Residuals, residual => Assert.Equal(0.003, residual.Residual.LengthMetres, 1e-8));
        Assert.All(result.Residuals, residual => Assert.Equal(0.002 / Math.Sqrt(3), residual.StandardError.UpMetres, 1e-12));
        Assert.Equal(result.SumOfSquares / 25, NetworkAdjustment.Adjust(Triangle(), new() { CovarianceScale = 25 }).SumOfSquares, 1e-9);
    }

    [Fact]
    public void A_triangles_accuracy_ratios_follow_from_its_variances()
    {
        AdjustmentResult adjusted = NetworkAdjustment.Adjust(Triangle());
        AccuracyResult result = AccuracyTest.Run(adjusted, AccuracyClass.Order1);
        double error = 2 * Math.Sqrt(2.0 / 3), kH = Math.Sqrt(-2 * Math.Log(0.05)), kV = Normal.InvCDF(0, 1, 0.975);
        Assert.Equal(kH * error / 50, result.AbsoluteHorizontal.Largest!.Value.Ratio, 1e-6);
        Assert.Equal(kV * error / double.Hypot(3, 0.3), result.RelativeVertical.Ratios[0].Ratio, 1e-6);
        Assert.Equal([(3, 0), (3, 0), (3, 3), (3, 3)], result.Checks.Select(check => (check.Ratios.Count, check.Failures)));
        Assert.StartsWith("Accuracy class order1, 3 stations: FAILED", result.ToString(), StringComparison.Ordinal);

        AccuracyResult some =
            AccuracyTest.Run(adjusted, AccuracyClass.Parse("0,0,0,0,9,0"), new() { APosteriori = true, Codes = ["b", "C"] });
        Assert.Equal([0, 0, 0, 1], some.Checks.Select(check => check.Ratios.Count));
        Assert.Equal(1.5 * StudentT.InvCDF(0, 1, 3, 0.975) * error / 9, some.RelativeVertical.Ratios[0].Ratio, 1e-5);
    }

    [Fact]
    public void Days_combine_into_their_mean_at_their_mean_epoch()
    {
        CoordinateSolution[] days = new SimulatedCampaign(1) { Occupancy = 1, FrameError = default }.Days(ReportDays[..9]);
        foreach ((int i, Mark mark) in NetworkAdjustment.Adjust(Network.FromDailySolutions(days)).Solution.Marks.Index())
        {
            Assert.Equal(days.Average(day => day.Marks[i].Position.YMetres), mark.Position.YMetres, 1e-7);
            Assert.Equal(days[0].Marks[i].PositionCovariance!.StandardError(2) / 3, mark.PositionCovariance!.StandardError(2), 1e-10);
            Assert.Equal(ReportDays[4], mark.Epoch);
        }
    }

    [Fact]
    public void A_days_differences_equal_its_correlated_baselines()
    {
        CoordinateSolution[] days = Mainland(noise: 1).Days(ReportDays[..6]);
        AdjustmentResult differences = NetworkAdjustment.Adjust(Held(days, "WGTN"));
        AdjustmentResult baselines =
            NetworkAdjustment.Adjust(Held(days, "WGTN") with { Observations = [.. days.Select(FromFirstStation)] });
        Assert.Equal(baselines.DegreesOfFreedom, differences.DegreesOfFreedom);
        Assert.Equal(baselines.SumOfSquares, differences.SumOfSquares, 1e-3);
        Assert.All(baselines.Solution.Marks, mark =>
            Assert.InRange((FromHeld(baselines, mark.Code) - FromHeld(differences, mark.Code)).LengthMetres, 0, 1e-7));

        // The two count different observations, so their mean epochs, and the held station's positions then, differ slightly.
        static GeocentricDisplacement FromHeld(NetworkResult result, string code) =>
            result.Solution.MarkAt(code, Quake).Position - result.Solution.MarkAt("WGTN", Quake).Position;

        static ObservationSet FromFirstStation(CoordinateSolution day)
        {
            (Mark first, CovarianceMatrix c) = (day.Marks[0], day.Covariance!);
            return ObservationSet.FromBaselines(
                day.Name,
                [.. day.Marks.Skip(1)
                    .Select(mark => new Baseline(first.Code, mark.Code, mark.Position - first.Position) { Epoch = mark.Epoch })],
                CovarianceMatrix.Create(c.Size - 3, (i, j) => c[i + 3, j + 3] - c[i + 3, j % 3] - c[i % 3, j + 3] + c[i % 3, j % 3]));
        }
    }

    [Theory]
    [InlineData("AUCK")]
    [InlineData("AUCK", "OUSD", "1004")]
    public void Velocities_are_exact_once_the_coseismic_model_is_subtracted(params string[] held)
    {
        CoordinateSolution[] days =
            Mainland(0, (mark, epoch) => CoseismicModel.Ponl02.DisplacementAt(mark.Position.ToGeodetic(), epoch)).Days(Decade);
        AssertTrue(
            NetworkAdjustment.Adjust(Held(days, held), WithVelocities with { CoseismicModel = CoseismicModel.Ponl02 }).Solution.Marks);
        Assert.NotEmpty(NetworkAdjustment.Adjust(Held(days, held), WithVelocities).Outliers);
    }

    [Fact]
    public void Velocities_are_relative_to_a_fixed_station_that_has_none()
    {
        AdjustmentResult result = NetworkAdjustment.Adjust(Network.FromDailySolutions(Mainland(0).Days(Decade), "auck"), WithVelocities);
        Assert.All(result.Solution.Marks, mark =>
            Assert.InRange((mark.Velocity + Truth("AUCK").Velocity - Truth(mark.Code).Velocity)!.Value.Vector.Length, 0, 1e-7));
        Assert.Contains("Velocities are relative to AUCK.", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_split_station_gets_two_velocities_and_a_span_left_out_has_no_effect()
    {
        Epoch settled = Quake.AddDays(300);
        CoordinateSolution[] days = Mainland(0, (mark, epoch) => mark.Code != "1004" || epoch < Quake ? default
            : LocalDisplacement.FromMillimetres((5 * epoch.YearsSince(Quake)) + (epoch < settled ? 80 : 40), 0)).Days(ReportDays);
        AdjustmentOptions options =
            WithVelocities with { Splits = [new("1004", Quake)], ExcludedSpans = [new(Quake, settled) { Codes = ["1004"] }] };
        CoordinateSolution solution = NetworkAdjustment.Adjust(Held(days, "AUCK"), options).Solution;
        AssertTrue(solution.MarksAt(Epoch.Year2000));
        GeocentricVelocity change = (solution.MarkAt("1004", settled).Velocity - Truth("1004").Velocity)!.Value;
        Assert.Equal(5, Axes(Truth("1004")).ToLocal(change).EastMillimetresPerYear, 1e-3);
    }

    [Fact]
    public void A_fixed_station_is_held_at_the_one_solution_that_applies_to_all_its_days()
    {
        Mark before = Truth("OUSD");
        StationOffset step = new("OUSD", Quake, LocalDisplacement.FromMillimetres(30, 0));
        Mark after = before with { Position = before.Position + Axes(before).ToGeocentric(step.Displacement) };
        CoordinateSolution[] days = new SimulatedCampaign(9) { Stations = FirstOrder, Noise = 0, FrameError = default, Offsets = [step] }
            .Days(Decade);
        Network network = Network.FromDailySolutions(days, "OUSD") with
        {
            KnownStations = new("frame", [new(before) { ValidUntil = Quake }, new(after) { ValidFrom = Quake }]),
        };
        Refused("no one set of its coordinates in frame applies", network, WithVelocities);

        AdjustmentOptions later = WithVelocities with { Offsets = [step], ExcludedSpans = [new(ReportDays[0], Quake)] };
        AssertTrue(NetworkAdjustment.Adjust(network, later).Solution.Marks.Where(mark => mark is { Code: not "OUSD", Velocity: not null }));
    }

    [Fact]
    public void Standardised_residuals_have_unit_variance_and_only_the_planted_outliers_are_rejected()
    {
        CoordinateSolution[] days = Mainland(noise: 1).Days(Decade);
        AdjustmentResult clean = NetworkAdjustment.Adjust(Held(days, "AUCK"), WithVelocities);
        double[] values = [.. clean.Residuals.SelectMany(r => new[] { r.StandardisedEast, r.StandardisedNorth, r.StandardisedUp })
            .Where(double.IsFinite)];
        Assert.Equal(1, Math.Sqrt(values.Average(value => value * value)), 0.05);
        Assert.Empty(clean.Outliers);

        days[7] = Spoil(days[7], "OUSD", LocalDisplacement.FromMillimetres(0, 0, 90));
        days[30] = Spoil(days[30], "AUCK", LocalDisplacement.FromMillimetres(0, 15));
        AdjustmentResult result = NetworkAdjustment.Adjust(Held(days, "AUCK"), WithVelocities with { RejectOutliers = true });
        Assert.Equal(
            [(days[7].Name, "OUSD"), (days[30].Name, "AUCK")], result.Rejected.Select(residual => (residual.Source, residual.Code)));
        Assert.Equal(clean.DegreesOfFreedom - 6, result.DegreesOfFreedom);
    }

    [Fact]
    public void The_outlier_limit_is_students_t_for_the_largest_of_many()
    {
        double t = StudentT.InvCDF(0, 1, 99, 1 - ((1 - Math.Pow(0.95, 1.0 / 150)) / 2));
        Assert.Equal(t * Math.Sqrt(100 / (99 + (t * t))), Quantiles.Tau(Quantiles.ChanceForEach(0.95, 150), 100), 1e-5);
    }

    [Fact]
    public void A_day_solved_with_a_station_held_can_be_used_as_differences()
    {
        CoordinateSolution day = Mainland(noise: 1).Days([Quake])[0];
        CoordinateSolution singular = NetworkAdjustment.Adjust(Network.FromDailySolutions([day], "OUSD")).JointSolution();
        Assert.Equal(Error(day), Error(singular), 1e-9);

        static double Error(CoordinateSolution day) =>
            NetworkAdjustment.Adjust(Network.FromDailySolutions([day], "AUCK")).Solution.MarkAt("WGTN", Quake)
                .PositionCovariance!.StandardError(0);
    }

    [Fact]
    public void A_network_that_cannot_be_solved_is_refused_with_the_cause()
    {
        Network good = Triangle();
        var indefinite = CovarianceMatrix.Create(3, (i, j) => i == j ? 1e-6 : 2e-6);
        Refused("no datum", good with { FixedCodes = [] });
        Refused("disconnected: nothing ties D, E to", good with { Observations = [.. good.Observations, Line("D", "E", 1, 1)] });
        ObservationSet bad = Line("D", "C", 1, 1, indefinite);
        Refused("D to C: the covariance is not positive definite", good with { Observations = [.. good.Observations, bad] });
        Refused("Station B cannot be fixed", good with { FixedCodes = ["B"] });
        Refused("has no epoch", good, WithVelocities);
        Refused("station Z, which is in no observation", good, new() { Codes = ["A", "Z"] });
        Refused("only if velocities", good, new() { Epoch = Quake });
        Refused("needs a known velocity", Network.FromDailySolutions(Mainland(0).Days(Decade), "AUCK", "WGTN"), WithVelocities);

        var crowd = CoordinateSolution.FromMarks("crowd", Enumerable.Range(0, 4001).Select(i => Truth("AUCK") with
        {
            Code = Invariant($"{i}"),
            PositionCovariance = CovarianceMatrix.FromStandardErrors(1, 1, 1),
        }));
        Refused("the limit for one set is 4,000", Network.FromDailySolutions([crowd]));
    }

    private static void Refused(string cause, Network network, AdjustmentOptions? options = null) => Assert.Contains(
        cause, Assert.Throws<EstimationException>(() => NetworkAdjustment.Adjust(network, options)).Message, StringComparison.Ordinal);

    private static SimulatedCampaign Mainland(double noise, Func<Mark, Epoch, LocalDisplacement>? movement = null) =>
        new(9) { Stations = FirstOrder, Noise = noise, FrameError = (50, 0, 0), Movement = movement ?? ((_, _) => default) };

    private static Network Held(CoordinateSolution[] days, params string[] codes) =>
        Network.FromDailySolutions(days, codes) with { KnownStations = CoordinateSolution.FromMarks("Table 6", FirstOrder) };

    private static void AssertTrue(IEnumerable<Mark> marks) => Assert.All(marks, mark =>
    {
        Assert.InRange((mark.Position - Truth(mark.Code).Position).LengthMetres, 0, 1e-6);
        Assert.InRange((mark.Velocity - Truth(mark.Code).Velocity)!.Value.Vector.Length, 0, 1e-6);
    });

    private static Network Triangle() => new([Line("A", "B", 1000, 0), Line("B", "C", 0, 1000), Line("C", "A", -999.991, -1000)])
    {
        FixedCodes = ["A"],
        KnownStations = CoordinateSolution.FromMarks("known", [new Mark("A", Truth("AUCK").Position)]),
    };

    private static ObservationSet Line(string from, string to, double x, double y, CovarianceMatrix? covariance = null) =>
        ObservationSet.FromBaselines(
            $"{from} to {to}",
            [new Baseline(from, to, GeocentricDisplacement.FromMetres(x, y, 0))],
            covariance ?? CovarianceMatrix.FromStandardErrors(0.002, 0.002, 0.002));
}
