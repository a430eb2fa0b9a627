using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy.Benchmarks;

/// <summary>
/// Land points between ITRF2020 and NZGD2000 through model 20180701, against PROJ's proj_trans_generic. Times are for a point.
/// </summary>
[MemoryDiagnoser]
[Needs(NeedsAttribute.Data)]
public class TransformBenchmarks
{
    // The slow ways take only the first points.
    private const int Some = 50_000;

    private readonly GeodeticPosition[] _results = new GeodeticPosition[LandPoints.Count], _some = LandPoints.All[..Some];
    private readonly GeodeticPosition[] _theirs = new GeodeticPosition[Some];
    private readonly PointStatus[] _statuses = new PointStatus[LandPoints.Count];
    private Conversion _conversion = null!;
    private CoordinateTransform _transform = null!;
    private Epoch[] _epochs = null!;
    private Proj _proj = null!;

    [Params("one epoch", "mixed epochs", "on to NZTM", "from NZGD2000")]
    public string Work { get; set; } = "";

    private bool IsForward => Work != "from NZGD2000";

    private bool Projects => Work == "on to NZTM";

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        var model = DeformationModelFile.Open(Proj.ModelPath);
        (ReferenceFrame from, ReferenceFrame to) =
            IsForward ? (ReferenceFrame.Itrf2020, ReferenceFrame.Nzgd2000) : (ReferenceFrame.Nzgd2000, ReferenceFrame.Itrf2020);
        _transform = new CoordinateTransform(from, to, model);
        _conversion = Conversion.Between(from.Name, Projects ? "NZTM2000" : to.Name, null, new() { Model = model });
        _epochs = Work == "mixed epochs"
            ? Array.ConvertAll(LandPoints.All, _ => Epoch.FromDecimalYear(1995 + (35 * random.NextDouble())))
            : [Epoch.FromDecimalYear(2024.5)];
        Proj.FindGrids();
        _proj = new Proj(Projects ? Proj.ToNztm : Proj.ToNzgd2000);

        ProjLibrary();
        if (Batch() > 0 || !_theirs.Zip(_results).All(pair => Metres(pair.First, pair.Second) < 2e-4))
        {
            throw new InvalidOperationException("PROJ's results differ from ours.");
        }

        // A projected result is held in the same three numbers.
        double Metres(GeodeticPosition first, GeodeticPosition second) => Projects
            ? double.Hypot(first.LatitudeDegrees - second.LatitudeDegrees, first.LongitudeDegrees - second.LongitudeDegrees)
            : first.DisplacementTo(second).LengthMetres;
    }

    [GlobalCleanup]
    public void Release() => _proj.Dispose();

    [Benchmark(Baseline = true, OperationsPerInvoke = Some)]
    public void ProjLibrary() => _proj.Run(IsForward, _some, _theirs, _epochs[..Math.Min(Some, _epochs.Length)]);

    [Benchmark(OperationsPerInvoke = LandPoints.Count)]
    public int Batch() => Convert(..);

    /// <summary>CoordinateTransform, followed by Projection where the work calls for it.</summary>
    [Benchmark(OperationsPerInvoke = LandPoints.Count)]
    public int FrameTransform() => (_epochs is [var shared]
            ? _transform.Apply(LandPoints.All, shared, _results, _statuses)
            : _transform.Apply(LandPoints.All, _epochs, _results, _statuses))
        + (Projects ? Projection.Nztm2000.ToProjected(_results, AsProjected(..), _statuses) : 0);

    [Benchmark(OperationsPerInvoke = LandPoints.Count)]
    public void TwoThreads() => Parallel.Invoke(() => Convert(..(LandPoints.Count / 2)), () => Convert((LandPoints.Count / 2)..));

    [Benchmark(OperationsPerInvoke = Some)]
    public void OneAtATime()
    {
        for (int i = 0; i < Some; i++)
        {
            Epoch epoch = _epochs[Math.Min(i, _epochs.Length - 1)];
            _ = Projects
                ? _conversion.TryApply(_some[i], epoch, out AsProjected(..)[i], out _)
                : _conversion.TryApply(_some[i], epoch, out _results[i], out _);
        }
    }

    [Benchmark(OperationsPerInvoke = LandPoints.Count)]
    public void PlainCopy() => LandPoints.All.CopyTo(_results, 0);

    private Span<ProjectedPosition> AsProjected(Range part) =>
        MemoryMarshal.Cast<GeodeticPosition, ProjectedPosition>(_results.AsSpan(part));

    private int Convert(Range part) => Projects ? Convert(part, AsProjected(part)) : Convert(part, _results.AsSpan(part));

    private int Convert<T>(Range part, Span<T> results)
        where T : struct, IPosition => _epochs is [var shared]
        ? _conversion.Apply<GeodeticPosition, T>(LandPoints.All.AsSpan(part), shared, results, _statuses.AsSpan(part))
        : _conversion.Apply<GeodeticPosition, T>(LandPoints.All.AsSpan(part), _epochs.AsSpan(part), results, _statuses.AsSpan(part));
}
