using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The sites of a fit. A column over them has three values for each: east, north and up, in millimetres.</summary>
internal sealed class Places(IEnumerable<(string Code, GeodeticPosition Position)> sites)
{
    private const int MostFolds = 10, DistrictsAcross = 12;

    private readonly (string Code, GeodeticPosition Position)[] _sites = [.. sites];

    public int Count => _sites.Length;

    public IEnumerable<GeodeticPosition> Positions => _sites.Select(site => site.Position);

    public static Vector3D At(double[] column, int site) => new(column[3 * site], column[(3 * site) + 1], column[(3 * site) + 2]);

    public string CodeOf(int site) => _sites[site].Code;

    /// <summary>A column from a displacement in metres at each site.</summary>
    /// <exception cref="EstimationException">There is no value at a site.</exception>
    public double[] Column(Func<int, GeodeticPosition, Vector3D> metres)
    {
        double[] column = new double[3 * Count];
        for (int site = 0; site < Count; site++)
        {
            Vector3D value = metres(site, _sites[site].Position) * 1000;
            (column[3 * site], column[(3 * site) + 1], column[(3 * site) + 2]) = value.IsFinite
                ? value
                : throw new EstimationException($"{CodeOf(site)} is on a corner of a patch that breaks the surface. Leave it out.");
        }

        return column;
    }

    /// <summary>
    /// Deals the sites into folds, group by group from south to north. Each fold then samples every block and the whole area, whatever the
    /// order of the input.
    /// </summary>
    /// <param name="groupOf">The block of each site.</param>
    /// <param name="byDistrict">
    /// Whether neighbours go into one fold. Blocks never fit the crust exactly, and neighbours share what they miss. Left out one by one
    /// they vouch for each other, and the best score goes to a deficit of many times the plates' speed.
    /// </param>
    public int[] Folds(Func<int, int> groupOf, bool byDistrict = false)
    {
        GeographicBounds box = SourceArea.Around(Positions, 0);
        double shrink = Angle.SinCos((box.SouthDegrees + box.NorthDegrees) / 2).Cos;
        double side = Math.Max(box.NorthDegrees - box.SouthDegrees, (box.EastDegrees - box.WestDegrees) * shrink) / DistrictsAcross;
        (int[] folds, int dealt) = (new int[Count], 0);
        foreach (IGrouping<int, int> group in Enumerable.Range(0, Count).OrderBy(groupOf).ThenBy(North).ThenBy(East).GroupBy(groupOf))
        {
            // A block that is mostly one district would have no rotation without it.
            int[][] hands =
                [.. group.GroupBy(site => (Math.Floor(North(site) / side), Math.Floor(East(site) / side)), (_, sites) => sites.ToArray())];
            int most = hands.Index().GroupBy(hand => hand.Index % MostFolds).Max(fold => fold.Sum(hand => hand.Item.Length));
            foreach (int[] hand in byDistrict && group.Count() - most >= Math.Max(group.Count() / 4, 3) ? hands : group.Chunk(1))
            {
                Array.ForEach(hand, site => folds[site] = dealt % MostFolds);
                dealt++;
            }
        }

        return folds;

        double North(int site) => _sites[site].Position.LatitudeDegrees - box.SouthDegrees;

        double East(int site) => (Angle.Wrap(_sites[site].Position.LongitudeDegrees, box.CentreLongitude) - box.WestDegrees) * shrink;
    }
}
