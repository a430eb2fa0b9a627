using System.Runtime.InteropServices;

namespace Linz.Geodesy.Deformation;

/// <summary>The curvilinear grid of a <see cref="SplineVelocityField"/>. A cell exists where all four of its corner knots do.</summary>
public sealed class SplineGrid
{
    // A point this fraction of a cell beyond an edge is on it. That is about 10 µm, and keeps rounding from opening gaps between cells.
    private const double EdgeTolerance = 1e-9;
    private const int MostNewtonSteps = 20;

    // A real cell's rectangle overlaps about ten others. Far more means a folded grid, whose index would fill the memory.
    private const int MostOverlaps = 200;

    private readonly SplineKnot?[] _knots;
    private readonly KnotDifferences _differences;
    private readonly TileIndex _index;
    private readonly Lazy<SplineLocator> _locator;
    private int _batchPoints;

    /// <summary>Creates a grid.</summary>
    /// <param name="cellsX">The number of cells along x.</param>
    /// <param name="cellsY">The number of cells along y.</param>
    /// <param name="knots">All (cellsX + 1) × (cellsY + 1) knots, x varying fastest, with null for those that are absent.</param>
    /// <exception cref="ArgumentException">The knots form no cell, or one of them is not valid.</exception>
    public SplineGrid(int cellsX, int cellsY, IReadOnlyList<SplineKnot?> knots)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cellsX);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cellsY);
        ArgumentOutOfRangeException.ThrowIfNotEqual(knots.Count, (cellsX + 1L) * (cellsY + 1L));
        (CellsX, CellsY, _knots) = (cellsX, cellsY, [.. knots]);
        if (Array.FindIndex(_knots, knot => knot is { } present && !IsValid(present)) is >= 0 and var bad)
        {
            throw new ArgumentException(
                Invariant($"Knot ({bad % (cellsX + 1)}, {bad / (cellsX + 1)}) has a value out of range."), nameof(knots));
        }

        Cells =
            [.. Enumerable.Range(0, cellsX * cellsY).Where(cell => Corners(cell).All(corner => KnotAt(corner.X, corner.Y) is not null))];
        if (Cells.Length == 0)
        {
            throw new ArgumentException("The knots form no cell.", nameof(knots));
        }

        _locator = new Lazy<SplineLocator>(() => new SplineLocator(this));
        RotationCount = _knots.Max(knot => knot?.RotationIndex ?? 0) + 1;
        _differences = new KnotDifferences(this);
        Geometry = new (Bicubic, Bicubic)[cellsX * cellsY];
        (int Cell, GeographicBounds Bounds)[] outlines = Array.ConvertAll(Cells, cell => (cell, PrepareGeometry(cell)));
        Bounds = outlines.Select(outline => outline.Bounds).Aggregate((a, b) => a.Union(b));
        _index = outlines.Sum(outline => Area(outline.Bounds)) <= MostOverlaps * Area(Bounds)
            ? new TileIndex(Bounds, Math.Min(3 * (int)Math.Ceiling(Math.Sqrt(Cells.Length)), 512), outlines)
            : throw new ArgumentException("The cells lie on top of one another.", nameof(knots));
    }

    /// <summary>The number of cells along x.</summary>
    public int CellsX { get; }

    /// <summary>The number of cells along y.</summary>
    public int CellsY { get; }

    /// <summary>The number of rotations that a field on this grid needs.</summary>
    public int RotationCount { get; }

    /// <summary>A rectangle that holds every cell.</summary>
    public GeographicBounds Bounds { get; }

    /// <summary>The numbers of the cells that exist.</summary>
    internal int[] Cells { get; }

    /// <summary>Each cell's longitude and latitude in degrees. Both are zero for a cell that does not exist.</summary>
    internal (Bicubic Longitude, Bicubic Latitude)[] Geometry { get; }

    /// <summary>The knot at (x, y), or null if it is absent or beyond the grid.</summary>
    public SplineKnot? KnotAt(int x, int y) => x >= 0 && x <= CellsX && y >= 0 && y <= CellsY ? _knots[(y * (CellsX + 1)) + x] : null;

    /// <summary>Whether a position is in a cell.</summary>
    public bool Contains(GeodeticPosition position) => TryLocate(position, out _);

    internal bool TryLocate(GeodeticPosition position, out CellPoint point)
    {
        double longitude = Angle.Wrap(position.LongitudeDegrees, Bounds.CentreLongitude);
        foreach (int cell in _index.Near(position.LatitudeDegrees, longitude))
        {
            point = Solve(cell, position.LatitudeDegrees, longitude);
            if (Math.Max(Math.Abs(point.U - 0.5), Math.Abs(point.V - 0.5)) <= 0.5 + EdgeTolerance)
            {
                return true;
            }
        }

        point = default;
        return false;
    }

    /// <summary>The batch locator, once batches have asked for enough points to repay building it.</summary>
    internal SplineLocator? LocatorFor(int points) =>
        points >= Lanes.LeastWorthwhile && (_locator.IsValueCreated || Interlocked.Add(ref _batchPoints, points) > 8 * Cells.Length)
            ? _locator.Value
            : null;

    internal GeodeticPosition PositionOf(CellPoint point) =>
        new(Geometry[point.Cell].Latitude.At(point.U, point.V).Value, Geometry[point.Cell].Longitude.At(point.U, point.V).Value, 0);

    /// <summary>The rotation field over a cell is the sum, over these, of a stored rotation times its weight.</summary>
    internal (int RotationIndex, Bicubic Weight)[] WeightsOf(int cell)
    {
        var weights = new Dictionary<int, Bicubic>();
        foreach ((int x, int y, int a, int b) in Corners(cell))
        {
            foreach ((RotationSlopes derivative, int rotation, double amount) in _differences.At(x, y))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(weights, rotation, out _).AddCorner(a, b, derivative, amount);
            }
        }

        return [.. weights.Select(pair => (pair.Key, pair.Value))];
    }

    /// <summary>One component of the rotation field over a cell, given that component of each stored rotation.</summary>
    internal Bicubic Interpolate(int cell, ReadOnlySpan<double> values)
    {
        Bicubic sum = default;
        Span<double> derivatives = stackalloc double[4];
        foreach ((int x, int y, int a, int b) in Corners(cell))
        {
            derivatives.Clear();
            foreach ((RotationSlopes derivative, int rotation, double amount) in _differences.At(x, y))
            {
                derivatives[(int)derivative] += amount * values[rotation];
            }

            for (int derivative = 0; derivative < 4; derivative++)
            {
                sum.AddCorner(a, b, (RotationSlopes)derivative, derivatives[derivative]);
            }
        }

        return sum;
    }

    /// <summary>A cell's four knots (X, Y), and which corner (A, B) each is.</summary>
    internal (int X, int Y, int A, int B)[] Corners(int cell)
    {
        (int y, int x) = Math.DivRem(cell, CellsX);
        return [(x, y, 0, 0), (x + 1, y, 1, 0), (x, y + 1, 0, 1), (x + 1, y + 1, 1, 1)];
    }

    private static double Area(GeographicBounds bounds) =>
        (bounds.EastDegrees - bounds.WestDegrees) * (bounds.NorthDegrees - bounds.SouthDegrees);

    private static bool IsValid(SplineKnot knot) =>
        Math.Abs(knot.LatitudeDegrees) <= 90 && Math.Abs(knot.LongitudeDegrees) <= 720 && knot.RotationIndex is >= 0 and < int.MaxValue
        && Math.Abs(knot.LongitudePerX) + Math.Abs(knot.LongitudePerY) + Math.Abs(knot.LatitudePerX) + Math.Abs(knot.LatitudePerY) <= 720
        && knot.Slopes is >= RotationSlopes.None and <= RotationSlopes.Both;

    private GeographicBounds PrepareGeometry(int cell)
    {
        ref (Bicubic Longitude, Bicubic Latitude) geometry = ref Geometry[cell];
        foreach ((int x, int y, int a, int b) in Corners(cell))
        {
            SplineKnot knot = KnotAt(x, y)!.Value;
            geometry.Longitude.AddCorner(a, b, RotationSlopes.None, knot.LongitudeDegrees);
            geometry.Longitude.AddCorner(a, b, RotationSlopes.AlongX, knot.LongitudePerX);
            geometry.Longitude.AddCorner(a, b, RotationSlopes.AlongY, knot.LongitudePerY);
            geometry.Latitude.AddCorner(a, b, RotationSlopes.None, knot.LatitudeDegrees);
            geometry.Latitude.AddCorner(a, b, RotationSlopes.AlongX, knot.LatitudePerX);
            geometry.Latitude.AddCorner(a, b, RotationSlopes.AlongY, knot.LatitudePerY);
        }

        ((double west, double east), (double south, double north)) = (geometry.Longitude.Range(), geometry.Latitude.Range());
        return new GeographicBounds(west, south, east, north).Widen(1e-9);
    }

    // Newton's method from the middle of the cell. It gives up, with NaN, once the point is clearly in another cell.
    private CellPoint Solve(int cell, double latitude, double longitude)
    {
        ref readonly (Bicubic Longitude, Bicubic Latitude) geometry = ref Geometry[cell];
        (double u, double v) = (0.5, 0.5);
        for (int step = 0; step < MostNewtonSteps && Math.Max(Math.Abs(u - 0.5), Math.Abs(v - 0.5)) < 1.5; step++)
        {
            (double lon, double lonU, double lonV) = geometry.Longitude.At(u, v);
            (double lat, double latU, double latV) = geometry.Latitude.At(u, v);
            double determinant = (lonU * latV) - (lonV * latU);
            double du = (((longitude - lon) * latV) - ((latitude - lat) * lonV)) / determinant;
            double dv = (((latitude - lat) * lonU) - ((longitude - lon) * latU)) / determinant;
            (u, v) = (u + du, v + dv);

            // Convergence is quadratic, so the error left is about the square of this step.
            if (Math.Abs(du) + Math.Abs(dv) < 1e-7)
            {
                return new CellPoint(cell, u, v);
            }
        }

        return new CellPoint(cell, double.NaN, double.NaN);
    }
}
