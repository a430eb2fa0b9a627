using Linz.Geodesy.Stations;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Tests.Stations;

/// <summary>Fifty seeded series of each awkward kind, fitted with no hints.</summary>
public class AwkwardSimulationTests
{
    private const int Count = 50;

    private static readonly StationFitOptions Auto = new() { ChooseTerms = true, Noise = NoiseKind.PowerLaw };
    private static readonly Epoch Start = Simulation.Exact.Start;

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Campaigns_give_honest_velocities_and_sound_predictions_between_visits(double centringMillimetres)
    {
        StationFit[] fits = AssertTargets(random => Campaign(random, centringMillimetres), _ => false);

        double[] errors =
        [
            .. from fit in fits
               from month in Enumerable.Range(0, 12)
               let epoch = Start.AddDays(1000 + (30 * month))
               let error = fit.Model.Millimetres(epoch.DaysSince2000) - Simulation.Model().Millimetres(epoch.DaysSince2000)
               select double.Hypot(error.X, error.Y),
        ];
        Measured.AtMost(10 + (2 * centringMillimetres), errors.Max(), "worst horizontal error between visits, mm");
    }

    [Fact]
    public void Noisy_spells_are_reported_and_not_fitted()
    {
        StationFit[] fits = AssertTargets(Spell, _ => false);

        Assert.All(fits, fit => Assert.NotEmpty(fit.NoisySpells));
    }

    [Fact]
    public void Winters_of_snow_are_not_fitted() => AssertTargets(Snow, _ => false);

    [Fact]
    public void Decay_from_before_the_first_day_is_fitted_as_decay() =>
        AssertTargets(EarlyDecay, term => term is ExponentialDecayTerm or LogarithmicDecayTerm && term.Date < Start.AddDays(5));

    private static StationFit[] AssertTargets(Func<Random, StationSeries> simulate, Func<EventTerm, bool> isReal)
    {
        StationFitSet set = StationFitter.FitAll([.. Enumerable.Range(0, Count).Select(seed => simulate(new Random(seed)))], Auto);

        Assert.Empty(set.Failures);
        int clean = set.Fits.Count(fit => fit.Model.Terms.OfType<EventTerm>().All(isReal));
        int[] covered = SeriesValues.PerAxis(axis => set.Fits.Select(fit => fit.Axes[axis]).Count(fit =>
            Math.Abs(fit.PresentVelocityMillimetresPerYear - Simulation.Model().Terms[1].Slot(axis).Value)
            <= 1.96 * fit.PresentVelocitySigmaMillimetresPerYear));
        double sigma = set.Fits.Select(fit => fit.Axes[0].PresentVelocitySigmaMillimetresPerYear!.Value).Order().ElementAt(Count / 2);
        string result =
            Invariant($"no invented event in {clean}; covered {string.Join(", ", covered)}; median east error {sigma:F2} mm/yr");
        Measured.Log(result);
        IEnumerable<string> invented =
            from fit in set.Fits
            where !fit.Model.Terms.OfType<EventTerm>().All(isReal)
            select string.Join('\n', [.. fit.Decisions, .. fit.NoisySpells]);
        Assert.True(clean >= 48 && covered.Min() >= 44, string.Join("\n\n", invented.Prepend(result)));
        return [.. set.Fits];
    }

    private static double Between(Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    private static StationSeries Daily(Random random, int days, params StationTerm[] events) =>
        new Simulation(random.Next()) { Days = days, OutlierShare = 0.003 }.Of(Simulation.Model(events));

    // Two to five days every one or two years, within a week or within two months of one date.
    private static StationSeries Campaign(Random random, double centringMillimetres)
    {
        (int every, int visits, int length, int slack) =
            (random.Next(1, 3), random.Next(5, 11), random.Next(2, 6), random.Next(2) == 0 ? 7 : 60);
        var simulation = new Simulation(random.Next()) { Days = (366 * every * visits) + 70, MissingShare = 0 };
        StationObservation[] days = [.. simulation.Of(Simulation.Model()).Observations];
        return new StationSeries(
            "SIM1",
            from visit in Enumerable.Range(0, visits)
            let shift = Draw(random, upSigma: 1)
            from day in days.Skip((int)(visit * every * 365.25) + random.Next(slack)).Take(length)
            select Moved(day, shift * centringMillimetres));
    }

    // Three weeks to five months of 8 to 40 mm. Half of them wander from day to day, about a bias.
    private static StationSeries Spell(Random random)
    {
        StationObservation[] days = [.. Daily(random, random.Next(1500, 2500)).Observations];
        (int length, double sigma, double memory) = (random.Next(20, 150), Between(random, 8, 40), 0.7 * random.Next(2));
        int first = random.Next(days.Length - length);
        Vector3D error = default, bias = new Vector3D(0.5, -0.5, 2) * memory;
        for (int index = first; index < first + length; index++)
        {
            error = (error * memory) + Draw(random, upSigma: 2);
            days[index] = Moved(days[index], (error + bias) * sigma);
        }

        return new StationSeries("SIM1", days);
    }

    // Three to ten weeks of each year, with 5 to 12 mm of wandering, and 10 to 40 mm too low.
    private static StationSeries Snow(Random random)
    {
        StationObservation[] days = [.. Daily(random, random.Next(1200, 1600)).Observations];
        for (int winter = 100; winter < days.Length - 100; winter += 355)
        {
            (int first, int length, double sigma) = (winter + random.Next(30), random.Next(20, 70), Between(random, 5, 12));
            Vector3D error = default, bias = new(Normal.Sample(random, 0, 5), Normal.Sample(random, 0, 5), -Between(random, 10, 40));
            for (int index = first; index < first + length; index++)
            {
                error = (error * 0.6) + (Draw(random, upSigma: 2.5) * 0.8);
                days[index] = Moved(days[index], (error * sigma) + bias);
            }
        }

        return new StationSeries("SIM1", days);
    }

    private static Vector3D Draw(Random random, double upSigma) =>
        new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, upSigma));

    // An earthquake from a day to a year earlier, with a logarithm, an exponential or both.
    private static StationSeries EarlyDecay(Random random)
    {
        Epoch date = Start.AddDays(-Math.Exp(Between(random, 0, 6)));
        (double size, int kinds) = (Between(random, 20, 200), random.Next(3));
        EventTerm[] decays =
        [
            new LogarithmicDecayTerm(date, Between(random, 2, 40)) { Amplitude = new(size, -0.4 * size, -0.1 * size) },
            new ExponentialDecayTerm(date, Between(random, 100, 700)) { Amplitude = new(2 * size, -size, 0.5 * size) },
        ];
        return Daily(random, random.Next(2500, 4000), kinds < 2 ? [decays[kinds]] : decays);
    }

    private static StationObservation Moved(StationObservation day, Vector3D by) =>
        new(day.Epoch, day.EastMillimetres + by.X, day.NorthMillimetres + by.Y, day.UpMillimetres + by.Z);
}
