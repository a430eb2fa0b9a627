using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Benchmarks;

/// <summary>
/// The v3.0 model at land points, against the user's build of the Fortran, which takes the first 100,000: it holds 110,000 at most.
/// </summary>
[MemoryDiagnoser]
[Needs(NeedsAttribute.Data)]
public class SplineBenchmarks
{
    private const string Fortran = "GNS_VELOCITY_EXE";
    private const int FortranPoints = 100_000;

    private readonly LocalVelocity[] _velocities = new LocalVelocity[LandPoints.Count];
    private readonly PointStatus[] _statuses = new PointStatus[LandPoints.Count];
    private SplineVelocityField _field = null!;
    private Shell _shell = null!;

    [GlobalSetup]
    public void Prepare()
    {
        string model = NeedsAttribute.DataFile("gns/solution.gns");
        (_field, _shell) = (SolutionGnsFile.Read(model), new Shell());
        File.WriteAllBytes(_shell["solution.gns"], File.ReadAllBytes(model));
        File.WriteAllText(_shell["answers.txt"], "Y\n0 0 0\n");
        File.WriteAllLines(
            _shell["lat_long.dat"],
            LandPoints.All.Take(FortranPoints).Select(
                (point, i) => Invariant($"{i + 1} {point.LatitudeDegrees:F9} {point.LongitudeDegrees:F9}"))
                .Prepend(Invariant($"{FortranPoints}")));
    }

    [GlobalCleanup]
    public void Release() => _shell.Dispose();

    [Benchmark(Baseline = true, OperationsPerInvoke = FortranPoints)]
    [Needs(Fortran)]
    public void FortranProgram() => _shell.Run($"'{NeedsAttribute.Value(Fortran)}' < answers.txt > /dev/null");

    [Benchmark(OperationsPerInvoke = LandPoints.Count)]
    public int Batch() => _field.VelocityAt(LandPoints.All, _velocities, _statuses);

    /// <summary>Like for like: the whole process, with its reading and printing.</summary>
    [Benchmark(OperationsPerInvoke = FortranPoints)]
    public void DropInCommand() => _shell.Run($"'{ToolBenchmarks.Tool}' gns-velocity < answers.txt > /dev/null");
}
