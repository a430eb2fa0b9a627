namespace Linz.Geodesy.Deformation;

/// <summary>
/// One grid of an <see cref="EarthquakePatch"/>, made of square blocks of cells. A child is one block at half the spacing.
/// </summary>
/// <remarks>
/// Spacings are powers of two of a degree, so every node's position is exact and a child fits its parent to the last bit.
/// </remarks>
internal sealed class PatchTile
{
    /// <summary>The cells along a block's side. Smaller blocks follow a fault more closely, but make more grids.</summary>
    public const int BlockCells = 16;

    private readonly Vector3D[] _nodes;

    /// <param name="parent">The grid that this one refines, or null for the outermost.</param>
    /// <param name="spacing">Degrees between nodes.</param>
    /// <param name="first">The south-west node, counted in spacings from 0°, 0°.</param>
    /// <param name="blocks">The size in blocks.</param>
    public PatchTile(PatchTile? parent, double spacing, (int X, int Y) first, (int X, int Y) blocks)
    {
        (Parent, Spacing, First, Columns, Rows) = (parent, spacing, first, (blocks.X * BlockCells) + 1, (blocks.Y * BlockCells) + 1);
        _nodes = new Vector3D[Columns * Rows];
    }

    public PatchTile? Parent { get; }

    public double Spacing { get; }

    public (int X, int Y) First { get; }

    public int Columns { get; }

    public int Rows { get; }

    public GeographicBounds Bounds => Area(0, 0, Columns - 1, Rows - 1);

    /// <summary>The south-west node of each block.</summary>
    public IEnumerable<(int Column, int Row)> Blocks =>
        from y in Enumerable.Range(0, Rows / BlockCells)
        from x in Enumerable.Range(0, Columns / BlockCells)
        select (x * BlockCells, y * BlockCells);

    /// <summary>East, north and up in metres. Rows run from south to north.</summary>
    public ref Vector3D this[int column, int row] => ref _nodes[(row * Columns) + column];

    public GeodeticPosition PositionOf(double column, double row) => new((First.Y + row) * Spacing, (First.X + column) * Spacing, 0);

    public GeographicBounds Area(int column, int row, int wide, int high) => new(
        (First.X + column) * Spacing, (First.Y + row) * Spacing, (First.X + column + wide) * Spacing, (First.Y + row + high) * Spacing);

    public PatchTile Child(int column, int row) => new(this, Spacing / 2, (2 * (First.X + column), 2 * (First.Y + row)), (2, 2));

    /// <summary>The bilinear value at a position within <see cref="Bounds"/>.</summary>
    public Vector3D At(GeodeticPosition position)
    {
        (double x, double y) = ((position.LongitudeDegrees / Spacing) - First.X, (position.LatitudeDegrees / Spacing) - First.Y);
        (int column, int row) = (Math.Min((int)x, Columns - 2), Math.Min((int)y, Rows - 2));
        (x, y) = (x - column, y - row);
        return (((this[column, row] * (1 - x)) + (this[column + 1, row] * x)) * (1 - y))
            + (((this[column, row + 1] * (1 - x)) + (this[column + 1, row + 1] * x)) * y);
    }

    /// <summary>
    /// What interpolation misses by in a cell if the field is smooth: an eighth of the second differences, at the worst corner.
    /// </summary>
    public double LikelyError(int column, int row)
    {
        double worst = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            (int x, int y) = (Math.Clamp(column + (corner % 2), 1, Columns - 2), Math.Clamp(row + (corner / 2), 1, Rows - 2));
            Vector3D twice = this[x, y] * 2;
            worst = Math.Max(worst, (this[x - 1, y] + this[x + 1, y] - twice).Length + (this[x, y - 1] + this[x, y + 1] - twice).Length);
        }

        return worst / 8;
    }
}
