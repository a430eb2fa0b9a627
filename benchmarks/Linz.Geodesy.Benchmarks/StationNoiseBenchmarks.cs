using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Stations;
using Linz.Geodesy.Stations.Fitting;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Benchmarks;

/// <summary>One evaluation of the likelihood of power-law plus white noise over 3,650 days, against a dense Cholesky factor.</summary>
[MemoryDiagnoser]
public class StationNoiseBenchmarks
{
    private const int Days = 3650;
    private const double Index = -0.8;

    private static readonly NoiseModel Noise = NoiseModel.FromVariances(1, 1, Index);

    private readonly double[] _values = Normal.Samples(new Random(1), 0, 1).Take(Days).ToArray();
    private Matrix<double> _covariance = null!;

    [GlobalSetup(Target = nameof(DenseCholesky))]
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

        _covariance = CreateMatrix.Dense(Days, Days, (row, column) => lags[Math.Abs(row - column)] + (row == column ? 1 : 0));
        if (Math.Abs(DenseCholesky() - KalmanFilter()) > 0.001 * Days)
        {
            throw new InvalidOperationException("The two likelihoods differ.");
        }
    }

    [Benchmark(Baseline = true)]
    public double DenseCholesky()
    {
        var factor = _covariance.Cholesky();
        Vector<double> values = CreateVector.Dense(_values);
        return (Days * Math.Log(factor.Solve(values) * values / Days)) + factor.DeterminantLn;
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
