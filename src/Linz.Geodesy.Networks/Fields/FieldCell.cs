using System.Runtime.CompilerServices;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>One cell of the grid, with its velocity and strain rate as linear functions of the rotations around it.</summary>
/// <remarks>The unknowns are rotations times the Earth's radius, in mm/yr, and lengths are in kilometres.</remarks>
internal sealed class FieldCell
{
    private readonly Bicubic[] _weights;

    public FieldCell(SplineGrid grid, int number, int index)
    {
        (int RotationIndex, Bicubic Weight)[] knots = [.. grid.WeightsOf(number).OrderBy(knot => knot.RotationIndex)];
        (Index, (Y, X), _weights) = (index, Math.DivRem(number, grid.CellsX), Array.ConvertAll(knots, knot => knot.Weight));
        Unknowns = [.. knots.SelectMany(knot => Enumerable.Range(3 * knot.RotationIndex, 3))];
        Centre = grid.PositionOf(new CellPoint(number, 0.5, 0.5));
        Strain = new CellStrain(grid, number, _weights);
    }

    /// <summary>The cell's place among those that exist.</summary>
    public int Index { get; }

    public int X { get; }

    public int Y { get; }

    public GeodeticPosition Centre { get; }

    public CellStrain Strain { get; }

    /// <summary>The unknowns that the cell depends on, in rising order: three components at up to 4 × 4 knots.</summary>
    public int[] Unknowns { get; }

    /// <summary>Sets the three multiples of one knot's rotation in a row.</summary>
    public static void Put(Span<double> row, int knot, Vector3D value) => (row[3 * knot], row[(3 * knot) + 1], row[(3 * knot) + 2]) = value;

    /// <summary>The east and north velocity at a point in the cell.</summary>
    public VelocityRows RowsAt(CellPoint point, LocalAxes axes)
    {
        double[] east = new double[Unknowns.Length], north = new double[Unknowns.Length];
        for (int knot = 0; knot < _weights.Length; knot++)
        {
            double weight = _weights[knot].At(point.U, point.V).Value;
            Put(east, knot, axes.North * weight);
            Put(north, knot, axes.East * -weight);
        }

        return new VelocityRows(this, east, north);
    }

    /// <summary>The cell's unknowns out of all of them.</summary>
    public double[] Select(double[] solution) => Array.ConvertAll(Unknowns, unknown => solution[unknown]);

    /// <summary>Adds rows of a design matrix over the cell's unknowns, laid end to end and each of unit weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRows(NormalEquations equations, ReadOnlySpan<double> rows)
    {
        int width = Unknowns.Length;
        Span<double> products = stackalloc double[Kernels.Group * width];
        for (int first = 0; first < width; first += 3)
        {
            int length = width - first;
            Kernels.OuterProducts(products, rows[first..], length, width, rows.Length / width);
            for (int other = 0; other < length; other += 3)
            {
                Span<double> block = equations.Block(Unknowns[first + other] / 3, Unknowns[first] / 3);
                for (int i = 0; i < block.Length; i++)
                {
                    block[i] += products[(i % 3 * length) + other + (i / 3)];
                }
            }
        }
    }
}
