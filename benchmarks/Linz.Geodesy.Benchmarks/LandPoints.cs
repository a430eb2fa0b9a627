using Linz.Geodesy.Plots.Maps;

namespace Linz.Geodesy.Benchmarks;

/// <summary>The same million random points on New Zealand's main islands for every benchmark, in no spatial order.</summary>
internal static class LandPoints
{
    public const int Count = 1_000_000;

    public static GeodeticPosition[] All { get; } = Draw();

    private static GeodeticPosition[] Draw()
    {
        var random = new Random(2008);
        return
        [
            .. Enumerable.Range(0, int.MaxValue)
                .Select(
                    _ => GeodeticPosition.FromDegrees(
                        -47.5 + (13.5 * random.NextDouble()), 166 + (13 * random.NextDouble()), 2000 * random.NextDouble()))
                .Where(Coastline.IsLand).Take(Count),
        ];
    }
}
