namespace Linz.Geodesy.Deformation;

/// <summary>Finds the rectangle outside which a source is too faint to matter.</summary>
/// <remarks>Displacement can fade and then grow again with distance, so the search comes in from far away.</remarks>
internal static class SourceReach
{
    private const int PointsOnSide = 24;
    private const double FurthestDegrees = 60, NearestDegrees = 0.01, Step = 1.1;

    /// <summary>The rectangle, or null if the source is felt nowhere.</summary>
    /// <param name="steep">The source's <see cref="DeformationSource.SteepPlaces"/>.</param>
    /// <param name="isFelt">Whether the displacement at a position matters.</param>
    /// <param name="token">Stops the work.</param>
    public static GeographicBounds? Find(GeodeticPosition[] steep, Func<GeodeticPosition, bool> isFelt, CancellationToken token)
    {
        if (steep.Length == 0)
        {
            return null;
        }

        GeographicBounds near = SourceArea.Around(steep, 0);
        double stretch = 1 / Angle.SinCos((near.SouthDegrees + near.NorthDegrees) / 2).Cos;
        for (double margin = FurthestDegrees; margin > NearestDegrees; margin /= Step)
        {
            token.ThrowIfCancellationRequested();
            if (Edge(Widened(margin)).Any(isFelt))
            {
                return Widened(margin * Step);
            }
        }

        return steep.Any(isFelt) ? Widened(NearestDegrees * Step) : null;

        GeographicBounds Widened(double by) =>
            new(near.WestDegrees - (by * stretch), near.SouthDegrees - by, near.EastDegrees + (by * stretch), near.NorthDegrees + by);
    }

    private static IEnumerable<GeodeticPosition> Edge(GeographicBounds box) =>
        from step in Enumerable.Range(0, PointsOnSide)
        let along = step / (double)PointsOnSide
        from at in new (double East, double North)[] { (along, 0), (1, along), (1 - along, 1), (0, 1 - along) }
        select new GeodeticPosition(
            double.Lerp(box.SouthDegrees, box.NorthDegrees, at.North), double.Lerp(box.WestDegrees, box.EastDegrees, at.East), 0);
}
