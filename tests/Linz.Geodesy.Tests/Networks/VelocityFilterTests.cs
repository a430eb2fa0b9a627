using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;
using Linz.Geodesy.Nzgd2000;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static Linz.Geodesy.Tests.Networks.SimulatedCampaign;

namespace Linz.Geodesy.Tests.Networks;

public class VelocityFilterTests
{
    private static readonly SimulatedCampaign Campaign = new(1) { Offsets = Table5 };
    private static readonly CoordinateSolution[] CampaignDays = Campaign.Days(ReportDays);
    private static readonly VelocityFilterOptions WithOffsets = new() { Offsets = Table5 };
    private static readonly Lazy<VelocityFilterResult> CampaignResult = new(() => VelocityFilter.Run(CampaignDays, Frame, WithOffsets));
    private static readonly Epoch[] FewDays = [.. ReportDays.Where((_, day) => day % 8 == 0)];
    private static readonly Mark[] FewStations = [.. Reference, Truth("1004"), Truth("AUCK")];

    [Theory]
    [InlineData(FrameAlignment.TranslationScaleAndRotation, new[] { 0, 1, 2, 3, 4, 5, 6 }, 1, double.PositiveInfinity)]
    [InlineData(FrameAlignment.TranslationAndRotation, new[] { 0, 1, 2, 4, 5, 6 }, 8, double.PositiveInfinity)]
    [InlineData(FrameAlignment.TranslationAndScale, new[] { 0, 1, 2, 3 }, 8, double.PositiveInfinity)]
    [InlineData(FrameAlignment.Translation, new[] { 0, 1, 2 }, 8, double.PositiveInfinity)]
    [InlineData(FrameAlignment.TranslationScaleAndRotation, new[] { 0, 1, 2, 3, 4, 5, 6 }, 8, 3)]
    public void The_filter_equals_one_batch_solution(FrameAlignment alignment, int[] parameters, int step, double relaxationYears)
    {
        var campaign = new SimulatedCampaign(2) { Occupancy = 0.5 };
        (CoordinateSolution[] days, CoordinateSolution frame) =
            (campaign.Days(ReportDays.Where((_, i) => i % step == 0)), campaign.NoisyFrame());
        var options = new VelocityFilterOptions { Alignment = alignment, RelaxationYears = relaxationYears };
        VelocityFilterResult result = VelocityFilter.Run(Enumerable.Reverse(days), frame, options);

        var batch = new BatchSolution(campaign.Stations, days, frame, parameters, relaxationYears);
        (double position, double velocity) = batch.LargestDifference(result.Solution.Marks);
        Measured.AtMost(0.0001, position, "position from batch, mm");
        Measured.AtMost(0.0001, velocity, "velocity from batch, mm/yr");

        int last = result.Solution.Marks.Index().Single(site => site.Item.Code == campaign.Stations[^1].Code).Index;
        Matrix<double> covariance = Dense(result.JointSolution().Covariance!.Block(6 * last, 6));
        Assert.InRange((covariance - batch.LastStationCovariance).FrobeniusNorm() / covariance.FrobeniusNorm(), 0, 1e-6);
        if (double.IsInfinity(relaxationYears))
        {
            Assert.Equal(batch.SumOfSquares, result.SumOfSquares, 0.01);
            Assert.Equal(days.Sum(day => (3 * day.Marks.Count) - parameters.Length) - (6 * FirstOrder.Length), result.DegreesOfFreedom);
        }
    }

