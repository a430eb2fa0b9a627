using Linz.Geodesy.Stations;
using MathNet.Numerics.Distributions;

namespace Linz.Geodesy.Tests.Stations;

/// <summary>
/// Seeded daily solutions about a model. The noise is white noise through Hosking's filter, which the library does not use.
/// </summary>
internal sealed record Simulation(int Seed)
{
    public static GeocentricPosition Wellington { get; } = GeodeticPosition.FromDegrees(-41.3, 174.8, 30).ToGeocentric();

    public static Simulation Exact { get; } = new(0) { Noise = new NoiseModel(0, 0, 0), MissingShare = 0 };

    public Epoch Start { get; init; } = Epoch.FromDate(2010, 1, 1, 12);

    public int Days { get; init; } = 1461;

    /// <summary>The horizontal noise, which is that of a good station. The vertical is three times as large.</summary>
    public NoiseModel Noise { get; init; } = new(1, 3.5, -1);

    public double MissingShare { get; init; } = 0.03;

    public double OutlierShare { get; init; }

    public static StationModel Model(params StationTerm[] events) => new(
        "SIM1",
        [
            new OffsetTerm { Amplitude = new(10, -20, 5) },
            new VelocityTerm { Amplitude = new(-22, 33, -1.5) },
            SeasonalTerm.Annual with { Amplitude = new(1, -0.5, 3), SineAmplitude = new(0.6, 1.2, -2) },
            SeasonalTerm.SemiAnnual with { Amplitude = new(0.3, 0.2, -1), SineAmplitude = new(-0.2, 0.4, 0.5) },
            .. events,
        ]);

    public StationSeries Of(StationModel model)
    {
        var random = new Random(Seed);
        double[][] noise = [Draw(random), Draw(random), Draw(random)];
        var observations = new List<StationObservation>();
        for (int day = 0; day < Days; day++)
        {
            double blunder = random.NextDouble() < OutlierShare ? Normal.Sample(random, 0, 25) : 0;
            Vector3D value = model.Millimetres(Start.DaysSince2000 + day)
                + new Vector3D(noise[0][day] + blunder, noise[1][day] - (blunder / 2), (3 * noise[2][day]) + (2 * blunder));
            if (random.NextDouble() >= MissingShare)
            {
                observations.Add(new StationObservation(Start.AddDays(day), value.X, value.Y, value.Z));
            }
        }

        return new StationSeries(model.Code, observations) { Origin = model.Origin, Frame = model.Frame };
    }

    private double[] Draw(Random random)
    {
        double driving = Noise.PowerLawAmplitude * Math.Pow(365.25, Noise.SpectralIndex / 4);
        double[] shocks = new double[Days], response = new double[Days], noise = new double[Days];
        for (int day = 0; day < Days; day++)
        {
            response[day] = day == 0 ? 1 : response[day - 1] * (day - 1 - (Noise.SpectralIndex / 2)) / day;
            shocks[^(day + 1)] = driving * Normal.Sample(random, 0, 1);
            noise[day] = Kernels.Dot(response.AsSpan(0, day + 1), shocks.AsSpan(Days - day - 1))
                + (Noise.WhiteMillimetres * Normal.Sample(random, 0, 1));
        }

        return noise;
    }
}
