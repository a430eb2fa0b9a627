using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Networks.Fields;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The inversion at model v3.0's size, against CSparse's solve of the same normal equations.</summary>
[MemoryDiagnoser]
[Slow]
public class FieldSolveBenchmarks
{
    private readonly FieldProblem _problem = new(FieldProblem.V30CellKilometres);
    private NormalEquations _equations = null!;
    private SparsePeer _peer = null!;

    [GlobalSetup]
    public void FormEquations()
    {
        _equations = _problem.FormEquations();

        // Both sides find their order afresh in every solve.
        _equations.Order = null;
        _peer = new SparsePeer(_equations);
        Console.WriteLine(Invariant($"// {_problem.Grid.CellsX} by {_problem.Grid.CellsY} cells, {_equations.Size} unknowns"));
    }

    [Benchmark(Baseline = true)]
    public double[] CSparseSolve() => _peer.Solve();

    [Benchmark]
    public double[] SparseSolve() => _equations.Factorise().Solve(_equations.RightHandSide);

    /// <summary>Also forms the equations, learns the variances, cross-validates and finds the covariances: about ten solves.</summary>
    [Benchmark]
    public VelocityFieldFit WholeFit() => VelocityFieldEstimator.Fit(_problem.Sites, new VelocityFieldOptions { Grid = _problem.Grid });
}
