using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Formats.Text;
using nietras.SeparatedValues;

namespace Linz.Geodesy.Benchmarks;

/// <summary>What our own text layer costs beside Sep, reading three numbers from each of a million rows.</summary>
[MemoryDiagnoser]
public class CsvBenchmarks
{
    private byte[] _table = null!;

    [GlobalSetup]
    public void Prepare()
    {
        using var shell = new Shell();
        ToolBenchmarks.WriteTable(shell["in.csv"], LandPoints.Count);
        _table = File.ReadAllBytes(shell["in.csv"]);
    }

    [Benchmark(Baseline = true)]
    public double SepLibrary()
    {
        using SepReader reader = Sep.Reader().From(_table);
        double sum = 0;
        foreach (SepReader.Row row in reader)
        {
            sum += row[0].Parse<double>() + row[1].Parse<double>() + row[2].Parse<double>();
        }

        return sum;
    }

    [Benchmark]
    public double TextLayer()
    {
        using var lines = LineReader.Open(new MemoryStream(_table), "table");
        return TableReader.Open(lines, null, Column.Latitude).Rows().Sum(row => row.Latitude(0) + row.Longitude(1) + row.Number(2));
    }
}
