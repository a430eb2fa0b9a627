using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.StationModels;
using Linz.Geodesy.Stations;
using MathNet.Numerics.LinearAlgebra;
using static Linz.Geodesy.Tests.Stations.ModelAssert;

namespace Linz.Geodesy.Tests.Stations;

public class StationFitterTests
{
    private static readonly Epoch Day = Epoch.FromDate(2011, 3, 4), Later = Epoch.FromDate(2012, 9, 1);
    private static readonly TermAmplitude Size = new(30, -20, 12);

    private static readonly StationTerm[] EveryKind =
    [
        .. Simulation.Model().Terms, new StepTerm(Day) { Amplitude = Size }, new VelocityChangeTerm(Day) { Amplitude = Size },
        new ExponentialDecayTerm(Day, 40) { Amplitude = Size }, new LogarithmicDecayTerm(Day, 15) { Amplitude = Size },
        new SlowSlipTerm(Day, 50) { Amplitude = Size }, new RampTerm(Day, Day.AddDays(70)) { Amplitude = Size },
    ];

    [Fact]
    public void Every_analytic_derivative_agrees_with_a_central_difference()
    {
        const double Step = 1e-3;
        Assert.Empty(TermKinds.All.Select(term => term.GetType()).Except(EveryKind.Select(term => term.GetType())));
        var random = new Random(1);
        foreach ((StationTerm term, int slot) in StationModel.Slots(EveryKind).Select(at => (EveryKind[at.Term], at.Slot)))
        {
            double value = term.Slot(slot).Value;
            for (int trial = 0; trial < 50; trial++)
            {
                (int axis, double day) = (trial % 3, Day.DaysSince2000 + random.Next(-60, 120) + 0.5);
                double change = term.With(slot, value + Step).Millimetres(axis, day) - term.With(slot, value - Step).Millimetres(axis, day);
                Assert.Equal(change / (2 * Step), term.Gradient(slot, axis, day), 1e-4);
            }
        }
    }

    [Fact]
    public void Exact_data_give_back_amplitudes_time_scales_and_dates_from_a_start_without_amplitudes()
    {
        StationModel truth = Simulation.Model(
            new StepTerm(Day) { Amplitude = Size },
            new LogarithmicDecayTerm(Day, 15) { Amplitude = Size },
            new SlowSlipTerm(Later, 50) { Amplitude = Size },
            new RampTerm(Later.AddDays(200), Later.AddDays(270)) { Amplitude = Size },
            new VelocityChangeTerm(Day.AddDays(-200)) { Amplitude = Size });
        StationFitOptions options = With(
            new StepTerm(Day.AddDays(-1)) { DateMode = FitMode.Free },
            new LogarithmicDecayTerm(Day, 300),
            new SlowSlipTerm(Later.AddDays(20), 15),
            new RampTerm(Later.AddDays(180), Later.AddDays(300)),
            new VelocityChangeTerm(Day.AddDays(-150)));

        StationFit fit = StationFitter.Fit(Simulation.Exact.Of(truth), options with { SolveDates = true });

        Assert.Empty(fit.Rejected);
        Assert.Equal(Values(truth), Values(fit.Model), (expected, actual) => Math.Abs(expected - actual) < 0.01);

        static IEnumerable<double> Values(StationModel model) =>
            new StationModel("A", model.Terms.OrderBy(term => term.Kind, StringComparer.Ordinal)).Parameters.Select(known => known.Value);
    }

    [Fact]
    public void Weighted_amplitudes_and_covariance_agree_with_a_dense_solution()
    {
        var random = new Random(5);
        StationModel truth = Simulation.Model(new ExponentialDecayTerm(Day, 40) { Amplitude = Size });
        StationObservation[] east = [.. new Simulation(2).Of(truth).Observations.Select(day =>
            new StationObservation(day.Epoch, day.EastMillimetres, null, null) { EastSigmaMillimetres = 1 + (2 * random.NextDouble()) })];

        StationFit fit = StationFitter.Fit(
            new StationSeries("A", east), With(new ExponentialDecayTerm(Day, 10)) with { OutlierSigmas = null });

        StationParameter[] estimated = [.. fit.Model.Parameters.Where(parameter => parameter.StandardError is not null)];
        Matrix<double> jacobian = CreateMatrix.Dense(east.Length, estimated.Length, (row, column) =>
            fit.Model.Terms[estimated[column].TermIndex].Gradient(estimated[column].Slot, 0, east[row].Epoch.DaysSince2000)
            / east[row].Sigma(0));
        Vector<double> residuals = CreateVector.Dense([.. east.Select(day =>
            (day.Value(0) - fit.Model.Predict(day.Epoch).Displacement.EastMillimetres) / day.Sigma(0))]);
        Matrix<double> covariance = jacobian.TransposeThisAndMultiply(jacobian).Inverse() * (residuals * residuals) / (east.Length - 8);
        Vector<double> remainingStep = jacobian.QR().Solve(residuals);
        Assert.Equal((8, east.Length - 8), (estimated.Length, fit.DegreesOfFreedom));
        Assert.All(estimated, (parameter, index) =>
        {
            Assert.Equal(1, parameter.StandardError!.Value / Math.Sqrt(covariance[index, index]), 1e-3);
            Assert.Equal(0, remainingStep[index] / parameter.StandardError.Value, 0.05);
        });
    }

