using BenchmarkDotNet.Attributes;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The whole process on the v3.0 model, against the user's build of the Fortran, which holds 110,000 points at most.</summary>
[Needs(NeedsAttribute.Data)]
[Slow]
public class SplineBenchmarks
{
    private const string Fortran = "GNS_VELOCITY_EXE";
    private const int FortranPoints = 100_000;

    private Shell _shell = null!;

    [GlobalSetup]
    public void Prepare()
    {
        string model = NeedsAttribute.DataFile("gns/solution.gns");
        _shell = new Shell();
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

    [Benchmark(OperationsPerInvoke = FortranPoints)]
    public void DropInCommand() => _shell.Run($"'{ToolBenchmarks.Tool}' gns-velocity < answers.txt > /dev/null");
}
