namespace Linz.Geodesy.Deformation;

/// <summary>Grids a source, and halves the spacing block by block wherever interpolation misses it.</summary>
/// <remarks>
/// In a cell of side h, bilinear interpolation of a smooth field u misses by about h² (|u_xx| + |u_yy|) / 8, so each halving gains a factor
/// of four. The nodes' second differences give that estimate for nothing, and the source itself is evaluated only in the cells where it
/// comes near the tolerance. Across a surface rupture u jumps, and no halving helps: what is left there is reported.
/// </remarks>
internal sealed class PatchBuilder
{
    /// <summary>A file may hold 1,000 grids, and programs take longer to open it with each.</summary>
    private const int MostTiles = 900;

    /// <summary>2⁻¹¹ of a degree, which is 54 m. Slip models say nothing true about the ground at a finer scale.</summary>
    private const double FinestSpacing = 1.0 / 2048;

    // Shares of the tolerance: what the taper may drop; what a checked point may miss by, which leaves room for the points between;
    // and the likely error above which a cell is checked at all.
    private const double TaperShare = 0.5, CheckShare = 0.85, SuspectShare = 0.4;

    private const int TaperCells = 4, CellsAcross = 64;

    private static readonly (double X, double Y)[] CheckPoints = [(0.5, 0.5), (0.5, 0), (0, 0.5), (0.5, 1), (1, 0.5)];

    private readonly DeformationSource _source;
    private readonly double _tolerance;
    private readonly IProgress<WorkProgress>? _progress;
    private readonly ParallelOptions _parallel;
    private readonly (GeodeticPosition Position, Vector3D Metres)[] _probes;
    private readonly PatchTile _root;

    public PatchBuilder(
        string name, DeformationSource source, double toleranceMetres, IProgress<WorkProgress>? progress, CancellationToken token)
    {
        (_source, _tolerance, _progress, _parallel) =
            (source, toleranceMetres, progress, new ParallelOptions { CancellationToken = token });
        GeodeticPosition[] steep = [.. source.SteepPlaces];
        _probes = Map(steep, at => (new GeodeticPosition(at.LatitudeDegrees, Near(at.LongitudeDegrees), 0), Exact(at)));
        _root = SourceReach.Find(steep, at => Exact(at).Length > TaperShare * toleranceMetres, token) is { } reach
            ? Outermost(reach)
            : throw new GeodesyException(
                Invariant($"'{name}' moves no ground by {TaperShare * toleranceMetres * 1000} mm, so it has no patch. Has it any slip?"));
        if (_root.Bounds is { SouthDegrees: < -90 } or { NorthDegrees: > 90 } || _root.Bounds.EastDegrees - _root.Bounds.WestDegrees > 360)
        {
            throw new GeodesyException($"The patch for '{name}' would reach past a pole. A wider tolerance makes it smaller.");
        }

        double Near(double longitude) => Angle.Wrap(longitude, steep[0].LongitudeDegrees);
    }

    public (List<PatchTile> Tiles, List<UnresolvedArea> Unresolved) Build()
    {
        List<PatchTile> tiles = [];
        for (PatchTile[] level = [_root]; ;)
        {
            tiles.AddRange(level);
            Fill(level);
            (PatchTile Tile, int Column, int Row)[] blocks =
                [.. level.SelectMany(tile => tile.Blocks, (tile, at) => (tile, at.Column, at.Row))];
            bool[] misses = Map(blocks, block => Misses(block.Tile, block.Column, block.Row, CheckShare).Any());
            blocks = [.. blocks.Where((_, index) => misses[index])];
            if (blocks.Length == 0 || level[0].Spacing <= FinestSpacing || tiles.Count + blocks.Length > MostTiles)
            {
                UnresolvedArea?[] left = Map(blocks, block => Unresolved(block.Tile, block.Column, block.Row));
                CloseSeams(tiles);
                return (tiles, UnresolvedArea.Join(left.OfType<UnresolvedArea>(), 2 * level[0].Spacing));
            }

            level = Array.ConvertAll(blocks, block => block.Tile.Child(block.Column, block.Row));
        }
    }

    // Whole blocks that hold the reach and the taper beyond it, with 64 to 128 cells across the reach.
    private static PatchTile Outermost(GeographicBounds reach)
    {
        double spacing = double.Exp2(Math.Floor(Math.Log2((reach.NorthDegrees - reach.SouthDegrees) / CellsAcross)));
        spacing = Math.Max(spacing, FinestSpacing);
        (int west, int south) = (First(reach.WestDegrees), First(reach.SouthDegrees));
        return new PatchTile(null, spacing, (west, south), (Blocks(reach.EastDegrees, west), Blocks(reach.NorthDegrees, south)));

        int First(double edge) => (int)Math.Floor(edge / spacing) - TaperCells;

        int Blocks(double edge, int first) => (int)Math.Ceiling(((edge / spacing) + TaperCells - first) / PatchTile.BlockCells);
    }

