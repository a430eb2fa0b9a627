using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Benchmarks;

/// <summary>What a height adds to the conversion of a million land points.</summary>
[MemoryDiagnoser]
[Needs(NeedsAttribute.Data)]
public class HeightBenchmarks
{
    private readonly ProjectedPosition[] _results = new ProjectedPosition[LandPoints.Count];
    private readonly PointStatus[] _statuses = new PointStatus[LandPoints.Count];
    private Conversion _plain = null!, _withHeight = null!;

    [GlobalSetup]
    public void Prepare()
    {
        var options = new ConversionOptions { Model = DeformationModelFile.Open(Proj.ModelPath) };
        OffsetGrid geoid = OffsetGridFile.Open(NeedsAttribute.DataFile("grids/nz_linz_nzgeoid2016.tif"));
        _plain = Conversion.Between("ITRF2020@2024.5", "NZTM2000", null, options);
        _withHeight = Conversion.Between("ITRF2020@2024.5", "NZTM2000+NZVD2016", null, options with { Geoid = geoid });
        if (WithHeight() > 0)
        {
            throw new InvalidOperationException("Some points are beyond the geoid.");
        }
    }

    [Benchmark(Baseline = true)]
    public int Ellipsoidal() => _plain.Apply<GeodeticPosition, ProjectedPosition>(LandPoints.All, _results, _statuses);

    [Benchmark]
    public int WithHeight() => _withHeight.Apply<GeodeticPosition, ProjectedPosition>(LandPoints.All, _results, _statuses);
}
