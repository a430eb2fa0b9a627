using BenchmarkDotNet.Attributes;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The tool on ten times the rows. Its peak memory is printed after each.</summary>
[Needs(NeedsAttribute.Data)]
[Slow]
public class ToolScalingBenchmarks
{
    private Shell _shell = null!;

    [GlobalSetup(Target = nameof(OneMillionRows))]
    public void WriteOneMillion() => ToolBenchmarks.WriteTable((_shell = new Shell())["in.csv"], LandPoints.Count);

    [GlobalSetup(Target = nameof(TenMillionRows))]
    public void WriteTenMillion() => ToolBenchmarks.WriteTable((_shell = new Shell())["in.csv"], 10 * LandPoints.Count);

    [GlobalCleanup]
    public void PrintMemory()
    {
        Console.WriteLine(
            Invariant(
                $"// Peak memory: {_shell.Run(ToolBenchmarks.Transform(ToolBenchmarks.Tool, "in.csv"), watchMemory: true) / 1e6:F0} MB"));
        _shell.Dispose();
    }

    [Benchmark(Baseline = true)]
    public void OneMillionRows() => _shell.Run(ToolBenchmarks.Transform(ToolBenchmarks.Tool, "in.csv"));

    [Benchmark]
    public void TenMillionRows() => OneMillionRows();
}
