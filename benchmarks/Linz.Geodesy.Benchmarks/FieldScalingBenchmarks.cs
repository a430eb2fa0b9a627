using BenchmarkDotNet.Attributes;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The cost of halving the side of the cells.</summary>
[MemoryDiagnoser]
[Slow]
public class FieldScalingBenchmarks
{
    private readonly FieldProblem _usual = new(FieldProblem.V30CellKilometres), _fine = new(FieldProblem.V30CellKilometres / 2);

    [Benchmark(Baseline = true)]
    public double[] CellsOfModelV30() => _usual.SolveOnce();

    [Benchmark]
    public double[] FourTimesTheCells() => _fine.SolveOnce();
}