    [Fact]
    public void The_simulated_campaign_gives_table_6_within_its_formal_errors()
    {
        VelocityFilterResult result = CampaignResult.Value;
        Mark[] found = Array.ConvertAll(FirstOrder, mark => result.Solution.MarkAt(mark.Code, Epoch.Year2000));
        Measured.AtMost(1.5, found.Max(mark => LargestRatio(mark, PositionError(mark), mark.PositionCovariance!)), "position error/sigma");
        Measured.AtMost(1.5, found.Max(mark => LargestRatio(mark, VelocityError(mark), mark.VelocityCovariance!)), "velocity error/sigma");
        Measured.AtMost(1.4, found.Max(mark => PositionError(mark).Length) * 1000, "position error, mm");
        Measured.AtMost(0.5, found.Max(mark => VelocityError(mark).Length) * 1000, "velocity error, mm/yr");
        Assert.Equal(1, result.StandardErrorOfUnitWeight, 0.02);
        Assert.DoesNotContain(result.Days, day => day.IsFlagged);

        static double LargestRatio(Mark mark, Vector3D error, CovarianceMatrix covariance) =>
            Enumerable.Range(0, 3)
                .Max(axis => Math.Abs(Axes(mark).ToLocal(error)[axis]) / Axes(mark).ToLocal(covariance).StandardError(axis));
    }

    [Fact]
    public void The_formal_errors_are_neither_too_large_nor_too_small()
    {
        CoordinateSolution solution = VelocityFilter.Run(CampaignDays, new SimulatedCampaign(3).NoisyFrame(), WithOffsets).JointSolution();
        Vector<double> errors =
            CreateVector.DenseOfEnumerable(solution.Marks.SelectMany(mark => new[] { PositionError(mark), VelocityError(mark) })
            .SelectMany(error => new[] { error.X, error.Y, error.Z }));
        double chiSquared = errors * Dense(solution.Covariance!).Cholesky().Solve(errors);
        Measured.Log(Invariant($"chi-squared of the true errors: {chiSquared:F0} on {errors.Count}"));
        Assert.InRange(ChiSquared.CDF(errors.Count, chiSquared), 0.005, 0.995);
    }

    [Fact]
    public void The_second_pass_finds_each_days_frame_and_leaves_unit_residuals()
    {
        VelocityFilterResult result = CampaignResult.Value;
        double[] limits = [4, 4, 4, 0.6, 0.15, 0.15, 0.15];
        Assert.All(limits.Index(), limit => Assert.InRange(
            Rms(result.Days.Zip(Campaign.FrameErrors, (day, error) => day.Alignment.ToArray()[limit.Index] + error[limit.Index])),
            0,
            limit.Item));
        Assert.Equal(1, Rms(result.Residuals.SelectMany(r => new[] { r.StandardisedEast, r.StandardisedNorth, r.StandardisedUp })), 0.02);
    }

