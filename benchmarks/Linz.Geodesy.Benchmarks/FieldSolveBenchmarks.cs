using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Networks.Fields;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The inversion at model v3.0's size, against MathNet's dense Cholesky.</summary>
/// <remarks>
/// The dense factor takes minutes at that size, so it is timed on an eighth of the unknowns. Its work goes as the cube: multiply its
/// time by 512. That favours it, since the small matrix stays in the cache.
/// </remarks>
[MemoryDiagnoser]
public class FieldSolveBenchmarks
{
    private readonly FieldProblem _problem = new(FieldProblem.V30CellKilometres);
    private Matrix<double> _dense = null!;

    [GlobalSetup]
    public void CreateDenseMatrix()
    {
        int size = 3 * _problem.Grid.RotationCount / 8;
        _dense = CreateMatrix.Dense(size, size, (i, j) => 1.0 / (1 + Math.Abs(i - j)));
        Console.WriteLine(
            Invariant($"// {_problem.Grid.CellsX} by {_problem.Grid.CellsY} cells, {3 * _problem.Grid.RotationCount} unknowns"));
    }

    [Benchmark(Baseline = true)]
    public double DenseCholeskyOfAnEighthOfTheUnknowns() => _dense.Cholesky().DeterminantLn;

    [Benchmark]
    public double[] OneSolve() => _problem.SolveOnce();

    /// <summary>Also learns the variances, cross-validates and finds the covariances: about ten solves.</summary>
    [Benchmark]
    public VelocityFieldFit WholeFit() => VelocityFieldEstimator.Fit(_problem.Sites, new VelocityFieldOptions { Grid = _problem.Grid });
}