    [Fact]
    public void A_term_can_be_held_freed_or_switched_off_on_each_axis()
    {
        var step = new StepTerm(Day) { Amplitude = new(7, 7, 7) { EastMode = FitMode.Held, UpMode = FitMode.Off } };
        StationSeries series = Simulation.Exact.Of(Simulation.Model(new StepTerm(Day) { Amplitude = new(7, -9, 0) }));

        StationFit fit = StationFitter.Fit(series, With(step));

        Assert.All(fit.Axes, axis => Assert.Equal(0, axis.RmsMillimetres, 1e-6));
        Assert.Equal(-9, fit.Model.Terms[^1].Amplitude.North, 1e-6);
        Assert.Equal([false, true, false], fit.Model.Parameters.SkipLast(1).TakeLast(3).Select(size => size.StandardError is not null));
    }

    [Fact]
    public void A_model_of_one_axis_can_start_a_fit_of_three()
    {
        StationSeries series = Simulation.Exact.Of(Simulation.Model());
        var east = new StationSeries("SIM1", series.Observations.Select(day => day with { NorthMillimetres = null, UpMillimetres = null }));
        StationModel start = StationFitter.Fit(east).Model;

        StationFit fit = StationFitter.Fit(series, new StationFitOptions { StartModels = [start] });

        Assert.Equal([StationAxis.East], start.Axes);
        Assert.Equal([-22, 33, -1.5], fit.Axes.Select(axis => Math.Round(axis.VelocityMillimetresPerYear, 6)));
    }

    [Fact]
    public void Outliers_and_short_bursts_are_listed_and_a_step_that_the_model_lacks_is_kept()
    {
        StationModel truth = Simulation.Model(
            new StepTerm(Day) { Amplitude = new(200, 0, 0) }, new SlowSlipTerm(Later, 8) { Amplitude = new(0, 90, 0) });
        int[] bad = [0, 100, 300, 301, 303, 304, 305, 1460];
        StationObservation[] days = [.. (new Simulation(4) with { MissingShare = 0 }).Of(truth).Observations
            .Select((day, index) => bad.Contains(index) ? day with { UpMillimetres = day.UpMillimetres + 80 } : day)];

        StationFit fit = StationFitter.Fit(new StationSeries("A", days));

        Assert.Equal(bad.Select(index => (days[index].Epoch, StationAxis.Up)), fit.Rejected.Select(day => (day.Epoch, day.Axis)));
    }

    [Fact]
    public void AREQ_is_fitted_as_well_as_LINZ_fits_it()
    {
        Epoch earthquake = Epoch.FromDate(2001, 6, 23, 20, 33);
        StationFitOptions options = With(
            new StepTerm(earthquake), new StepTerm(Epoch.FromDate(2001, 7, 7, 9, 38)), new VelocityChangeTerm(earthquake),
            new ExponentialDecayTerm(earthquake, 30), new ExponentialDecayTerm(earthquake, 700));

        StationFit fit = StationFitter.Fit(
            StationSeriesFile.Read(TestData.External("series/AREQ_xyz.csv"))[0],
            options with { EqualWeights = true, OutlierSigmas = null });

        Assert.All(fit.Axes.Zip([2.59, 2.50, 6.47]), pair => Measured.AtMost(pair.Second, pair.First.RmsMillimetres, "RMS"));
        Assert.Equal(
            [122, 1731],
            fit.Model.Terms.OfType<TransientTerm>().Select(decay => decay.TimeScaleDays),
            (a, b) => Math.Abs((a / b) - 1) < 0.005);
    }

