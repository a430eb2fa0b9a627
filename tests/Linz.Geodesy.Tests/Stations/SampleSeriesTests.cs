using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

/// <summary>The recipe for the simulated series in the documentation's samples.</summary>
public class SampleSeriesTests
{
    private static readonly Epoch Earthquake = Epoch.FromDate(2020, 3, 14, 6, 30);

    public static string SeriesPath => TestData.Own("docs/samples/stations/simulated-series.csv");

    public static string EventsPath => TestData.Own("docs/samples/stations/simulated-events.csv");

    public static StationModel Truth { get; } = Simulation.Model(
        new StepTerm(Epoch.FromDate(2019, 2, 1), StepCause.Equipment) { Amplitude = new(3, -6, 12) },
        new StepTerm(Earthquake, StepCause.Tectonic) { Amplitude = new(55, -40, -25) },
        new ExponentialDecayTerm(Earthquake, 60) { Amplitude = new(25, -18, 10) },
        new SlowSlipTerm(Epoch.FromDate(2022, 6, 1), 90) { Amplitude = new(24, -14, -12) }) with
    {
        Origin = Simulation.Wellington,
    };

    [Fact]
    public void The_sample_is_this_seeded_simulation()
    {
        var simulation = new Simulation(2008) { Start = Epoch.FromDate(2018, 1, 1, 12), Days = 2191, OutlierShare = 0.004 };
        var axes = LocalAxes.At(Simulation.Wellington.ToGeodetic());
        SeriesValues values = simulation.Of(Truth).Values;

        IEnumerable<string> rows =
            from index in Enumerable.Range(0, values.Count)
            let xyz = Simulation.Wellington.Vector + axes.ToGeocentric(values.At(index) / 1000)
            select Invariant($"SIM1,{values.Observation(index).Epoch.ToDateTime():yyyy-MM-ddTHH:mm},{xyz.X:F4},{xyz.Y:F4},{xyz.Z:F4}");

        Assert.Equal(rows, File.ReadLines(SeriesPath).Skip(2));
    }

    [Fact]
    public void The_sample_events_are_those_of_the_simulation() => Assert.Equal(
        Truth.Terms.OfType<EventTerm>().Select(term => (term.Kind, term.Date)),
        StationEventFile.Read(EventsPath).Select(entry => (entry.Term.Kind, entry.Term.Date)));
}
