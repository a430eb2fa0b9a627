using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The cost of fitting ten times as many marks, of which one in twenty is rejected.</summary>
[MemoryDiagnoser]
public class HelmertScalingBenchmarks
{
    private static readonly HelmertFitOptions Options =
        new(HelmertTerms.Translation | HelmertTerms.Scale | HelmertTerms.Rotation) { Rejection = new RejectionLimits() };

    private Mark[] _from = [], _to = [];

    [GlobalSetup(Target = nameof(TwoThousandMarks))]
    public void CreateTwoThousand() => Create(2_000);

    [GlobalSetup(Target = nameof(TenTimesTheMarks))]
    public void CreateTenTimes() => Create(20_000);

    [Benchmark(Baseline = true)]
    public HelmertFit TwoThousandMarks() => HelmertEstimator.Fit(_from, _to, Options);

    [Benchmark]
    public HelmertFit TenTimesTheMarks() => HelmertEstimator.Fit(_from, _to, Options);

    // Blunders of one size are the hardest case: each is nearly the worst.
    private void Create(int count)
    {
        var random = new Random(1);
        _from = [.. Enumerable.Range(0, count).Select(
            i => new Mark(Invariant($"M{i}"), GeodeticPosition.FromDegrees(-41 + Any(5), 173 + Any(5)).ToGeocentric()))];
        _to = [.. _from.Select((mark, i) => mark with
        {
            Position = mark.Position + GeocentricDisplacement.FromMetres(Any(0.005), Any(0.005), Any(0.005) + (i % 20 == 0 ? 0.5 : 0)),
        })];

        double Any(double size) => size * ((2 * random.NextDouble()) - 1);
    }
}
