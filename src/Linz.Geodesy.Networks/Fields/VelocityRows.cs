using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>The two rows of the design matrix for one point: its east and north velocity as multiples of its cell's unknowns.</summary>
internal sealed record VelocityRows(FieldCell Cell, double[] East, double[] North)
{
    public (double East, double North) Velocity(double[] solution)
    {
        double[] values = Cell.Select(solution);
        return (Kernels.Dot(East, values), Kernels.Dot(North, values));
    }

    /// <summary>The covariance of the velocity, given that of the unknowns.</summary>
    public Symmetric2 Covariance(SelectedInverse inverse)
    {
        // Each pair of knots is visited once and its products added both ways, so a knot with itself takes half.
        Symmetric2 sum = default;
        Span<double> block = stackalloc double[9];
        for (int first = 0; first < East.Length; first += 3)
        {
            for (int other = first; other < East.Length; other += 3)
            {
                block.Clear();
                inverse.AddBlockTo(block, 3, Cell.Unknowns[first], Cell.Unknowns[other], first == other ? 0.5 : 1);
                for (int element = 0; element < block.Length; element++)
                {
                    (int i, int j) = (first + (element / 3), other + (element % 3));
                    var products =
                        new Symmetric2(2 * East[i] * East[j], 2 * North[i] * North[j], (East[i] * North[j]) + (North[i] * East[j]));
                    sum += products * block[element];
                }
            }
        }

        return sum;
    }

    /// <summary>Adds an observation of the velocity.</summary>
    public void AddTo(NormalEquations equations, double east, double north, Symmetric2 weight)
    {
        Symmetric2 root = weight.SquareRoot;
        (east, north) = weight.Times(east, north);
        Span<double> rows = stackalloc double[2 * East.Length];
        for (int i = 0; i < East.Length; i++)
        {
            (rows[i], rows[East.Length + i]) = root.Times(East[i], North[i]);
            equations.RightHandSide[Cell.Unknowns[i]] += (East[i] * east) + (North[i] * north);
        }

        Cell.AddRows(equations, rows);
    }
}
