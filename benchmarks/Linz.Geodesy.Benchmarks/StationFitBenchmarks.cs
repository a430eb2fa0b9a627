using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Attributes;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Benchmarks;

/// <summary>
/// The fit of AREQ's 7,759 days with two steps, a velocity change and two decays, against LINZ's Python. Reading is not timed.
/// </summary>
/// <remarks>
/// LINZ_GEODESY_STATION_PEER names a program that takes the series' path. For each line on its standard input it makes the same fit
/// with python-linz-stationcoordmodel, from zero amplitudes, and prints the three RMS values in millimetres on one line.
/// </remarks>
[MemoryDiagnoser]
[Needs(NeedsAttribute.Data)]
public class StationFitBenchmarks
{
    private const string PeerVariable = "LINZ_GEODESY_STATION_PEER";

    private static readonly Epoch Earthquake = Epoch.FromDate(2001, 6, 23, 20, 33);

    private static readonly EventTerm[] Events =
    [
        new StepTerm(Earthquake), new StepTerm(Epoch.FromDate(2001, 7, 7, 9, 38)), new VelocityChangeTerm(Earthquake),
        new ExponentialDecayTerm(Earthquake, 30), new ExponentialDecayTerm(Earthquake, 700),
    ];

    private readonly StationFitOptions _options = new()
    {
        Events = [.. Events.Select(term => new StationEvent(null, term))],
        EqualWeights = true,
        OutlierSigmas = null,
    };

    private StationSeries _series = null!;
    private Process _peer = null!;

    private static string SeriesPath => NeedsAttribute.DataFile("series/AREQ_xyz.csv");

    [GlobalSetup]
    public void Read() => _series = StationSeriesFile.Read(SeriesPath)[0];

    [GlobalSetup(Target = nameof(LinzPython))]
    public void StartPeer()
    {
        Read();
        _peer = Process.Start(new ProcessStartInfo(NeedsAttribute.Value(PeerVariable), [SeriesPath])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        double[] rms = Array.ConvertAll(LinzPython().Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        if (!rms.Zip(Fit().Axes, (peer, own) => Math.Abs(peer - own.RmsMillimetres)).All(difference => difference < 0.001))
        {
            throw new InvalidOperationException("The peer's fit differs from ours.");
        }
    }

    [GlobalCleanup(Target = nameof(LinzPython))]
    public void StopPeer()
    {
        _peer.StandardInput.Close();
        _peer.WaitForExit();
        _peer.Dispose();
    }

    [Benchmark(Baseline = true)]
    [Needs(PeerVariable)]
    public string LinzPython()
    {
        _peer.StandardInput.WriteLine();
        return _peer.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The peer stopped.");
    }

    [Benchmark]
    public StationFit Fit() => StationFitter.Fit(_series, _options);

    /// <summary>With no hints: it also finds the events and rejects outliers.</summary>
    [Benchmark]
    public StationFit ChooseTerms() => StationFitter.Fit(_series, new StationFitOptions { ChooseTerms = true });
}
