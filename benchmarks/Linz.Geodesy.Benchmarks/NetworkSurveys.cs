using Linz.Geodesy.Networks;

namespace Linz.Geodesy.Benchmarks;

/// <summary>A simulation of the report's largest job: 750 stations over twelve years, about 20 of them correlated on each day.</summary>
internal static class NetworkSurveys
{
    public const int ReportDays = 1089;

    private const int Stations = 750, Continuous = 4, Roving = 16, Region = 100;

    public static AdjustmentOptions Options { get; } = new() { EstimateVelocities = true };

    /// <summary>Four continuous stations, and 16 from the hundred nearest a place or, if scattered, from the whole country.</summary>
    public static Network Create(int days, bool scattered = false)
    {
        var random = new Random(1);
        GeocentricPosition[] places = [.. Enumerable.Range(0, Stations).Select(_ => Place(random))];
        return Network.FromDailySolutions(Enumerable.Range(0, days).Select(Day), "S0");

        CoordinateSolution Day(int day)
        {
            Epoch epoch = Epoch.FromDecimalYear(1996 + (12.0 * day / days));
            GeocentricPosition centre = places[random.Next(Stations)];
            int[] near =
            [
                .. Enumerable.Range(Continuous, Stations - Continuous).OrderBy(station => (places[station] - centre).LengthMetres)
                    .Take(scattered ? Stations : Region),
            ];
            random.Shuffle(near);
            Mark[] marks = [.. Enumerable.Range(0, Continuous).Concat(near[..Roving]).Select(station =>
                new Mark(Invariant($"S{station}"), places[station] + GeocentricDisplacement.FromMillimetres(Noise(), Noise(), Noise()))
                {
                    Epoch = epoch,
                })];
            return CoordinateSolution.FromMarks(
                $"{epoch}", marks, CovarianceMatrix.Create(3 * marks.Length, (i, j) => 9e-6 * Math.Pow(0.3, Math.Abs(i - j)) + 4e-6));
        }

        double Noise() => 10 * (random.NextDouble() - 0.5);
    }

    // A strip about 1,400 km by 250 km, like New Zealand.
    private static GeocentricPosition Place(Random random)
    {
        double along = random.NextDouble();
        return GeodeticPosition.FromDegrees(-46.5 + (11 * along), 167 + (8 * along) + (3 * random.NextDouble())).ToGeocentric();
    }
}
