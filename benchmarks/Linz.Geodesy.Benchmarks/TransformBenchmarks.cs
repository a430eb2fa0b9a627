using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Benchmarks;

/// <summary>A million land points between ITRF2014 and NZGD2000 through model 20180701, against PROJ's proj_trans_generic.</summary>
[MemoryDiagnoser]
[Needs(NeedsAttribute.Data)]
public class TransformBenchmarks
{
    private readonly GeodeticPosition[] _results = new GeodeticPosition[LandPoints.Count];
    private readonly PointStatus[] _statuses = new PointStatus[LandPoints.Count];
    private CoordinateTransform _transform = null!;
    private Epoch[] _epochs = null!;
    private Proj _proj = null!;

    [Params("to NZGD2000", "from NZGD2000", "mixed epochs")]
    public string Work { get; set; } = "";

    private bool IsForward => Work != "from NZGD2000";

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        (ReferenceFrame from, ReferenceFrame to) = (ReferenceFrame.Itrf2014, ReferenceFrame.Nzgd2000);
        _transform = new CoordinateTransform(IsForward ? from : to, IsForward ? to : from, DeformationModelFile.Open(Proj.ModelPath));
        _epochs = Work == "mixed epochs"
            ? Array.ConvertAll(LandPoints.All, _ => Epoch.FromDecimalYear(1995 + (35 * random.NextDouble())))
            : [Epoch.FromDecimalYear(2024.5)];
        Proj.FindGrids();
        _proj = new Proj(Proj.ToNzgd2000);

        var theirs = new GeodeticPosition[20_000];
        _proj.Run(IsForward, LandPoints.All[..theirs.Length], theirs, [.. _epochs.Take(theirs.Length)]);
        if (Batch() > 0 || !theirs.Zip(_results).All(pair => pair.First.DisplacementTo(pair.Second).LengthMetres < 2e-4))
        {
            throw new InvalidOperationException("PROJ's results differ from ours.");
        }
    }

    [GlobalCleanup]
    public void Release() => _proj.Dispose();

    [Benchmark(Baseline = true)]
    public void ProjLibrary() => _proj.Run(IsForward, LandPoints.All, _results, _epochs);

    [Benchmark]
    public int Batch() => Convert(..);

    [Benchmark]
    public void TwoThreads() => Parallel.Invoke(() => Convert(..(LandPoints.Count / 2)), () => Convert((LandPoints.Count / 2)..));

    [Benchmark]
    public void OneAtATime()
    {
        for (int i = 0; i < _results.Length; i++)
        {
            _results[i] = _transform.Apply(LandPoints.All[i], _epochs[Math.Min(i, _epochs.Length - 1)]);
        }
    }

    [Benchmark]
    public void PlainCopy() => LandPoints.All.CopyTo(_results, 0);

    private int Convert(Range part) => _epochs is [var shared]
        ? _transform.Apply(LandPoints.All.AsSpan(part), shared, _results.AsSpan(part), _statuses.AsSpan(part))
        : _transform.Apply(LandPoints.All.AsSpan(part), _epochs.AsSpan(part), _results.AsSpan(part), _statuses.AsSpan(part));
}
