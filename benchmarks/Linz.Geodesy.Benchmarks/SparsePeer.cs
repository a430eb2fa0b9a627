using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using CSparse.Ordering;
using CSparse.Storage;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Benchmarks;

/// <summary>Normal equations in CSparse's form. Making that is not timed; ordering, factorising and solving are, as ours are.</summary>
/// <remarks>
/// It orders whole blocks, as we do. Given single unknowns, its ordering takes most of a network's for dense rows, and is far slower.
/// </remarks>
internal sealed class SparsePeer
{
    private readonly CompressedColumnStorage<double> _upper, _blocks;
    private readonly double[] _right;

    public SparsePeer(NormalEquations equations)
    {
        int size = equations.BlockSize;
        var elements = new CoordinateStorage<double>(equations.Size, equations.Size, equations.Size);
        for (int row = 0; row < equations.Size; row++)
        {
            foreach (int column in equations.BlockColumns(row / size).SelectMany(block => Enumerable.Range(size * block, size))
                .Where(column => column <= row))
            {
                elements.At(column, row, equations.Block(row / size, column / size)[(row % size * size) + (column % size)]);
            }
        }

        var graph = new CoordinateStorage<double>(equations.Size / size, equations.Size / size, equations.Size);
        for (int block = 0; block < graph.RowCount; block++)
        {
            equations.BlockColumns(block).ToList().ForEach(other => graph.At(other, block, 1));
        }

        _blocks = SparseMatrix.OfIndexed(graph);
        (_upper, _right) = (SparseMatrix.OfIndexed(elements), equations.RightHandSide);
        double[] own = equations.Factorise().Solve(_right);
        if (!(own.Zip(Solve(), (a, b) => Math.Abs(a - b)).Max() <= 1e-6 * own.Max(Math.Abs)))
        {
            throw new InvalidOperationException("The two solutions differ.");
        }
    }

    public double[] Solve()
    {
        double[] solution = new double[_right.Length];
        int size = _upper.RowCount / _blocks.RowCount;
        int[] order = AMD.Generate(_blocks, ColumnOrdering.MinimumDegreeAtPlusA)[.._blocks.RowCount];
        SparseCholesky.Create(_upper, [.. order.SelectMany(block => Enumerable.Range(size * block, size))]).Solve(_right, solution);
        return solution;
    }
}
