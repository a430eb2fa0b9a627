namespace Linz.Geodesy.Deformation;

/// <summary>A place where a patch's finest grid misses its source by more than the tolerance, as along a surface rupture.</summary>
/// <param name="Bounds">A rectangle around the cells that miss.</param>
/// <param name="SquareKilometres">The area of those cells.</param>
/// <param name="GreatestErrorMillimetres">The largest miss that was found.</param>
/// <param name="Worst">Where that was.</param>
public sealed record UnresolvedArea(
    GeographicBounds Bounds, double SquareKilometres, double GreatestErrorMillimetres, GeodeticPosition Worst)
{
    // A long rupture is given as a chain of rectangles no larger than this, because one around it all would say little.
    private const double LargestDegrees = 0.25;

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant($"{SquareKilometres:G3} km² within {Bounds}, by up to {GreatestErrorMillimetres:F1} mm ")
        + Invariant($"at {Worst.LatitudeDegrees:F4}°, {Worst.LongitudeDegrees:F4}°");

    /// <summary>Joins the areas that are within a distance of each other, and puts the worst first.</summary>
    internal static List<UnresolvedArea> Join(IEnumerable<UnresolvedArea> areas, double gapDegrees)
    {
        List<UnresolvedArea> joined = [];
        foreach (UnresolvedArea area in areas)
        {
            UnresolvedArea grown = area;
            while (joined.FindIndex(other => CanJoin(other.Bounds, grown.Bounds)) is >= 0 and var index)
            {
                grown = grown.Plus(joined[index]);
                joined.RemoveAt(index);
            }

            joined.Add(grown);
        }

        return [.. joined.OrderByDescending(area => area.GreatestErrorMillimetres)];

        bool CanJoin(GeographicBounds one, GeographicBounds other) => one.Widen(gapDegrees).Overlaps(other) && one.Union(other) is var both
            && Math.Max(both.EastDegrees - both.WestDegrees, both.NorthDegrees - both.SouthDegrees) <= LargestDegrees;
    }

    internal UnresolvedArea Plus(UnresolvedArea other) => (GreatestErrorMillimetres >= other.GreatestErrorMillimetres ? this : other) with
    {
        Bounds = Bounds.Union(other.Bounds),
        SquareKilometres = SquareKilometres + other.SquareKilometres,
    };
}
