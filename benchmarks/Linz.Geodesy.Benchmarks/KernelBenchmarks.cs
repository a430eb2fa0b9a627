using BenchmarkDotNet.Attributes;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The product of two columns of ten years of days, against MathNet's managed provider.</summary>
public class KernelBenchmarks
{
    private readonly double[] _column = [.. Enumerable.Range(0, 3650).Select(day => Math.Sin(day))];

    [Benchmark(Baseline = true)]
    public double MathNetDot() => LinearAlgebraControl.Provider.DotProduct(_column, _column);

    [Benchmark]
    public double OwnDot() => Kernels.Dot(_column, _column);
}
