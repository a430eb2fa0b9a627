using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The report's largest adjustment, against CSparse's solve of the same normal equations.</summary>
[MemoryDiagnoser]
[Slow]
public class NetworkAdjustmentBenchmarks
{
    private Network _network = null!;
    private NormalEquations _equations = null!;
    private SparsePeer _peer = null!;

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

    [GlobalSetup(Target = nameof(CSparseSolve))]
    public void FormPeerEquations()
    {
        FormEquations();
        _peer = new SparsePeer(_equations);
    }

    [Benchmark(Baseline = true)]
    public double[] CSparseSolve() => _peer.Solve();

    [Benchmark]
    public double[] SparseSolve() => _equations.Factorise().Solve(_equations.RightHandSide);

    /// <summary>Also weights the days, forms the equations, and finds every standard error and standardised residual.</summary>
    [Benchmark]
    public AdjustmentResult WholeAdjustment() => NetworkAdjustment.Adjust(_network, NetworkSurveys.Options);
}