    [Fact]
    public void Unsorted_rows_are_sorted_and_conflicting_days_are_named_and_left_out()
    {
        StationObservation[] days = [.. Simulation.Exact.Of(Simulation.Model()).Observations];

        var series = new StationSeries("A", [days[9], days[5] with { EastMillimetres = 0 }, .. days.Reverse()]);

        Assert.Equal(days.Where(day => day != days[5]), series.Observations);
        Assert.Contains("2010-01-06T12:00:00Z", Assert.Single(StationFitter.Fit(series).Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-3000, "the step at 2002-12-16 (odd) is outside the data")]
    [InlineData(3000, "the step at 2019-05-21 (odd) is outside the data")]
    [InlineData(0.25, "no data between the step at 2011-03-04 and the step at 2011-03-04T06:00:00Z (odd)")]
    public void An_event_that_cannot_be_measured_is_named_and_left_out(double days, string cause)
    {
        StationSeries series = Simulation.Exact.Of(Simulation.Model(new StepTerm(Day) { Amplitude = Size }));

        StationFit fit = StationFitter.Fit(series, With(new StepTerm(Day), new StepTerm(Day.AddDays(days)) { Name = "odd" }));

        Assert.Contains(cause, Assert.Single(fit.Warnings), StringComparison.Ordinal);
        Assert.Equal(Size.East, Assert.Single(fit.Model.Terms.OfType<StepTerm>()).Amplitude.East, 1e-6);
    }

    [Fact]
    public void A_list_of_events_for_other_stations_is_remarked_on() => Assert.Equal(
        ["StationFitOptions.Events had no effect: none of the listed events has this code"],
        StationFitter.Fit(Simulation.Exact.Of(Simulation.Model()), new() { Events = [new("OTHER", new StepTerm(Day))] }).Warnings);

    [Fact]
    public void A_fit_that_does_not_converge_or_is_singular_names_the_term()
    {
        StationSeries series = new Simulation(1).Of(Simulation.Model(new ExponentialDecayTerm(Day, 200) { Amplitude = Size }));

        Refuses<EstimationException>(
            "SIM1: the fit did not converge in 1 iteration(s): halflife_days of the exponential decay at 2011-03-04",
            () => StationFitter.Fit(series, With(new ExponentialDecayTerm(Day, 1)) with { MostIterations = 1 }));
        Refuses<EstimationException>(
            "SIM1: the data cannot tell the annual from the other terms",
            () => StationFitter.Fit(series, new StationFitOptions { StartModels = [Simulation.Model(SeasonalTerm.Annual)] }));
    }

    [Fact]
    public void One_bad_station_does_not_stop_the_rest_and_progress_counts_them_all()
    {
        StationSeries good = Simulation.Exact.Of(Simulation.Model());
        var progress = new System.Collections.Concurrent.ConcurrentBag<long>();

        StationFitSet set = StationFitter.FitAll(
            [good, new StationSeries("BAD", good.Observations.Take(2)), good with { Code = "B" }],
            null,
            new InlineProgress(report => progress.Add(report.Done)));

        Assert.Equal(["SIM1", "B"], set.Fits.Select(fit => fit.Model.Code));
        Assert.StartsWith("BAD: a fit needs at least 3 days", Assert.Single(set.Failures).Message, StringComparison.Ordinal);
        Assert.Equal([1, 2, 3], progress.Order());
        Assert.ThrowsAny<OperationCanceledException>(() => StationFitter.FitAll([good], null, null, new CancellationToken(true)));
    }

    [Fact]
    public void Awkward_series_give_a_finite_fit_or_a_named_failure()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            Simulation simulation = (seed % 5 == 0 ? Simulation.Exact : new Simulation(seed)) with
            {
                Start = Day.AddDays(-random.Next(100)),
                Days = random.Next(3, 250),
                MissingShare = random.NextDouble() * 0.9,
                OutlierShare = 0.1 * (seed % 2),
            };
            StationFitOptions options = With([.. EveryKind.OfType<EventTerm>().Where(_ => random.Next(3) == 0)]) with
            {
                ChooseTerms = random.Next(2) == 0,
                SolveDates = random.Next(2) == 0,
                Noise = (NoiseKind)random.Next(2),
            };

            StationFitSet set = StationFitter.FitAll(
                [simulation.Of(seed % 10 == 0 ? new StationModel("SIM1", []) : Simulation.Model())], options);

            Assert.All(set.Failures, failure => Assert.StartsWith("SIM1: ", failure.Message, StringComparison.Ordinal));
            Assert.All(set.Fits, fit => Assert.DoesNotMatch("NaN|Infinity", $"{fit} {fit.Model.Predict(Later).LocalCovariance![0, 0]}"));
        }
    }

    private static StationFitOptions With(params EventTerm[] events) =>
        new() { Events = [.. events.Select(term => new StationEvent(null, term))] };
}
