using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Networks;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The cost of adjusting ten times as many days of the same stations.</summary>
[MemoryDiagnoser]
[Slow]
public class NetworkScalingBenchmarks
{
    private Network _network = null!;

    [GlobalSetup(Target = nameof(ReportDays))]
    public void CreateReportDays() => _network = NetworkSurveys.Create(NetworkSurveys.ReportDays);

    [GlobalSetup(Target = nameof(TenTimesTheDays))]
    public void CreateTenTimesTheDays() => _network = NetworkSurveys.Create(10 * NetworkSurveys.ReportDays);

    [Benchmark(Baseline = true)]
    public AdjustmentResult ReportDays() => NetworkAdjustment.Adjust(_network, NetworkSurveys.Options);

    [Benchmark]
    public AdjustmentResult TenTimesTheDays() => NetworkAdjustment.Adjust(_network, NetworkSurveys.Options);
}
