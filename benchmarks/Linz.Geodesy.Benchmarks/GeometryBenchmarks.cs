using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.Benchmarks;

/// <summary>A million vertices with heights as NetTopologySuite's usual coordinate objects, against the same in the plain batch.</summary>
[MemoryDiagnoser]
[Needs(NeedsAttribute.Data)]
public class GeometryBenchmarks
{
    private const int VerticesInParcel = 20;

    private readonly GeodeticPosition[] _results = new GeodeticPosition[LandPoints.Count];
    private readonly ProjectedPosition[] _projected = new ProjectedPosition[LandPoints.Count];
    private readonly PointStatus[] _statuses = new PointStatus[LandPoints.Count];
    private Conversion _conversion = null!;
    private LineString _line = null!;
    private MultiPolygon _parcels = null!;

    [Params("ITRF2020@2026.5 to NZTM2000", "ITRF2020@2026.5 to NZGD2000", "NZGD2000 to NZTM2000")]
    public string Work { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        string[] systems = Work.Split(" to ");
        _conversion = Conversion.Between(systems[0], systems[1], null, new() { Model = DeformationModelFile.Open(Proj.ModelPath) });
        Coordinate[] vertices =
            [.. LandPoints.All.Select(point => new CoordinateZ(point.LongitudeDegrees, point.LatitudeDegrees, point.HeightMetres))];
        _line = new LineString(vertices);
        _parcels =
            new MultiPolygon([.. vertices.Chunk(VerticesInParcel).Select(ring => new Polygon(new LinearRing([.. ring[..^1], ring[0]])))]);
    }

    [Benchmark(Baseline = true)]
    public int PlainBatch() => _conversion.Target.Projection is null
        ? _conversion.Apply<GeodeticPosition, GeodeticPosition>(LandPoints.All, _results, _statuses)
        : _conversion.Apply<GeodeticPosition, ProjectedPosition>(LandPoints.All, _projected, _statuses);

    [Benchmark]
    public Geometry OneLine() => _conversion.Apply(_line);

    [Benchmark]
    public Geometry Parcels() => _conversion.Apply(_parcels);
}
