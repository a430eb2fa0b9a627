using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Stations;
using Linz.Geodesy.Stations.Fitting;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Benchmarks;

/// <summary>One evaluation of the likelihood of power-law plus white noise over 3,650 days, against a Toeplitz solver.</summary>
/// <remarks>The series has no gaps and equal weights, which that solver needs and ours does not.</remarks>
[MemoryDiagnoser]
public class StationNoiseBenchmarks
{
    private const int Days = 3650;
    private const double Index = -0.8;

    private static readonly NoiseModel Noise = NoiseModel.FromVariances(1, 1, Index);

    private readonly double[] _values = Normal.Samples(new Random(1), 0, 1).Take(Days).ToArray();
    private double[] _lags = null!;

    [GlobalSetup(Target = nameof(DurbinLevinson))]
    public void FormCovariance()
    {
        // The exact autocovariance of fractionally integrated noise (Hosking 1981).
        const double D = -Index / 2;
        double[] lags = new double[Days];
        lags[0] = SpecialFunctions.Gamma(1 - (2 * D)) / Math.Pow(SpecialFunctions.Gamma(1 - D), 2);
        for (int lag = 1; lag < Days; lag++)
        {
            lags[lag] = lags[lag - 1] * (lag - 1 + D) / (lag - D);
        }

        lags[0] += 1;
        _lags = lags;
        if (Math.Abs(DurbinLevinson() - KalmanFilter()) > 0.001 * Days)
        {
            throw new InvalidOperationException("The two likelihoods differ.");
        }
    }

    /// <summary>The best predictor from k days gives that from k + 1. Its loops are the same vector kernels that our fits use.</summary>
    [Benchmark(Baseline = true)]
    public double DurbinLevinson()
    {
        // The weights are kept both nearest day first and furthest first, so that every loop runs forwards.
        double[] nearFirst = new double[Days], farFirst = new double[Days], before = new double[Days];
        double variance = _lags[0], logDeterminant = 0, squares = 0;
        for (int k = 0; k < Days; k++)
        {
            Span<double> near = nearFirst.AsSpan(0, k), far = farFirst.AsSpan(Days - k);
            double innovation = _values[k] - Kernels.Dot(far, _values);
            (squares, logDeterminant) = (squares + (innovation * innovation / variance), logDeterminant + Math.Log(variance));
            double reflection = k + 1 < Days ? (_lags[k + 1] - Kernels.Dot(far, _lags.AsSpan(1))) / variance : 0;
            near.CopyTo(before);
            Kernels.AddMultiple(near, -reflection, far);
            Kernels.AddMultiple(far, -reflection, before);
            nearFirst[k] = farFirst[Days - k - 1] = reflection;
            variance *= 1 - (reflection * reflection);
        }

        return (Days * Math.Log(squares / Days)) + logDeterminant;
    }

    /// <summary>This includes all of its setting up, which a search does only once.</summary>
    [Benchmark]
    public double KalmanFilter()
    {
        double[] unknown = SeriesValues.Unknown(Days);
        var series = new SeriesValues(Generate.LinearRange(1, Days), [_values, unknown, unknown], [unknown, unknown, unknown]);
        var data = new FitData(series, weighted: false, _ => false);
        return new NoiseLikelihood(data, 0, _values, []).Evaluate(NoiseSpectrum.Of(Noise)).Deviance;
    }
}
