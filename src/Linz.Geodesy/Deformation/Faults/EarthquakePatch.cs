namespace Linz.Geodesy.Deformation;

/// <summary>A source's displacement on nested grids, as a deformation model holds an earthquake.</summary>
/// <remarks>
/// The grids are as fine as the tolerance needs at each place, meet each other without a step, and taper to zero where the displacement
/// is under half the tolerance. No grid can follow a fault that breaks the surface: <see cref="Unresolved"/> says where.
/// </remarks>
public sealed class EarthquakePatch
{
    private EarthquakePatch(string name, double toleranceMillimetres, List<PatchTile> tiles, List<UnresolvedArea> unresolved) =>
        (Name, ToleranceMillimetres, Tiles, Unresolved) = (name, toleranceMillimetres, tiles, unresolved.AsReadOnly());

    /// <summary>What to call the event.</summary>
    public string Name { get; }

    /// <summary>How closely the grids follow the source, as the length of the difference.</summary>
    public double ToleranceMillimetres { get; }

    /// <summary>The area outside which the patch is zero.</summary>
    public GeographicBounds Bounds => Tiles[0].Bounds;

    /// <summary>The number of grids.</summary>
    public int GridCount => Tiles.Count;

    /// <summary>The number of nodes in all the grids.</summary>
    public int NodeCount => Tiles.Sum(tile => tile.Columns * tile.Rows);

    /// <summary>The north-south distance between the nodes of the finest grid.</summary>
    public double FinestSpacingMetres => Tiles[^1].Spacing * DeformationSource.KilometresPerDegree * 1000;

    /// <summary>The places where the finest grid still misses by more than the tolerance, the worst first.</summary>
    public IReadOnlyList<UnresolvedArea> Unresolved { get; }

    /// <summary>The grids, each parent before its children.</summary>
    internal IReadOnlyList<PatchTile> Tiles { get; }

    /// <summary>Makes the grids for a source, using every core.</summary>
    /// <param name="name">What to call the event.</param>
    /// <param name="source">The slip or the swelling.</param>
    /// <param name="toleranceMillimetres">How closely to follow it, from 0.1 to 1,000.</param>
    /// <param name="progress">Told of each grid.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="GeodesyException">The source moves no ground by half the tolerance, or its patch would reach a pole.</exception>
    public static EarthquakePatch Create(
        string name,
        DeformationSource source,
        double toleranceMillimetres = 1,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        var builder = new PatchBuilder(name, source, Guard.InRange(toleranceMillimetres, 0.1, 1000) / 1000, progress, cancellationToken);
        (List<PatchTile> tiles, List<UnresolvedArea> unresolved) = builder.Build();
        return new EarthquakePatch(name, toleranceMillimetres, tiles, unresolved);
    }

    /// <summary>The area, the grids and any unresolved places.</summary>
    public override string ToString() => new TextTable("Patch", Name)
        .Add("Area", Bounds.ToString())
        .Add("Grids", Invariant($"{GridCount}, with {NodeCount:N0} nodes; the finest spacing is {FinestSpacingMetres:F0} m"))
        .Add(
            Invariant($"Within {ToleranceMillimetres} mm"),
            Unresolved.Count == 0 ? "everywhere" : Invariant($"except in {Unresolved.Sum(area => area.SquareKilometres):G3} km²:"))
        + string.Concat(Unresolved.Select(area => $"  {area}\n"));
}
