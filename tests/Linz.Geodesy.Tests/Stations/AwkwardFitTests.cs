using Linz.Geodesy.Stations;
using Linz.Geodesy.Stations.Fitting;

namespace Linz.Geodesy.Tests.Stations;

public class AwkwardFitTests
{
    private static readonly StationFitOptions Auto = new() { ChooseTerms = true };
    private static readonly Epoch Day = Epoch.FromDate(2012, 11, 13);

    [Theory]
    [InlineData(0, 8, false)]
    [InlineData(11, 8, false)]
    [InlineData(11, 0.5, false)]
    [InlineData(22, 2, false)]
    [InlineData(11, 8, true)]
    public void On_each_day_after_a_large_earthquake_the_next_day_is_predicted(int hour, double timeConstantDays, bool isListed)
    {
        Epoch time = Day.AddDays(hour / 24.0);
        EventTerm[] events =
        [
            new StepTerm(time, StepCause.Tectonic) { Amplitude = new(800, 1500, 900) },
            new LogarithmicDecayTerm(time, timeConstantDays) { Amplitude = new(40, 60, 20) },
        ];
        StationModel truth = Simulation.Model(events);
        StationSeries series = Mixed(new Simulation(hour) { Days = 1100, MissingShare = 0 }.Of(truth), truth);
        StationFitOptions options = Auto with
        {
            Events = isListed ? [new(null, new StepTerm(time, StepCause.Tectonic)), new(null, new LogarithmicDecayTerm(time, 30))] : [],
            Noise = isListed ? NoiseKind.PowerLaw : NoiseKind.White,
        };

        // The day of the earthquake itself shows only part of it, so that fit need only warn.
        Assert.NotEmpty(StationFitter.Fit(series, options with { Until = Day.AddDays(1) }).Warnings);
        foreach (int days in (int[])[1, 2, 3, 4, 5, 6, 7, 8, 10, 14, 20, 30])
        {
            StationFit fit = StationFitter.Fit(series, options with { Until = Day.AddDays(days + 1) });

            // Until a decay can be fitted, the model stays near the mean of the days since the earthquake.
            double next = Day.DaysSince2000 + days + 1.5, error = (fit.Model.Millimetres(next) - truth.Millimetres(next)).Length;
            double afterslip = (truth.Millimetres(next) - truth.Millimetres(Day.DaysSince2000 + 0.5 + (hour / 24.0))).Length;
            Measured.AtMost(days < 4 ? afterslip + 15 : 20, error, Invariant($"error in mm after {days} days"));
            Assert.Equal([-22, 33], fit.Axes.Take(2).Select(axis => axis.VelocityMillimetresPerYear), (a, b) => Math.Abs(a - b) < 1.5);
        }
    }

    [Fact]
    public void Choosing_terms_never_fails_a_series_that_can_be_fitted_without_it()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            var simulation = new Simulation(seed)
            {
                Days = random.Next(15, 900),
                MissingShare = 0.97 * (seed % 3) / 2,
                OutlierShare = 0.3 * (seed % 2),
            };
            StationTerm[] events =
            [
                .. from index in Enumerable.Range(0, random.Next(6))
                   let date = simulation.Start.AddDays(simulation.Days * Math.Sqrt(random.NextDouble()))
                   from term in (EventTerm[])[new StepTerm(date), new ExponentialDecayTerm(date, 1 + random.Next(30))]
                   select term with { Amplitude = new(random.Next(-900, 900), random.Next(-90, 90), 0) },
            ];
            StationSeries[] series = [simulation.Of(Simulation.Model(events))];
            var plain = new StationFitOptions { Noise = (NoiseKind)random.Next(2) };

            StationFitSet chosen = StationFitter.FitAll(series, plain with { ChooseTerms = true });