    [Fact]
    public void One_spoiled_day_is_flagged_and_no_other()
    {
        CoordinateSolution[] days = [.. CampaignDays];
        days[140] = Spoil(days[140], "WGTN", LocalDisplacement.FromMillimetres(20, 0));
        VelocityFilterResult result = VelocityFilter.Run(days, Frame, WithOffsets);
        FilterDay flagged = Assert.Single(result.Days, day => day.IsFlagged);
        Measured.Log(Invariant($"spoiled day: {flagged.ChiSquaredIncrement:F0} on {flagged.DegreesOfFreedom}"));
        ObservationResidual worst = result.Residuals.MaxBy(residual => residual.LargestStandardised)!;
        Assert.Equal((days[140].Name, days[140].Name, "WGTN"), (flagged.Name, worst.Source, worst.Code));
        Assert.Contains(days[140].Name, result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_covariance_stays_positive_over_five_thousand_days()
    {
        var campaign = new SimulatedCampaign(4) { Stations = [.. Reference[4..9], Truth("AUCK")] };
        CoordinateSolution[] days = campaign.Days(Enumerable.Range(0, 5000).Select(day => ReportDays[0].AddDays(day)));
        VelocityFilterResult result = VelocityFilter.Run(days, Frame);
        Assert.True(Dense(result.JointSolution().Covariance!).Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > 0));
        Assert.Equal(1, result.StandardErrorOfUnitWeight, 0.01);
    }

    [Fact]
    public void A_reference_station_that_is_far_off_does_not_define_the_frame()
    {
        CoordinateSolution[] days = new SimulatedCampaign(5) { Noise = 0 }.Days(FewDays);
        VelocityFilterResult result = VelocityFilter.Run(days, Spoil(Frame, "HOB2", LocalDisplacement.FromMetres(0.3, 0)));
        Assert.Equal(["HOB2"], result.RejectedReferenceCodes);
        Assert.All(result.Solution.Marks, mark => Assert.InRange(PositionError(mark).Length, 0, 1e-5));
    }

    [Fact]
    public void A_step_that_the_reference_already_has_is_not_subtracted_again()
    {
        Epoch quake = Earthquake.Macquarie2004.Epoch;
        var model = new CoseismicModel(Earthquake.Macquarie2004);
        var campaign = new SimulatedCampaign(6) { Stations = FewStations, Noise = 0, Movement = Moved };
        Mark hobart = Truth("HOB2"), after = hobart with { Position = hobart.Position + Axes(hobart).ToGeocentric(Moved(hobart, quake)) };
        var frame = new CoordinateSolution("frame", [
            .. Reference.Select(mark => new SiteSolution(mark) { ValidUntil = mark == hobart ? quake : null }),
            new SiteSolution(after) { ValidFrom = quake }]);
        VelocityFilterResult result = VelocityFilter.Run(campaign.Days(FewDays), frame, new() { CoseismicModel = model });
        Assert.InRange(Moved(hobart, quake).LengthMetres, 0.001, 1);
        Assert.All(result.Residuals, residual => Assert.InRange(residual.Residual.LengthMetres, 0, 1e-6));
        Assert.InRange((result.Solution.MarkAt("HOB2", quake).Position - after.PositionAt(Epoch.Year2000)).LengthMetres, 0, 1e-6);

        LocalDisplacement Moved(Mark mark, Epoch epoch) => model.DisplacementAt(mark.Position.ToGeodetic(), epoch);
    }

    [Fact]
    public void A_station_seen_for_a_few_days_gets_a_position_at_their_middle_and_no_velocity()
    {
        CoordinateSolution[] days = new SimulatedCampaign(7) { Stations = FewStations, Noise = 0 }.Days(ReportDays[..3]);
        Mark mark = VelocityFilter.Run(days, Frame).Solution.MarkAt("AUCK", ReportDays[1]);
        Assert.Equal((ReportDays[1], null), (mark.Epoch, mark.Velocity));
        Assert.InRange(PositionError(mark).Length, 0, 1e-6);
    }

    [Fact]
    public void A_day_with_too_few_reference_stations_is_named()
    {
        CoordinateSolution lonely = new SimulatedCampaign(8) { Stations = FewStations[9..] }.Days([Epoch.FromDate(2001, 1, 5)])[0];
        string message = Assert.Throws<EstimationException>(() => VelocityFilter.Run([.. CampaignDays[..3], lonely], Frame)).Message;
        Assert.StartsWith("simulated day 2001:005 (2001-01-05) has no datum", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_stops_the_filter() =>
        Assert.Throws<OperationCanceledException>(() =>
            VelocityFilter.Run(CampaignDays[..3], Frame, null, null, new CancellationToken(true)));

    [Fact]
    public void Real_igs_days_align_to_itrf2014()
    {
        CoordinateSolution frame = MarkFile.ReadSolution(TestData.External("frames/ITRF2014_GNSS.SSC.txt"));
        IReadOnlyList<CoordinateSolution> days = NetworkFile.ReadDays(
            Directory.GetFiles(TestData.External("sinex/igs-2022")).Where(path => Path.GetFileName(path) != "igs22P2223.ssc"));
        VelocityFilterResult result = VelocityFilter.Run(days, frame);
        Assert.Equal((5, 43), (result.Days.Count, result.RejectedReferenceCodes.Count));
        foreach (FilterDay day in result.Days)
        {
            Measured.Log($"{day.Epoch}: {day.ReferenceStations} stations, RMS {day.ReferenceRms}; {day.Alignment}");

            // The days are in IGb14, which is aligned to ITRF2014, so the true parameters are zero. The limit is 1 cm at the surface.
            Assert.InRange(day.Alignment.Shift(Truth("AUCK").Position.Vector).Length, 0, 0.01);
            Assert.InRange(day.ReferenceStations, 280, 320);
            Measured.AtMost(9, Math.Max(day.ReferenceRms.EastMillimetres, day.ReferenceRms.NorthMillimetres), "RMS east or north, mm");
            Measured.AtMost(14, day.ReferenceRms.UpMillimetres, "RMS up, mm");
        }

        double[] scatter = [.. Enumerable.Range(0, 3).Select(axis => 1000 * Rms(result.Residuals.Select(r => r.Residual.Vector[axis])))];
        Measured.AtMost(3, Math.Max(scatter[0], scatter[1]), Invariant($"daily scatter east {scatter[0]:F2}, north {scatter[1]:F2}"));
        Measured.AtMost(6.1, scatter[2], "daily scatter up, mm");
    }

    [Fact]
    public void Daily_sinex_files_lead_to_the_reports_helmert_parameters_and_to_nzgd2000()
    {
        using var folder = new TempFolder();
        Array.ForEach([.. CampaignDays.Index()], day => SinexFile.Write(folder[Invariant($"{day.Index}.snx")], day.Item));
        IReadOnlyList<StationOffset> offsets = StationOffsetFile.Read(TestData.ReportTable("table05-offsets"));
        CoordinateSolution solution = VelocityFilter.Run(NetworkFile.ReadDays([folder.Root]), Frame, new() { Offsets = offsets }).Solution;

        Mark[] table8 = Marks("table08-nzgd2000");
        HelmertTransform toItrf96 =
            HelmertEstimator.Fit(solution.Marks, table8, new(HelmertTerms.Translation) { Exclude = ["1367"] }).ToTransform();
        Vector3D translation = toItrf96.Parameters.TranslationMetres * 1000, rate = toItrf96.RatesPerYear.TranslationMetres * 1000;
        Measured.AtMost(0.25, (translation - new Vector3D(-10.16, -9.22, -0.98)).Length, "from Table 10's translation, mm");
        Measured.AtMost(0.15, (rate - new Vector3D(-0.68, -3.02, 2.08)).Length, "from Table 10's rates, mm/yr");

        double[] misses = [.. table8.Where(mark => mark.Code != "1367").Select(official =>
        {
            var model = new SecularDeformationModel(Axes(official).ToLocal(official.Velocity!.Value));
            var datum = new Nzgd2000Transform(ReferenceFrame.Itrf2000, toItrf96, model, InverseMethod.Exact);
            var epoch = Epoch.FromDecimalYear(2010);
            GeodeticPosition observed = solution.MarkAt(official.Code, epoch).PositionAt(epoch).ToGeodetic();
            return (datum.ToNzgd2000(observed, epoch).ToGeocentric() - official.Position).LengthMetres * 1000;
        })];

        // Table 12 gives the RMS of each coordinate at 2010.0, with three parameters fitted.
        double rms = Math.Sqrt(misses.Sum(miss => miss * miss) / ((3 * misses.Length) - 3));
        Measured.AtMost(0.1, Math.Abs(rms - 18.65), Invariant($"RMS from NZGD2000 of {rms:F2} mm, less Table 12's"));
    }

    private static Vector3D PositionError(Mark mark) => (mark.Position - Truth(mark.Code).PositionAt(mark.Epoch!.Value)).Vector;

    private static Vector3D VelocityError(Mark mark) => (mark.Velocity - Truth(mark.Code).Velocity)!.Value.Vector;

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));
}
