namespace Linz.Geodesy.Deformation;

/// <summary>Cuts an area into equal tiles and lists, for each, the rectangles that touch it.</summary>
internal sealed class TileIndex
{
    private readonly int[] _starts;
    private readonly int[] _items;

    /// <param name="bounds">The area, which holds all the rectangles.</param>
    /// <param name="side">The number of tiles along each side.</param>
    /// <param name="rectangles">The rectangles and their numbers, in the order that each tile is to list them.</param>
    public TileIndex(GeographicBounds bounds, int side, IReadOnlyList<(int Item, GeographicBounds Bounds)> rectangles)
    {
        (Bounds, Side) = (bounds, side);
        (TilesPerLongitude, TilesPerLatitude) =
            (side / (bounds.EastDegrees - bounds.WestDegrees), side / (bounds.NorthDegrees - bounds.SouthDegrees));

        // Count each tile's items, turn the counts into ends, then fill backwards so that the ends become starts.
        _starts = new int[(side * side) + 1];
        foreach ((_, GeographicBounds rectangle) in rectangles)
        {
            ForEachTile(rectangle, tile => _starts[tile]++);
        }

        for (int tile = 1; tile < _starts.Length; tile++)
        {
            _starts[tile] += _starts[tile - 1];
        }

        _items = new int[_starts[^1]];
        foreach ((int item, GeographicBounds rectangle) in rectangles.Reverse())
        {
            ForEachTile(rectangle, tile => _items[--_starts[tile]] = item);
        }
    }

    public GeographicBounds Bounds { get; }

    public int Side { get; }

    public double TilesPerLongitude { get; }

    public double TilesPerLatitude { get; }

    /// <summary>The items that may hold a point, whose longitude is spelled as the bounds' are.</summary>
    public ReadOnlySpan<int> Near(double latitude, double longitude)
    {
        if (!Bounds.Holds(latitude, longitude))
        {
            return [];
        }

        int tile = (Row(latitude) * Side) + Column(longitude);
        return _items.AsSpan(_starts[tile].._starts[tile + 1]);
    }

    private int Row(double latitude) => Math.Clamp((int)((latitude - Bounds.SouthDegrees) * TilesPerLatitude), 0, Side - 1);

    private int Column(double longitude) => Math.Clamp((int)((longitude - Bounds.WestDegrees) * TilesPerLongitude), 0, Side - 1);

    private void ForEachTile(GeographicBounds rectangle, Action<int> visit)
    {
        (int first, int last) = (Column(rectangle.WestDegrees), Column(rectangle.EastDegrees));
        for (int row = Row(rectangle.SouthDegrees); row <= Row(rectangle.NorthDegrees); row++)
        {
            for (int column = first; column <= last; column++)
            {
                visit((row * Side) + column);
            }
        }
    }
}
