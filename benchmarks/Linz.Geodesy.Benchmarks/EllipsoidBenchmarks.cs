using BenchmarkDotNet.Attributes;

namespace Linz.Geodesy.Benchmarks;

/// <summary>A million land points between geodetic and geocentric coordinates, against PROJ.</summary>
[MemoryDiagnoser]
public class EllipsoidBenchmarks
{
    private readonly GeodeticPosition[] _geodetic = new GeodeticPosition[LandPoints.Count];
    private readonly GeocentricPosition[] _geocentric = Array.ConvertAll(LandPoints.All, point => point.ToGeocentric());
    private Proj _proj = null!;

    [Params(true, false)]
    public bool ToGeocentric { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        _proj = new Proj(Proj.Geocentric);
        _proj.Run(forward: false, _geocentric, _geodetic, []);
        if (!(_geodetic[^1].DisplacementTo(LandPoints.All[^1]).LengthMetres < 1e-5))
        {
            throw new InvalidOperationException("PROJ's results differ from ours.");
        }
    }

    [GlobalCleanup]
    public void Release() => _proj.Dispose();

    [Benchmark(Baseline = true)]
    public void ProjLibrary()
    {
        if (ToGeocentric)
        {
            _proj.Run(forward: true, _geodetic, _geocentric, []);
        }
        else
        {
            _proj.Run(forward: false, _geocentric, _geodetic, []);
        }
    }

    [Benchmark]
    public void Batch()
    {
        if (ToGeocentric)
        {
            Ellipsoid.Grs80.ToGeocentric(_geodetic, _geocentric);
        }
        else
        {
            Ellipsoid.Grs80.ToGeodetic(_geocentric, _geodetic);
        }
    }

    [Benchmark]
    public void PlainCopy() => LandPoints.All.CopyTo(_geodetic, 0);
}
