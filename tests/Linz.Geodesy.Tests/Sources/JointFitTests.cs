using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Sources;
using Linz.Geodesy.Nzgd2000;
using Linz.Geodesy.Stations;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Linz.Geodesy.Tests.Sources;

public class JointFitTests
{
    private static readonly SimulatedMargin Small = new(continuous: 30, campaign: 40, daysApart: 7, patchKilometres: 50);
    private static readonly Lazy<JointFit> SmallFit = new(() => JointEstimator.Fit(Small.Job));

    [Fact]
    public void Every_source_is_recovered_from_100_daily_stations_and_300_marks_over_15_years()
    {
        var margin = new SimulatedMargin(continuous: 100, campaign: 300, daysApart: 1, patchKilometres: 25);
        JointFit fit = JointEstimator.Fit(margin.Job);
        Measured.Log($"{fit}");
        Assert.Equal(27, margin.Misses(fit).Count());
        Measured.AtMost(2.6, margin.Misses(fit).Max(miss => Math.Abs(miss.Errors)), "Worst miss, in standard errors");
        (double Joint, double Line)[] errors = margin.CampaignErrors(fit);
        (double joint, double line) =
            (Math.Sqrt(errors.Average(mark => mark.Joint * mark.Joint)), Math.Sqrt(errors.Average(mark => mark.Line * mark.Line)));
        Measured.RoundsTo(4.1m, joint, "Campaign marks' RMS, mm");
        Measured.RoundsTo(29, line, "The same from a straight line");
        Measured.RoundsTo(3.5m, errors.Select(mark => mark.Joint).Median(), "The median mark's RMS, mm");
        Measured.RoundsTo(7.4m, errors.Select(mark => mark.Line).Median(), "The same from a straight line");
        Assert.Empty(fit.Warnings);
        Assert.Equal(1, fit.StandardErrorOfUnitWeight, 0.01);
        Assert.Equal(100, fit.Stations.Count(station => station.IsSeasonal));
    }

    [Fact]
    public void The_model_takes_a_moving_mark_to_one_NZGD2000_position()
    {
        // The mark is beside the fault, and moves by most of a metre in the earthquake.
        GeodeticPosition mark = SimulatedMargin.At(90, 150);
        var datum = new Nzgd2000Transform(ReferenceFrame.Itrf2014, SmallFit.Value.Model);
        GeodeticPosition Converted(Epoch epoch) => datum.ToNzgd2000(
            (mark.ToGeocentric() + LocalAxes.At(mark).ToGeocentric(Small.Truth.Events.Aggregate(
                Small.Truth.Blocks!.VelocityAt(mark).OverYears(epoch.DecimalYear - 2000),
                (sum, each) => sum + (each.Source.DisplacementAt(mark) * each.History.FactorAt(epoch))))).ToGeodetic(),
            epoch);
        Measured.AtMost(
            15,
            1000 * Converted(Epoch.FromDecimalYear(2006)).DisplacementTo(Converted(Epoch.FromDecimalYear(2019))).LengthMetres,
            "Drift, mm");
    }

    [Fact]
    public void Spikes_and_listed_changes_of_equipment_do_not_move_the_sources()
    {
        var change = Epoch.FromDate(2010, 7, 1);
        SourceJob job = Moved(Small.Job, (series, at, index) =>
            new Vector3D(series.Code == "C000" && at > change ? 40 : 0, series.Code == "C010" && index == 300 ? 5000 : 0, 0));
        JointFit fit =
            JointEstimator.Fit(job with { EquipmentChanges = [new StationEvent("c000", new StepTerm(change, StepCause.Equipment))] });
        Assert.All(Small.Misses(fit), miss => Assert.InRange(miss.Errors, -3, 3));
        Assert.Equal([Small.Job.Series[10].Observations.ElementAt(300).Epoch], fit.Stations.SelectMany(station => station.RejectedDays));
    }

    [Fact]
    public void With_a_random_walk_declared_the_errors_allow_for_it()
    {
        (var random, Vector3D walk) = (new Random(3), default);
        double Step() => Normal.Sample(random, 0, 2 * Math.Sqrt(7 / 365.25));
        SourceJob job = Moved(Small.Job, (series, _, index) =>
            walk = index == 0 || series.Count < 100 ? default : walk + new Vector3D(Step(), Step(), Step()));
        JointFit white = JointEstimator.Fit(job), coloured = JointEstimator.Fit(job with { RandomWalkMillimetresPerRootYear = 2 });
        Assert.All(Small.Misses(coloured), miss => Assert.InRange(miss.Errors, -3, 3));
        Assert.Equal(1, coloured.StandardErrorOfUnitWeight, 0.02);
        Assert.True(coloured.Events[^1].VolumeSigmaCubicMetres > 2 * white.Events[^1].VolumeSigmaCubicMetres);
    }

