using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

public class ForecastTests
{
    [Fact]
    public void In_Europe_the_forecast_beats_both_of_the_reports_methods_on_every_axis_and_lead()
    {
        var result = Postdiction.Run(StationSeriesFile.ReadAll([TestData.External("series/europe")]).Series);

        Measured.Log($"{result}");
        Assert.Empty(result.Failures);
        Assert.Equal([1, 7, 30], result.Overall.Select(score => score.LeadDays).Distinct());
        Assert.All(result.Overall.GroupBy(score => score.LeadDays), lead =>
        {
            AssertBetter(lead, PredictionMethod.Forecast, PredictionMethod.WeekMean);
            AssertBetter(lead, PredictionMethod.Forecast, PredictionMethod.Model);
        });

        // The manual's table has a row for each method and a cell for each lead.
        decimal[][] rows = Manual.Figures("docs/accuracy.md", "| Method | 1 day");
        Assert.All(result.Overall.GroupBy(score => score.Method), method => Assert.All(
            rows[(int)method.Key].Zip(method.SelectMany(Errors)), pair => Measured.RoundsTo(pair.First, pair.Second, $"{method.Key}")));
        Assert.Equal(12, result.Overall.Count(score => score.Tests > 1700));

        static double[] Errors(PostdictionScore score) =>
            [score.EastMillimetres!.Value, score.NorthMillimetres!.Value, score.UpMillimetres!.Value];
    }

    [Fact]
    public void Postdiction_uses_nothing_after_the_cut_off()
    {
        // One cut-off, with a step just after it: a method that had seen the step would miss by less than its whole size.
        Epoch cutOff = Epoch.FromDate(2013, 1, 1);
        StationSeries series = Simulation.Exact.Of(Simulation.Model(new StepTerm(cutOff) { Amplitude = new(50, 0, 0) }));

        var result = Postdiction.Run([series], new PostdictionOptions { From = cutOff, EveryDays = 1000, LeadDays = [7] });

        Assert.Equal([1, 1, 1], result.Overall.Select(score => score.Tests));
        Assert.All(result.Overall.Skip(1), score => Assert.Equal(50, score.EastMillimetres!.Value, 0.001));
        double weekMean = Enumerable.Range(0, 7).Average(day => Simulation.Model().Millimetres(cutOff.DaysSince2000 - 0.5 - day).Y);
        double observed = Simulation.Model().Millimetres(cutOff.DaysSince2000 + 6.5).Y;
        Assert.Equal(observed - weekMean, result.Overall[0].NorthMillimetres!.Value, 1e-6);
    }

    [Fact]
    public void A_forecast_follows_the_recent_residual_and_returns_to_the_model_with_a_wider_error()
    {
        StationModel model = Simulation.Model();
        var simulation = new Simulation(3);
        Epoch end = simulation.Start.AddDays(simulation.Days);
        StationSeries series = simulation.Of(Simulation.Model(new StepTerm(end.AddDays(-40)) { Amplitude = new(10, 0, 0) }));
        var forecast = new StationForecast(model, series);

        (StationPrediction soon, StationPrediction late) = (forecast.Predict(end), forecast.Predict(end.AddDays(2000)));

        double recent = series.Observations.TakeLast(4)
            .Average(day => day.Value(0) - model.Predict(day.Epoch).Displacement.EastMillimetres);
        Assert.InRange((soon.Displacement - model.Predict(soon.Epoch).Displacement).EastMillimetres, recent / 2, recent);
        Assert.Equal(0, (late.Displacement - model.Predict(late.Epoch).Displacement).EastMillimetres, 3.0);
        Assert.True(late.LocalCovariance!.StandardError(0) > soon.LocalCovariance!.StandardError(0));
    }

    [Fact]
    public void A_forecast_refuses_a_series_that_the_model_does_not_describe()
    {
        StationSeries shaken = new Simulation(1)
            .Of(Simulation.Model(new StepTerm(Epoch.FromDate(2013, 6, 1)) { Amplitude = new(0, 400, 0) }));

        ModelAssert.Refuses<EstimationException>(
            "SIM1: on the north axis, the series ends", () => new StationForecast(Simulation.Model(), shaken));
        ModelAssert.Refuses<GeodesyException>(
            "only displacements", () => new StationForecast(Simulation.Model() with { Origin = Simulation.Wellington }, shaken));
    }

    [Fact]
    public void The_common_mode_is_recovered_removed_and_added_back()
    {
        SeriesValues shared = new Simulation(99) { Noise = new NoiseModel(3, 0, 0), MissingShare = 0 }.Of(new StationModel("A", [])).Values;
        StationSeries[] network = [.. Enumerable.Range(0, 8).Select(Station)];

        StationFitSet set = StationFitter.FitAllWithoutCommonMode(network);

        SeriesValues estimate = set.CommonMode!.Series.Values;
        Measured.AtMost(
            0.5, estimate.Map(index => estimate.At(index) - shared.At(shared.IndexOf(estimate.Days[index]))).Rms(0), "error, mm");
        Assert.All(set.Fits, fit => Assert.InRange(fit.Axes[0].RmsMillimetres, 0.8, 1));
        StationModel model = set.Fits[0].Model;
        StationObservation recent = set.CommonMode.Series.Observations.Last();
        StationPrediction restored = new StationForecast(model, null, set.CommonMode).Predict(recent.Epoch);
        Assert.Equal(
            recent.EastMillimetres!.Value, (restored.Displacement - model.Predict(recent.Epoch).Displacement).EastMillimetres, 1e-6);

        StationSeries Station(int seed)
        {
            SeriesValues own = new Simulation(seed) { Noise = new NoiseModel(1, 0, 0) }.Of(Simulation.Model()).Values;
            return new StationSeries($"S{seed}", own.Map(index => own.At(index) + shared.At(shared.IndexOf(own.Days[index]))));
        }
    }

    [Fact]
    public void A_common_mode_needs_three_stations() => ModelAssert.Refuses<EstimationException>(
        "three stations", () => StationFitter.FitAllWithoutCommonMode([new Simulation(1).Of(Simulation.Model())]));

    private static void AssertBetter(IEnumerable<PostdictionScore> scores, PredictionMethod better, PredictionMethod worse)
    {
        (PostdictionScore one, PostdictionScore other) =
            (scores.Single(score => score.Method == better), scores.Single(score => score.Method == worse));
        Assert.True(
            one.EastMillimetres < other.EastMillimetres && one.NorthMillimetres < other.NorthMillimetres
                && one.UpMillimetres < other.UpMillimetres,
            $"{one} is no better than {other}.");
    }
}
