using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;
using Linz.Geodesy.Stations.Fitting;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Tests.Stations;

public class NoiseTests
{
    private static readonly StationFitOptions PowerLaw = new() { Noise = NoiseKind.PowerLaw };

    [Theory]
    [InlineData(-0.4)]
    [InlineData(-0.9)]
    public void The_filter_agrees_with_a_dense_Cholesky_of_the_exact_covariance_across_gaps(double index)
    {
        // The autocovariance of fractionally integrated noise (Hosking 1981).
        double d = -index / 2;
        double[] lags = new double[400];
        for (int lag = 0; lag < lags.Length; lag++)
        {
            lags[lag] = lag == 0 ? SpecialFunctions.Gamma(1 - (2 * d)) / Math.Pow(SpecialFunctions.Gamma(1 - d), 2)
                : lags[lag - 1] * (lag - 1 + d) / (lag - d);
        }

        SeriesValues series = new Simulation(1) { Days = lags.Length, MissingShare = 0.3 }.Of(new StationModel("A", [])).Values;
        (double[] days, double[] values) = (series.Days, series.Millimetres[0]);
        var dense = CreateMatrix.Dense(days.Length, days.Length, (i, j) => lags[(int)Math.Abs(days[i] - days[j])] + (i == j ? 0.5 : 0))
            .Cholesky();
        var filter = new NoiseFilter(new Sampling(days), null, NoiseSpectrum.Of(NoiseModel.FromVariances(0.5, 1, index)));
        double[] whitened = new double[days.Length];
        filter.Whiten(values, whitened);

        Vector<double> solved = dense.Solve(CreateVector.Dense(values));
        Measured.AtMost(0.003, Math.Abs((Kernels.Dot(whitened, whitened) / (solved * CreateVector.Dense(values))) - 1), "quadratic form");
        Measured.AtMost(0.003, Math.Abs(filter.LogDeterminant - dense.DeterminantLn) / days.Length, "log determinant per day");
        Measured.AtMost(0.01, (CreateVector.Dense(filter.Transpose(whitened)) - solved).L2Norm() / solved.L2Norm(), "solution");
    }

    [Fact]
    public void Hectors_first_example_gives_its_published_results()
    {
        StationFit fit = StationFitter.Fit(StationSeriesFile.Read(TestData.External("series/hector-ex1.mom"))[0], PowerLaw);

        AxisFit axis = Assert.Single(fit.Axes);
        Measured.Log($"{fit}");
        Assert.Equal(16.75, axis.VelocityMillimetresPerYear, 0.02);
        Assert.Equal(1.04, axis.VelocitySigmaMillimetresPerYear!.Value, 0.06);
        Assert.Equal(-1.22, axis.Noise.SpectralIndex, 0.03);
        Assert.Equal(
            [24.4, -24.4, -40.6, 38.5],
            fit.Model.Terms.OfType<StepTerm>().Select(step => step.Amplitude.East),
            (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal(6, fit.Rejected.Count);
    }

    [Fact]
    public void Intervals_of_95_percent_cover_the_true_velocity_and_position_93_to_97_percent_of_the_time()
    {
        StationModel truth = Simulation.Model(new StepTerm(Epoch.FromDate(2011, 5, 1)) { Amplitude = new(8, 3, -5) });
        StationFitOptions options = PowerLaw with { StartModels = [truth] };
        var velocities = new List<double>();
        var positions = new List<double>();
        for (int seed = 0; seed < 150; seed++)
        {
            var simulation = new Simulation(seed) { Days = 1550, Noise = new NoiseModel(1, 3.5, -0.7 - (0.3 * (seed % 3))) };
            StationSeries series = simulation.Of(truth);
            StationFit fit = StationFitter.Fit(series, options with { Until = simulation.Start.AddDays(1461) });
            StationObservation later = series.Observations.Last();
            StationPrediction predicted = fit.Model.Predict(later.Epoch);
            for (int axis = 0; axis < 3; axis++)
            {
                double error = fit.Axes[axis].VelocityMillimetresPerYear - truth.Terms[1].Slot(axis).Value;
                velocities.Add(error / fit.Axes[axis].VelocitySigmaMillimetresPerYear!.Value);
                positions.Add(
                    (predicted.Displacement.Vector[axis] - (later.Value(axis) / 1000)) / predicted.LocalCovariance!.StandardError(axis));
            }
        }

        Assert.All([velocities, positions], errors =>
        {
            double covered = errors.Average(error => Math.Abs(error) < 1.96 ? 1 : 0);
            Measured.Log(Invariant($"{covered:P1} of {errors.Count}"));
            Assert.InRange(covered, 0.93, 0.97);
        });
    }

    [Fact]
    public void White_noise_understates_the_velocitys_error_ten_times_in_a_real_series()
    {
        StationSeries series = StationSeriesFile.ReadAll([TestData.External("series/europe")]).Series[0];

        (StationFit white, StationFit coloured) = (StationFitter.Fit(series), StationFitter.Fit(series, PowerLaw));

        Assert.All(white.Axes.Zip(coloured.Axes), axis => Measured.AtMost(
            0.1, (axis.First.VelocitySigmaMillimetresPerYear / axis.Second.VelocitySigmaMillimetresPerYear)!.Value, "share of the error"));
    }

    [Fact]
    public void A_long_series_gives_back_the_noise_that_made_it()
    {
        var simulation = new Simulation(7) { Days = 7000, MissingShare = 0.2 };

        NoiseModel noise = StationFitter.Fit(simulation.Of(Simulation.Model()), PowerLaw).Axes[0].Noise;

        Assert.Equal(simulation.Noise.WhiteMillimetres, noise.WhiteMillimetres, 0.15);
        Assert.Equal(simulation.Noise.PowerLawAmplitude, noise.PowerLawAmplitude, 0.4);
        Assert.Equal(simulation.Noise.SpectralIndex, noise.SpectralIndex, 0.15);
    }

    [Fact]
    public void The_likelihood_takes_memory_in_proportion_to_the_days()
    {
        Allocated(100);

        Measured.AtMost(4.05, (double)Allocated(8000) / Allocated(2000), "memory for four times the days");

        static long Allocated(int days)
        {
            var data = new FitData(new Simulation(1) { Days = days, MissingShare = 0 }.Of(Simulation.Model()).Values, false, _ => true);
            long before = GC.GetAllocatedBytesForCurrentThread();
            new NoiseLikelihood(data, 0, data.Values[0], [data.Days]).Evaluate(NoiseSpectrum.Of(NoiseLikelihood.Flicker));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