    // With the second seed's sites, a stiff first smoothing would drive the time constant to its least.
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Afterslip_and_steady_swelling_are_fitted_beside_the_earthquake(int seed)
    {
        var margin = new SimulatedMargin(continuous: 30, campaign: 40, daysApart: 7, patchKilometres: 50, seed);
        (SourceEvent quake, var chamber) = (margin.Truth.Events[0], new MogiSource(SimulatedMargin.At(-120, 255), 10, 4e6));
        var decay = SourceHistory.LogarithmicDecay(quake.History.Date!.Value, 20);
        LocalDisplacement Extra(GeodeticPosition place, Epoch at) =>
            (quake.Source.DisplacementAt(place) * 0.05 * decay.FactorAt(at)) + (chamber.DisplacementAt(place) * (at.DecimalYear - 2005));
        SourceJob job = Moved(margin.Job, (series, at, _) => Extra(series.Origin!.Value.ToGeodetic(), at).Vector * 1000);
        JointFit fit = JointEstimator.Fit(job with
        {
            Events =
            [
                new("earthquake", quake.History, job.Events[0].Fault!), .. job.Events.Skip(1),
                new("afterslip", SourceHistory.LogarithmicDecay(decay.Date!.Value, 100), job.Events[0].Fault!) { SolvesTimeScale = true },
                new("swelling", SourceHistory.Steady, chamber),
            ],
        });
        (EventEstimate afterslip, EventEstimate swelling) = (fit.Events[^2], fit.Events[^1]);
        Assert.Equal(20, afterslip.Event.History.TimeScaleDays!.Value, Math.Min(3 * afterslip.TimeScaleSigmaDays!.Value, 2));
        Assert.Equal(
            0.05 * ((SlipModel)quake.Source).MomentNewtonMetres(),
            afterslip.Slip!.MomentNewtonMetres,
            3 * afterslip.Slip.MomentSigmaNewtonMetres);
        Assert.Equal(
            4e6, ((MogiSource)swelling.Event.Source).VolumeChangeCubicMetres, Math.Min(3 * swelling.VolumeSigmaCubicMetres!.Value, 1e6));
        Assert.Null(fit.Events[0].DateSigmaDays);
    }

    [Fact]
    public void An_event_that_did_not_happen_is_warned_of()
    {
        var phantom = new UnknownEvent("phantom", SourceHistory.SlowSlip(Epoch.FromDecimalYear(2006.5), 60), Small.Job.Events[2].Fault!)
        {
            SolvesDate = true,
            SolvesTimeScale = true,
        };
        JointFit fit = JointEstimator.Fit(Small.Job with { Events = [.. Small.Job.Events, phantom] });
        Assert.Contains(fit.Warnings, warning => warning.Contains("'phantom' cannot be told from none", StringComparison.Ordinal));
        Assert.All(Small.Misses(fit), miss => Assert.InRange(miss.Errors, -3, 3));
    }

    [Fact]
    public void A_duration_that_falls_between_the_days_is_warned_of()
    {
        // The first slow slip takes 30 days, and the stations are seen every 120.
        JointFit fit = JointEstimator.Fit(new SimulatedMargin(continuous: 30, campaign: 0, daysApart: 120, patchKilometres: 50).Job);
        Assert.Contains("The data do not fix the duration of 'slow slip 1'. Hold it, or add data.", fit.Warnings);
    }

    [Theory]
    [InlineData(2003)]
    [InlineData(2021)]
    public void An_event_with_no_data_across_it_is_named(double year) => AssertRefused(
        Small.Job with { Events = [new("lost", SourceHistory.Step(Epoch.FromDecimalYear(year)), Small.Job.Events[0].Fault!)] },
        "No station has data across the event 'lost'");

    [Fact]
    public void Other_bad_jobs_are_refused_by_name()
    {
        SourceJob job = Small.Job;
        BlockOutline sea = new("sea", [SimulatedMargin.At(0, -10), SimulatedMargin.At(50, -10), SimulatedMargin.At(0, -50)]);
        AssertRefused(job with { Blocks = [.. job.Blocks, sea] }, "The block 'sea' has too few sites");
        AssertRefused(job with { Blocks = [.. job.Blocks, new("copy", job.Blocks[0].Rings)] }, "'north' and 'copy' overlap");
        AssertRefused(job with { Series = [job.Series[0] with { Origin = null }] }, "no position for C000");
        AssertRefused(job with { Series = [job.Series[0] with { Frame = ReferenceFrame.Itrf2008 }] }, "C000 is in ITRF2008");
        AssertRefused(job with { Events = [job.Events[0], job.Events[0]] }, "Two events have the name earthquake");
    }

    [Fact]
    public void A_fit_reports_progress_and_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var progress = new InlineProgress(report =>
        {
            if (report.Stage.Contains("smoothing", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(() => JointEstimator.Fit(Small.Job, progress, stop.Token));
    }

    private static void AssertRefused(SourceJob job, string cause) =>
        Assert.Contains(cause, Assert.Throws<EstimationException>(() => JointEstimator.Fit(job)).Message, StringComparison.Ordinal);

    private static SourceJob Moved(SourceJob job, Func<StationSeries, Epoch, int, Vector3D> millimetres) => job with
    {
        Series =
        [
            .. job.Series.Select(series => series with
            {
                Values =
                    series.Values.Map(i => series.Values.At(i) + millimetres(series, Epoch.FromDaysSince2000(series.Values.Days[i]), i)),
            }),
        ],
    };
}
