namespace Linz.Geodesy.Plots.Maps;

/// <summary>A polygon of latitude and longitude.</summary>
internal sealed class Island(GeodeticPosition[] outline)
{
    public IReadOnlyList<GeodeticPosition> Outline => outline;

    public GeographicBounds Bounds { get; } = MapArea.BoundsOf(outline, 175);

    // A ray from a point inside crosses the outline an odd number of times.
    public bool Contains(GeodeticPosition position)
    {
        if (!Bounds.Contains(position))
        {
            return false;
        }

        (double y, double x, bool inside) =
            (position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees, Bounds.CentreLongitude), false);
        for (int i = 0, j = outline.Length - 1; i < outline.Length; j = i++)
        {
            (GeodeticPosition a, GeodeticPosition b) = (outline[i], outline[j]);
            double fraction = (y - a.LatitudeDegrees) / (b.LatitudeDegrees - a.LatitudeDegrees);
            inside ^= a.LatitudeDegrees > y != b.LatitudeDegrees > y && x < double.Lerp(a.LongitudeDegrees, b.LongitudeDegrees, fraction);
        }

        return inside;
    }
}
