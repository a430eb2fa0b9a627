using BenchmarkDotNet.Attributes;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The whole process from file to file, ITRF2020 at 2024.5 to NZGD2000, against PROJ's cct.</summary>
[Needs(NeedsAttribute.Data)]
[Slow]
public class ToolBenchmarks
{
    private const string Native = "LINZ_GEODESY_AOT_TOOL", Published = "LINZ_GEODESY_PUBLISHED_TOOL";

    private Shell _shell = null!;

    [Params(1, LandPoints.Count)]
    public int Rows { get; set; }

    internal static string Tool => Path.Combine(AppContext.BaseDirectory, "linz-geodesy");

    [GlobalSetup]
    public void Prepare()
    {
        _shell = new Shell();
        WriteTable(_shell["in.csv"], Rows);
        File.WriteAllLines(_shell["in.txt"], File.ReadLines(_shell["in.csv"]).Skip(1).Select(line => line.Replace(',', ' ')));
    }

    [GlobalCleanup]
    public void Release() => _shell.Dispose();

    [Benchmark(Baseline = true)]
    public void Cct() => _shell.Run($"cct -d 11 -t 2024.5 {Proj.ToNzgd2000} in.txt > out.txt");

    [Benchmark]
    public void Portable() => _shell.Run(Transform(Tool, "in.csv"));

    [Benchmark]
    [Needs(Published)]
    public void DotnetPublish() => _shell.Run(Transform(NeedsAttribute.Value(Published), "in.csv"));

    [Benchmark]
    [Needs(Native)]
    public void NativeAot() => _shell.Run(Transform(NeedsAttribute.Value(Native), "in.csv"));

    internal static string Transform(string tool, string input) =>
        $"'{tool}' transform {input} --from ITRF2020 --to NZGD2000 --epoch 2024.5 --model '{Proj.ModelPath}' > out.txt 2> /dev/null";

    internal static void WriteTable(string path, int rows) => File.WriteAllLines(
        path,
        Enumerable.Range(0, rows).Select(row => LandPoints.All[row % LandPoints.Count])
            .Select(point => Invariant($"{point.LatitudeDegrees:F9},{point.LongitudeDegrees:F9},{point.HeightMetres:F4}"))
            .Prepend("lat,lon,height"));
}
