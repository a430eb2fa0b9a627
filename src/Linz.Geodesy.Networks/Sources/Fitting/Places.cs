namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The sites of a fit. A column over them has three values for each: east, north and up, in millimetres.</summary>
internal sealed class Places(IEnumerable<(string Code, GeodeticPosition Position)> sites)
{
    private const int MostFolds = 10;

    private readonly (string Code, GeodeticPosition Position)[] _sites = [.. sites];

    public int Count => _sites.Length;

    public IEnumerable<GeodeticPosition> Positions => _sites.Select(site => site.Position);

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
    public int[] Folds(Func<int, int> groupOf)
    {
        int[] folds = new int[Count];
        foreach ((int rank, int site) in Enumerable.Range(0, Count).OrderBy(groupOf).ThenBy(site => _sites[site].Position.LatitudeDegrees)
            .ThenBy(site => Angle.Wrap(_sites[site].Position.LongitudeDegrees, 180)).Index())
        {
            folds[site] = rank % MostFolds;
        }

        return folds;
    }
}