            Assert.Equal(StationFitter.FitAll(series, plain).Failures, chosen.Failures);
            Assert.All(chosen.Fits, fit => Assert.DoesNotMatch("NaN|Infinity", $"{fit} {fit.Model.Predict(Day).LocalCovariance![0, 0]}"));
        }
    }

    [Fact]
    public void A_campaign_keeps_the_visit_after_an_earthquake_and_says_that_the_step_is_undated()
    {
        StationModel truth = Simulation.Model(new StepTerm(Epoch.FromDate(2018, 6, 1)) { Amplitude = new(300, -200, 50) });
        StationSeries series =
            Visits(new Simulation(3) { Days = 3400, MissingShare = 0 }.Of(truth), epoch => epoch.DayOfYear is > 30 and < 34);

        StationFit fit = StationFitter.Fit(series, Auto);

        Assert.Empty(fit.Rejected);
        Assert.Equal(300, Assert.Single(fit.Model.Terms.OfType<EventTerm>()).Amplitude.East, 6.0);
        Assert.Contains(fit.Warnings, text => text.Contains("could be anywhere in a gap", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(30, 2)]
    [InlineData(140, 1)]
    [InlineData(365.25, 0)]
    public void Seasonal_terms_are_kept_as_far_as_the_visits_go_round_the_year(double everyDays, int kept)
    {
        StationSeries daily = new Simulation(1) { Days = 1900 }.Of(Simulation.Model());

        StationFit fit = StationFitter.Fit(Visits(daily, epoch => epoch.DaysSince2000 % everyDays < 3));

        Assert.Equal(kept, fit.Model.Terms.Count(term => term is SeasonalTerm));
    }

    [Fact]
    public void One_visit_gives_a_position_and_no_velocity()
    {
        StationFit fit = StationFitter.Fit(new Simulation(1) { Days = 4, MissingShare = 0 }.Of(Simulation.Model()));

        Assert.IsType<OffsetTerm>(Assert.Single(fit.Model.Terms));
        Assert.False(fit.Axes[0].HasVelocity);
        Assert.StartsWith("the model has no velocity", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_step_inside_a_noisy_spell_is_still_found()
    {
        StationModel truth = Simulation.Model(new StepTerm(Day) { Amplitude = new(30, 20, 0) });
        var random = new Random(1);
        StationSeries series = new("A", new Simulation(5).Of(truth).Observations.Select(day => Math.Abs(day.Epoch.DaysSince(Day)) > 30
            ? day
            : day with
            {
                EastMillimetres = day.EastMillimetres + random.Next(-30, 30),
                UpMillimetres = day.UpMillimetres + random.Next(-90, 90),
            }));

        StationFit fit = StationFitter.Fit(series, Auto);

        EventTerm step = Assert.Single(fit.Model.Terms.OfType<EventTerm>());
        Assert.Equal(Day.DaysSince2000, step.Day, 1.0);
        Assert.Equal(30, step.Amplitude.East, 3.0);
        Assert.InRange(Assert.Single(fit.NoisySpells).Days, 55, 66);
    }

    [Fact]
    public void An_antenna_that_is_changed_and_changed_back_is_two_steps_and_no_spell() => Assert.All(Enumerable.Range(0, 5), seed =>
    {
        StationModel truth = Simulation.Model(
            new StepTerm(Day) { Amplitude = new(15, -10, 40) }, new StepTerm(Day.AddDays(40)) { Amplitude = new(-15, 10, -40) });

        StationFit fit = StationFitter.Fit(new Simulation(seed).Of(truth), Auto);

        Assert.Equal((2, 0), (fit.Model.Terms.Count(term => term is StepTerm), fit.NoisySpells.Count));
    });

    [Fact]
    public void Steady_noise_has_no_spells_and_no_warnings() => Assert.All(Enumerable.Range(0, 40), seed =>
    {
        StationFit fit = StationFitter.Fit(new Simulation(seed) { Days = 2500, OutlierShare = 0.005 }.Of(Simulation.Model()));
        Assert.Empty(fit.NoisySpells);
        Assert.DoesNotContain(fit.Warnings, text => !text.StartsWith("the last day", StringComparison.Ordinal));
    });

    [Fact]
    public void Terms_that_cancel_and_a_velocity_that_they_hide_are_named()
    {
        Epoch start = Simulation.Exact.Start.AddDays(-1);
        TransientTerm[] decays =
        [
            new ExponentialDecayTerm(start, 500) { Amplitude = new(400, 0, 0) },
            new LogarithmicDecayTerm(start, 200) { Amplitude = new(-150, 0, 0) },
        ];

        StationSeries series = new Simulation(1).Of(Simulation.Model(decays));

        Assert.Contains("largely cancel", Warnings(FitMode.Held), StringComparison.Ordinal);
        Assert.Contains("do not really determine the velocity", Warnings(FitMode.Free), StringComparison.Ordinal);

        string Warnings(FitMode timeScales) => string.Concat(StationFitter.Fit(
            series, new() { Events = [.. decays.Select(term => new StationEvent(null, term with { TimeScaleMode = timeScales }))] })
                .Warnings);
    }

    [Fact]
    public void MIDAS_ignores_seasons_and_an_unknown_step_and_exposes_the_fit_that_lacks_it()
    {
        StationModel truth = Simulation.Model(new StepTerm(Day) { Amplitude = new(60, 0, 0) });

        StationFit fit = StationFitter.Fit(Simulation.Exact.Of(truth));

        Assert.Equal([-22, 33, -1.5], fit.Axes.Select(axis => axis.Midas!.MillimetresPerYear), (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Matches(@"MIDAS velocity \(east [^,]*\): the model may lack an event", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void The_MIDAS_error_of_white_noise_is_as_its_formula_gives()
    {
        var simulation = new Simulation(1) { Days = 4000, MissingShare = 0, Noise = new NoiseModel(2, 0, 0) };

        MidasVelocity midas = Midas.Estimate(simulation.Of(Simulation.Model()).Values, 0, [])!;

        // Slopes scatter by 2√2 mm/yr. Trimming at two sigma keeps 95.4% of them, whose median size is then 0.639 sigma.
        double expected = 3 * 1.2533 * 1.4826 * 0.639 * 2 * Math.Sqrt(2) / Math.Sqrt(0.954 * 2 * (4000 - 365) / 4);
        Assert.Equal(expected, midas.SigmaMillimetresPerYear, 0.05 * expected);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(24)]
    public void Solutions_of_hours_are_averaged_to_days_with_a_note(int perDay)
    {
        StationObservation[] hours =
        [
            .. Enumerable.Range(0, 40 * perDay).Select(index =>
                new StationObservation(Day.AddDays((double)index / perDay), (index / perDay) + (index % 2 == 0 ? 3 : -3), null, null)),
        ];

        var series = new StationSeries("A", [.. hours, hours[1], hours[perDay] with { EastMillimetres = 99 }]);

        Assert.Equal(
            Enumerable.Range(0, 40).Where(day => day != 1).Select(day => new StationObservation(Day.AddDays(day + 0.5), day, null, null)),
            series.Observations);
        Assert.Equal([Day.AddDays(1.5)], series.ConflictingDays);
        Assert.Contains(StationFitter.Fit(series).Warnings, text => text.StartsWith("39 day(s) have several", StringComparison.Ordinal));
    }

    [Fact]
    public void The_fitted_spectrum_is_the_mean_of_the_periodogram_in_each_decade()
    {
        StationSeries series = new Simulation(2) { Days = 6000, MissingShare = 0.1 }.Of(Simulation.Model());
        StationFit fit = StationFitter.Fit(series, new() { Noise = NoiseKind.PowerLaw });

        var spectrum = new ResidualSpectrum(fit.QuietResiduals, fit.Axes[0]);

        Assert.All(
            spectrum.Periodogram.Where(at => at.CyclesPerYear > 1).GroupBy(at => (int)Math.Log10(at.CyclesPerYear)),
            decade => Assert.Equal(1, decade.Average(at => at.Density / spectrum.Fitted(at.CyclesPerYear)), 3 / Math.Sqrt(decade.Count())));
    }

    private static StationSeries Visits(StationSeries series, Func<Epoch, bool> isVisited) =>
        new(series.Code, series.Observations.Where(day => isVisited(day.Epoch)));

    // The solution of the day of the earthquake is the mean over its session.
    private static StationSeries Mixed(StationSeries series, StationModel truth) => series with
    {
        Values = series.Values.Map(index => series.Values.At(index) + (Math.Floor(series.Values.Days[index]) != Day.DaysSince2000
            ? default
            : Enumerable.Range(0, 24).Aggregate(
                -truth.Millimetres(Day.DaysSince2000 + 0.5), (sum, hour) =>
                    sum + (truth.Millimetres(Day.DaysSince2000 + ((hour + 0.5) / 24)) / 24)))),
    };
}
