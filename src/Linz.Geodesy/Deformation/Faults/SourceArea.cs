namespace Linz.Geodesy.Deformation;

/// <summary>The rectangles around sites and sources.</summary>
internal static class SourceArea
{
    /// <summary>The least rectangle that holds some positions and a margin. Longitudes are spelled to be near the first.</summary>
    public static GeographicBounds Around(IEnumerable<GeodeticPosition> positions, double marginDegrees)
    {
        GeodeticPosition[] all = [.. positions];
        double[] longitudes = Array.ConvertAll(all, at => Angle.Wrap(at.LongitudeDegrees, all[0].LongitudeDegrees));
        return new GeographicBounds(
            longitudes.Min() - marginDegrees,
            Math.Max(all.Min(at => at.LatitudeDegrees) - marginDegrees, -90),
            longitudes.Max() + marginDegrees,
            Math.Min(all.Max(at => at.LatitudeDegrees) + marginDegrees, 90));
    }
}
