using System.Globalization;

namespace Linz.Geodesy.Plots.Maps;

/// <summary>New Zealand's coast at 1:10 million, from Natural Earth (public domain). It is good to about 2 km.</summary>
internal static class Coastline
{
    /// <summary>The outline of each island, the North, South and Stewart Islands first. Longitude runs on past 180°.</summary>
    public static IReadOnlyList<Island> Islands { get; } = Load();

    public static bool IsLand(GeodeticPosition position) => Islands.Any(island => island.Contains(position));

    private static Island[] Load()
    {
        using var text = new StreamReader(typeof(Coastline).Assembly.GetManifestResourceStream("nz-coast-ne10m.csv")!);
        IEnumerable<double[]> rows = text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)));
        return [.. rows.GroupBy(row => row[0], row => new GeodeticPosition(row[2], row[1], 0)).Select(ring => new Island([.. ring]))];
    }
}