    // A node on a side with no grid of its own spacing beyond takes its parent's value, so that the surface has no steps.
    private static void CloseSeams(List<PatchTile> tiles)
    {
        const int Side = 2 * PatchTile.BlockCells;
        HashSet<(double, int, int)> present = [.. tiles.Skip(1).Select(tile => (tile.Spacing, tile.First.X, tile.First.Y))];
        foreach (PatchTile tile in tiles.Skip(1))
        {
            for (int node = 0; node < tile.Columns * tile.Rows; node++)
            {
                (int row, int column) = Math.DivRem(node, tile.Columns);
                (int x, int y) = (Beyond(column), Beyond(row));
                if (!Has(x, 0) || !Has(0, y) || !Has(x, y))
                {
                    tile[column, row] = tile.Parent!.At(tile.PositionOf(column, row));
                }
            }

            bool Has(int x, int y) => (x, y) == (0, 0) || present.Contains((tile.Spacing, tile.First.X + x, tile.First.Y + y));
        }

        static int Beyond(int index) => index == 0 ? -Side : index == Side ? Side : 0;
    }

    // The corner of a surface rupture has no value, and a point a millimetre away stands in for it.
    private Vector3D Exact(GeodeticPosition position) => _source.QuickMetresAt(position) is { IsFinite: true } metres
        ? metres
        : _source.MetresAt(DeformationSource.Move(position, 0.7e-6, 0.6e-6));

    // The displacement times a weight that falls to zero across the outermost cells, as t² (3 − 2t), which has no kink.
    private Vector3D Target(GeodeticPosition at)
    {
        GeographicBounds box = _root.Bounds;
        return Exact(at) * Ramp(at.LongitudeDegrees - box.WestDegrees, box.EastDegrees - at.LongitudeDegrees)
            * Ramp(at.LatitudeDegrees - box.SouthDegrees, box.NorthDegrees - at.LatitudeDegrees);

        double Ramp(double fromLow, double fromHigh) =>
            Math.Min(Math.Min(fromLow, fromHigh) / (TaperCells * _root.Spacing), 1) is var t ? t * t * (3 - (2 * t)) : 0;
    }

    private void Fill(PatchTile[] level)
    {
        string stage = Invariant($"grids of {level[0].Spacing * DeformationSource.KilometresPerDegree * 1000:F0} m");
        foreach ((int index, PatchTile tile) in level.Index())
        {
            Parallel.For(0, tile.Rows, _parallel, row =>
            {
                for (int column = 0; column < tile.Columns; column++)
                {
                    GeodeticPosition at = tile.PositionOf(column, row);
                    tile[column, row] = tile.Parent is { } parent && (column | row) % 2 == 0 ? parent.At(at) : Target(at);
                }
            });
            _progress?.Report(new WorkProgress(stage, index + 1, level.Length));
        }
    }

    private TResult[] Map<T, TResult>(T[] items, Func<T, TResult> work)
    {
        var results = new TResult[items.Length];
        Parallel.For(0, items.Length, _parallel, index => results[index] = work(items[index]));
        return results;
    }

    private UnresolvedArea? Unresolved(PatchTile tile, int column, int row) => Misses(tile, column, row, 1)
        .GroupBy(miss => miss.Bounds, (_, ofCell) => ofCell.MaxBy(miss => miss.GreatestErrorMillimetres)!)
        .Aggregate((UnresolvedArea?)null, (all, cell) => all?.Plus(cell) ?? cell);

    // The points of a block at which the grid misses by over a share of the tolerance. The probes catch a source that lies between nodes.
    private IEnumerable<UnresolvedArea> Misses(PatchTile tile, int column, int row, double share)
    {
        const int Cells = PatchTile.BlockCells;
        GeographicBounds block = tile.Area(column, row, Cells, Cells);
        IEnumerable<(int X, int Y, GeodeticPosition At, Vector3D Metres)> probed =
            from probe in _probes
            where block.Holds(probe.Position.LatitudeDegrees, probe.Position.LongitudeDegrees)
            let x = (int)((probe.Position.LongitudeDegrees / tile.Spacing) - tile.First.X)
            let y = (int)((probe.Position.LatitudeDegrees / tile.Spacing) - tile.First.Y)
            select (x, y, probe.Position, probe.Metres);
        IEnumerable<(int X, int Y, GeodeticPosition At, Vector3D Metres)> suspected =
            from y in Enumerable.Range(row, Cells)
            from x in Enumerable.Range(column, Cells)
            let likely = tile.LikelyError(x, y)
            where likely > SuspectShare * _tolerance
            orderby likely descending
            from point in CheckPoints
            let at = tile.PositionOf(x + point.X, y + point.Y)
            select (x, y, at, Target(at));
        double side = tile.Spacing * DeformationSource.KilometresPerDegree;
        return from point in probed.Concat(suspected)
               let miss = (tile.At(point.At) - point.Metres).Length
               where miss > share * _tolerance
               select new UnresolvedArea(
                   tile.Area(point.X, point.Y, 1, 1), side * side * Angle.SinCos(point.At.LatitudeDegrees).Cos, miss * 1000, point.At);
    }
}
