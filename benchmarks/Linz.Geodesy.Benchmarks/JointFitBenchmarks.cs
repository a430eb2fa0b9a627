using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Networks.Sources;
using Linz.Geodesy.Tests.Sources;

namespace Linz.Geodesy.Benchmarks;

/// <summary>
/// The joint fit of 100 stations and 300 campaign marks over 15 years, as the stations' days are doubled and doubled again.
/// The processor time of one fit, and the most memory that the process has held, are printed after each.
/// </summary>
[MemoryDiagnoser]
[Slow]
public class JointFitBenchmarks
{
    private SourceJob _job = null!;

    // They rise, so that the peak memory after each is its own.
    [Params(91, 183, 365)]
    public int DaysInYear { get; set; }

    [GlobalSetup]
    public void Simulate() =>
        _job = new SimulatedMargin(continuous: 100, campaign: 300, daysApart: Math.Round(365.0 / DaysInYear), patchKilometres: 25).Job;

    [GlobalCleanup]
    public void PrintCost()
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        long values = Fit().Observations;
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            Invariant($"// {values:N0} values: {(Environment.CpuUsage.TotalTime - before).TotalSeconds:F1} s of processor time, ")
            + Invariant($"peak memory {process.PeakWorkingSet64 / 1e6:F0} MB"));
    }

    [Benchmark]
    public JointFit Fit() => JointEstimator.Fit(_job);
}
