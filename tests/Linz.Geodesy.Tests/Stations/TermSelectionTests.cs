using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Tests.Stations;

public class TermSelectionTests
{
    private static readonly StationFitOptions Auto = new() { ChooseTerms = true };
    private static readonly Epoch Day = Epoch.FromDate(2012, 3, 4);

    [Fact]
    public void Series_made_from_LINZ_models_give_up_their_steps_and_few_inventions()
    {
        var tally = new Tally();
        foreach ((string code, int year) in ((string, int)[])[("GISB", 2002), ("DNVK", 2003), ("WGTN", 2000)])
        {
            StationModel truth = StationModelFile.Read(TestData.External($"stations/positionz/{code}.xml"));
            for (int seed = 1; seed <= 4; seed++)
            {
                var simulation = new Simulation(seed + year)
                {
                    Start = Epoch.FromDate(year, 7, 1, 12),
                    Days = (int)((2019 - year) * 365.25),
                    OutlierShare = 0.005,
                };
                tally.Add(truth, StationFitter.Fit(simulation.Of(truth), Auto), simulation.Days / 365.25);
            }
        }

        tally.AssertTargets();
        Assert.Equal(0, tally.InventedPerDecade);
        Measured.RoundsTo(208, tally.Years, "years");
        (string Class, int Found, int Count)[] documented =
        [
            ("step over 5 mm", 19, 20), ("step, smaller", 3, 16), ("slow slip over 5 mm", 60, 60), ("slow slip, smaller", 6, 12),
            ("decay", 4, 4), ("velocity change", 7, 8),
        ];
        Assert.All(documented, row => Assert.Equal(row.Count, tally.Count(row.Class)));
        Assert.All(documented, row => Assert.InRange(tally.FoundShare(row.Class), (double)row.Found / row.Count, 1));
    }

    [Fact]
    public void Noise_alone_is_given_fewer_than_one_event_in_ten_years()
    {
        int invented = Enumerable.Range(1, 10).Sum(seed =>
            StationFitter.Fit(new Simulation(seed) { Days = 3653, OutlierShare = 0.005 }.Of(Simulation.Model()), Auto).Decisions.Count);

        Measured.AtMost(0.99, invented / 10.0, "events invented in ten years of noise");
    }

    [Fact]
    public void Steps_of_5_to_8_mm_at_any_date_and_bearing_are_found()
    {
        var tally = new Tally();
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            StationModel truth = Simulation.Model([.. Enumerable.Range(0, 4).Select(index => Step(index, random))]);
            tally.Add(truth, StationFitter.Fit(new Simulation(seed) { Days = 2200, OutlierShare = 0.005 }.Of(truth), Auto), 2200 / 365.25);
        }

        tally.AssertTargets();

