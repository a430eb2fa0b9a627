using BenchmarkDotNet.Attributes;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Benchmarks;

/// <summary>Our dense Cholesky factor and one solve, against MathNet's managed provider.</summary>
[MemoryDiagnoser]
public class DenseFactorBenchmarks
{
    private Matrix<double> _matrix = null!;
    private double[][] _rows = null!;

    /// <summary>The normal matrix of a station, the covariance of a day's 20 stations, and that of 200.</summary>
    [Params(12, 60, 600)]
    public int Size { get; set; }

    [GlobalSetup]
    public void CreateMatrices()
    {
        _matrix = CreateMatrix.Dense(Size, Size, (i, j) => 1.0 / (1 + Math.Abs(i - j)));
        _rows = _matrix.ToRowArrays();
    }

    [Benchmark(Baseline = true)]
    public Vector<double> MathNetCholesky() => _matrix.Cholesky().Solve(CreateVector.Dense(_rows[0]));

    [Benchmark]
    public double[] OwnCholesky() => DenseFactor.TryCreateNormal(Size, (i, j) => _rows[i][j], out _)!.Solve(_rows[0]);
}
