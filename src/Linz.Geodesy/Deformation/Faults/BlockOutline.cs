namespace Linz.Geodesy.Deformation;

/// <summary>The area of one block of the crust: polygons whose sides are straight in latitude and longitude, as in GeoJSON.</summary>
/// <remarks>A point is inside if it is within an odd number of the rings, so a ring may be a hole or a separate part.</remarks>
public sealed class BlockOutline
{
    // Two outlines that share a side overlap by the rounding of its ends. That is far below this share of the smaller one.
    private const double SliverShare = 1e-4;

    private readonly Side[] _sides;

    /// <summary>Creates an outline. A ring need not repeat its first point, and may cross the antimeridian.</summary>
    /// <exception cref="ArgumentException">A ring has under three points, or the outline has no area or spans over 180°.</exception>
    public BlockOutline(string name, params IEnumerable<IEnumerable<GeodeticPosition>> rings)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        GeodeticPosition[][] given = [.. rings.Select(ring => ring.ToArray())];
        if (given.Length == 0 || given.Any(ring => ring.Length < 3 || !ring.All(point => point.IsDefined)))
        {
            throw new ArgumentException($"Each ring of the block '{name}' needs at least three points.", nameof(rings));
        }

        double near = given[0][0].LongitudeDegrees;
        Name = name;
        Rings = [.. given.Select(ring => Array.AsReadOnly(Array.ConvertAll(
            ring, point => new GeodeticPosition(point.LatitudeDegrees, Angle.Wrap(point.LongitudeDegrees, near), 0))))];
        _sides = [.. Rings.SelectMany(ring => ring.Select((point, i) => new Side(point, ring[(i + 1) % ring.Count])))];
        Bounds = SourceArea.Around(Rings.SelectMany(ring => ring), 0);
        if (Bounds.EastDegrees - Bounds.WestDegrees > 180 || !(SharedArea(this) > 0))
        {
            throw new ArgumentException($"The block '{name}' must have an area, and span at most 180° of longitude.", nameof(rings));
        }
    }

    /// <summary>What to call the block.</summary>
    public string Name { get; }

    /// <summary>The rings, with longitudes spelled to be near each other.</summary>
    public IReadOnlyList<IReadOnlyList<GeodeticPosition>> Rings { get; }

    internal GeographicBounds Bounds { get; }

    /// <summary>Whether a position is inside. A point on a side that two blocks share is in just one of them.</summary>
    public bool Contains(GeodeticPosition position)
    {
        (double y, double x, bool inside) =
            (position.LatitudeDegrees, Angle.Wrap(position.LongitudeDegrees, Bounds.CentreLongitude), false);
        foreach (Side side in _sides)
        {
            inside ^= side.Spans(y) && x < side.LongitudeAt(y);
        }

        return inside;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Why some outlines cannot be the blocks of one model, as a lower-case phrase, or null if they can.</summary>
    internal static string? Conflict(IReadOnlyList<BlockOutline> outlines)
    {
        double[] areas = [.. outlines.Select(outline => outline.SharedArea(outline))];
        IEnumerable<string> conflicts =
            from i in Enumerable.Range(0, outlines.Count)
            from j in Enumerable.Range(0, i)
            let share = outlines[j].SharedArea(outlines[i]) / Math.Min(areas[i], areas[j])
            where share > SliverShare || outlines[i].Name == outlines[j].Name
            select share > SliverShare
                ? Invariant($"the blocks '{outlines[j]}' and '{outlines[i]}' overlap, in {100 * share:0.##}% of the smaller")
                : $"two blocks are named '{outlines[i]}'";
        return conflicts.FirstOrDefault();
    }

    // In square degrees. Between the parallels through the corners each side is one line, and a few parallels sample each such band.
    private double SharedArea(BlockOutline other)
    {
        const int Samples = 8;
        double turn = Angle.Wrap(other.Bounds.CentreLongitude, Bounds.CentreLongitude) - other.Bounds.CentreLongitude, area = 0;
        double[] corners =
        [
            .. _sides.Concat(other._sides).SelectMany(side => (double[])[side.South, side.North]).Distinct().Order()
                .Where(y => y >= Math.Max(Bounds.SouthDegrees, other.Bounds.SouthDegrees)
                    && y <= Math.Min(Bounds.NorthDegrees, other.Bounds.NorthDegrees)),
        ];
        foreach ((double south, double north) in corners.Zip(corners.Skip(1)))
        {
            (Side[] own, Side[] others) = (Crossing(this, (south + north) / 2), Crossing(other, (south + north) / 2));
            for (int sample = 0; sample < Samples; sample++)
            {
                double y = double.Lerp(south, north, (sample + 0.5) / Samples), last = 0;
                (bool inOwn, bool inOther) = (false, false);
                foreach ((double x, bool isOwn) in own.Select(side => (side.LongitudeAt(y), true))
                    .Concat(others.Select(side => (side.LongitudeAt(y) + turn, false))).Order())
                {
                    area += inOwn && inOther ? (x - last) * (north - south) / Samples : 0;
                    (inOwn, inOther, last) = (inOwn ^ isOwn, inOther ^ !isOwn, x);
                }
            }
        }

        return area;

        static Side[] Crossing(BlockOutline outline, double y) => Array.FindAll(outline._sides, side => side.Spans(y));
    }

    // The ends are kept in order of latitude, so that two blocks compute a shared side alike to the last bit.
    private readonly struct Side(GeodeticPosition one, GeodeticPosition other)
    {
        private readonly GeodeticPosition _low = one.LatitudeDegrees < other.LatitudeDegrees ? one : other;
        private readonly GeodeticPosition _high = one.LatitudeDegrees < other.LatitudeDegrees ? other : one;

        public double South => _low.LatitudeDegrees;

        public double North => _high.LatitudeDegrees;

        public bool Spans(double latitude) => latitude >= South && latitude < North;

        public double LongitudeAt(double latitude) =>
            _low.LongitudeDegrees + ((_high.LongitudeDegrees - _low.LongitudeDegrees) * (latitude - South) / (North - South));
    }
}