        static StepTerm Step(int index, Random random)
        {
            (double size, double bearing) = (5 + (3 * random.NextDouble()), Math.Tau * random.NextDouble());
            return new StepTerm(Epoch.FromDate(2010, 2, 1).AddDays((index * 530) + random.Next(500)))
            {
                Amplitude = new(size * Math.Sin(bearing), size * Math.Cos(bearing), 0),
            };
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_kind_of_event_is_recognised_and_explained(int index)
    {
        EventTerm[] truth = Cases[index];

        StationFit fit = StationFitter.Fit(new Simulation(index) { Days = 2200 }.Of(Simulation.Model(truth)), Auto);

        EventTerm[] found = [.. fit.Decisions.Select(decision => (EventTerm)decision.Term).OrderBy(term => term is not StepTerm)];
        Assert.Equal(truth.Select(term => term.Kind), found.Select(term => term.Kind));
        Assert.All(truth.Zip(found), pair => Assert.Equal(pair.First.Day, pair.Second.Day, Tally.Reach(pair.First) / 3));
        Assert.All(fit.Decisions, decision => Assert.Contains("for a penalty of", decision.Reason, StringComparison.Ordinal));
    }

    [Fact]
    public void A_short_series_loses_its_seasonal_terms_and_is_told_why()
    {
        StationFit fit = StationFitter.Fit(new Simulation(1) { Days = 300 }.Of(Simulation.Model()), Auto);

        Assert.DoesNotContain(fit.Model.Terms, term => term is SeasonalTerm);
        Assert.Equal(
            2, fit.Decisions.Count(decision => !decision.IsAdded && decision.Reason.Contains("two years", StringComparison.Ordinal)));
    }

    [Fact]
    public void AREQ_without_hints_is_fitted_within_3_mm_and_its_two_earthquakes_are_steps()
    {
        StationFit fit = StationFitter.Fit(StationSeriesFile.Read(TestData.External("series/AREQ_xyz.csv"))[0], Auto);

        Measured.Log($"{fit}");
        Measured.AtMost(2.35, fit.Axes[0].RmsMillimetres, "east RMS");
        Measured.AtMost(2.15, fit.Axes[1].RmsMillimetres, "north RMS");
        Measured.AtMost(5.70, fit.Axes[2].RmsMillimetres, "up RMS");
        Assert.All(
            [Epoch.FromDate(2001, 6, 23, 20, 33), Epoch.FromDate(2001, 7, 7, 9, 38)],
            earthquake => Assert.Contains(fit.Model.Terms, term => term is StepTerm step && Math.Abs(step.Date.DaysSince(earthquake)) < 1));
    }

    [Fact]
    public void HOLD_east_shows_both_events_of_the_LINZ_model_and_no_other()
    {
        var tally = new Tally();
        StationFit fit = StationFitter.Fit(StationSeriesFile.Read(TestData.External("series/HOLD_e.csv"))[0], Auto);

        tally.Add(StationModelFile.Read(TestData.External("stations/HOLD.xml")), fit, 9.5);

        Measured.Log($"{tally}\n{string.Join('\n', fit.Decisions)}");
        Assert.Equal(1, tally.FoundShare("slow slip over 5 mm"));
        Assert.Equal(["slow_slip", "slow_slip"], fit.Decisions.Select(decision => decision.Term.Kind));
    }

    public static TheoryData<int> Kinds() => [.. Enumerable.Range(0, Cases.Length)];

    private static EventTerm[][] Cases =>
    [
        [new StepTerm(Day) { Amplitude = new(7, -4, 0) }],
        [new SlowSlipTerm(Day, 60) { Amplitude = new(20, -10, -8) }],
        [new VelocityChangeTerm(Day) { Amplitude = new(9, -7, 0) }],
        [new StepTerm(Day) { Amplitude = new(90, 40, -20) }, new ExponentialDecayTerm(Day, 100) { Amplitude = new(90, 50, 0) }],
        [new StepTerm(Day) { Amplitude = new(-400, -300, -30) }, new LogarithmicDecayTerm(Day, 3) { Amplitude = new(-30, -25, 8) }],
    ];

    /// <summary>Counts events found, missed and invented. An event is found if one is placed within its reach.</summary>
    private sealed class Tally
    {
        private readonly List<(string Class, bool IsFound)> _truths = [];
        private int _invented;

        public double Years { get; private set; }

        public double InventedPerDecade => _invented / Years * 10;

        public static double Reach(EventTerm term) => term switch
        {
            StepTerm => 5,
            SlowSlipTerm slip => 5 + (slip.TimeScaleDays / 2),
            RampTerm ramp => 5 + (ramp.LengthDays / 2),
            VelocityChangeTerm => 365,
            _ => 5,
        };

        public int Count(string name) => _truths.Count(truth => truth.Class == name);

        public double FoundShare(string name) => _truths.Where(truth => truth.Class == name).Average(truth => truth.IsFound ? 1 : 0);

        public void AssertTargets()
        {
            Measured.Log(ToString());
            Assert.True(FoundShare("step over 5 mm") >= 0.9 && InventedPerDecade < 1, ToString());
        }

        public void Add(StationModel truth, StationFit fit, double years)
        {
            EventTerm[] real = [.. truth.Terms.OfType<EventTerm>().Where(term => term.Mode != FitMode.Off)];
            EventTerm[] found = [.. fit.Model.Terms.OfType<EventTerm>()];
            _truths.AddRange(real.Select(term => (Class(term), found.Any(other => Matches(term, other)))));
            _invented += found.Count(other => !real.Any(term => Matches(term, other)));
            Years += years;
        }

        public override string ToString() =>
            string.Concat(_truths.GroupBy(truth => truth.Class).OrderBy(group => group.Key, StringComparer.Ordinal)
                .Select(group => Invariant($"{group.Key}: found {group.Count(truth => truth.IsFound)} of {group.Count()}\n")))
            + Invariant($"invented: {_invented} in {Years:F0} years");

        private static string Class(EventTerm term) => term switch
        {
            VelocityChangeTerm => "velocity change",
            ExponentialDecayTerm => "decay",
            _ => (term is StepTerm ? "step" : "slow slip")
                + (double.Hypot(term.Amplitude.East, term.Amplitude.North) > 5 ? " over 5 mm" : ", smaller"),
        };

        // A step must be found as a step, and a decay as a decay. Slower events may be found as any kind.
        private static bool Matches(EventTerm real, EventTerm found) => Math.Abs(Middle(real) - found.Day) <= Reach(real) && real switch
        {
            StepTerm => found is StepTerm,
            ExponentialDecayTerm => found is ExponentialDecayTerm or LogarithmicDecayTerm,
            _ => true,
        };

        private static double Middle(EventTerm term) => term.Day + (term is RampTerm ramp ? ramp.LengthDays / 2 : 0);
    }
}
