using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Networks.Estimation;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The report's largest adjustment, against a dense MathNet solve of the same normal equations.</summary>
[MemoryDiagnoser]
public class NetworkAdjustmentBenchmarks
{
    private Network _network = null!;
    private NormalEquations _equations = null!;
    private Matrix<double> _dense = null!;

    /// <summary>Days scattered over the whole country are the worst case, since they leave the factor dense.</summary>
    [Params(false, true)]
    public bool Scattered { get; set; }

    [GlobalSetup(Targets = [nameof(SparseSolve), nameof(WholeAdjustment)])]
    public void FormEquations()
    {
        _network = NetworkSurveys.Create(NetworkSurveys.ReportDays, Scattered);
        var model = new AdjustmentModel(_network, _network.Observations, NetworkSurveys.Options);
        (_equations, _) = NetworkAdjustment.FormEquations(model.Stations, _network.Observations);
    }

    [GlobalSetup(Target = nameof(DenseMathNetSolve))]
    public void FormDenseEquations()
    {
        FormEquations();
        _dense = CreateMatrix.Dense<double>(_equations.Size, _equations.Size);
        for (int row = 0; row < _equations.Size; row++)
        {
            foreach (int column in _equations.BlockColumns(row / 3).SelectMany(block => Enumerable.Range(3 * block, 3))
                .Where(c => c <= row))
            {
                _dense[row, column] = _dense[column, row] = _equations.Block(row / 3, column / 3)[(row % 3 * 3) + (column % 3)];
            }
        }

        Vector<double> right = CreateVector.Dense(_equations.RightHandSide);
        if (((_dense * CreateVector.Dense(SparseSolve())) - right).L2Norm() > 1e-9 * right.L2Norm())
        {
            throw new InvalidOperationException("The sparse solution does not satisfy the dense equations.");
        }
    }

    [Benchmark(Baseline = true)]
    public Vector<double> DenseMathNetSolve() => _dense.Cholesky().Solve(CreateVector.Dense(_equations.RightHandSide));

    [Benchmark]
    public double[] SparseSolve() => _equations.Factorise().Solve(_equations.RightHandSide);

    /// <summary>Also weights the days, forms the equations, and finds every standard error and standardised residual.</summary>
    [Benchmark]
    public AdjustmentResult WholeAdjustment() => NetworkAdjustment.Adjust(_network, NetworkSurveys.Options);
}
