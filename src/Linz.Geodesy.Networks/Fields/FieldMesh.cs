using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>All that an inversion needs of a grid, whatever the data.</summary>
internal sealed class FieldMesh
{
    /// <summary>The largest grid that is fitted: eight times model v3.0's.</summary>
    public const int MostCells = 30_000;

    // In standard deviations. Beyond this a Gaussian is under 2e-8.
    private const double GaussianReach = 6;

    private readonly Vector3D[] _centres;
    private readonly FieldCell[][] _rows, _columns;
    private readonly SharedOrder _order = new();
    private readonly int[] _unused;

    public FieldMesh(SplineGrid grid)
    {
        if (grid.Cells.Length > MostCells)
        {
            throw new EstimationException(Invariant($"The grid has {grid.Cells.Length:N0} cells; the limit is {MostCells:N0}."));
        }

        Grid = grid;
        Cells = [.. grid.Cells.Select((number, index) => new FieldCell(grid, number, index))];
        _centres = Array.ConvertAll(Cells, cell => Sphere.DirectionOf(cell.Centre));
        _unused = [.. Enumerable.Range(0, Unknowns).Except(Cells.SelectMany(cell => cell.Unknowns))];
        _rows = [.. Cells.GroupBy(cell => cell.Y).Select(line => line.ToArray())];
        _columns = [.. Cells.GroupBy(cell => cell.X).Select(line => line.ToArray())];
    }

    public SplineGrid Grid { get; }

    public FieldCell[] Cells { get; }

    public int Unknowns => 3 * Grid.RotationCount;

    /// <summary>Empty normal equations, except that any rotation which no cell depends on is held at zero.</summary>
    public NormalEquations NewEquations()
    {
        var equations = new NormalEquations(Unknowns, Describe, blockSize: 3) { Order = _order };
        Array.ForEach(_unused, unknown => equations.Add(unknown, unknown, 1));
        return equations;
    }

    /// <summary>The velocity at a position as a function of the unknowns, or null outside the grid.</summary>
    public VelocityRows? RowsAt(GeodeticPosition position) => position.IsDefined && Grid.TryLocate(position, out CellPoint point)
        ? Cells[Array.BinarySearch(Grid.Cells, point.Cell)].RowsAt(point, LocalAxes.At(position))
        : null;

    /// <summary>For each of some amounts, its sum over the cells around each cell, under a Gaussian that is 1 at the centre.</summary>
    public double[][] SumAround(double kilometres, params double[][] amounts) =>
        SumAlong(_columns, kilometres, SumAlong(_rows, kilometres, amounts));

    private double[][] SumAlong(FieldCell[][] lines, double kilometres, double[][] amounts)
    {
        double[][] sums = Array.ConvertAll(amounts, _ => new double[Cells.Length]);
        foreach (FieldCell[] line in lines)
        {
            foreach (FieldCell cell in line)
            {
                foreach (FieldCell other in line)
                {
                    double distance = Sphere.Kilometres(_centres[cell.Index], _centres[other.Index]) / kilometres;
                    double weight = distance < GaussianReach ? Math.Exp(-distance * distance / 2) : 0;
                    for (int i = 0; i < amounts.Length; i++)
                    {
                        sums[i][cell.Index] += weight * amounts[i][other.Index];
                    }
                }
            }
        }

        return sums;
    }

    private string Describe(int unknown)
    {
        GeodeticPosition near = Cells.First(cell => cell.Unknowns.Contains(unknown)).Centre;
        return Invariant($"the rotation near {near.LatitudeDegrees:F2}°, {near.LongitudeDegrees:F2}°. ")
            + "Each separate part of the grid needs sites, cells must be over about 200 m, and the smoothing must not be extreme";
    }
}
