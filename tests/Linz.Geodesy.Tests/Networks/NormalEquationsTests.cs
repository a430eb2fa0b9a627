using Linz.Geodesy.Networks.Algebra;
using MathNet.Numerics.LinearAlgebra;

namespace Linz.Geodesy.Tests.Networks;

public class NormalEquationsTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 1, 3)]
    [InlineData(3, 1, 0)]
    [InlineData(9, 3, 2)]
    [InlineData(150, 1, 60)]
    [InlineData(150, 3, 25)]
    [InlineData(120, 2, 900)]
    public void The_solution_and_the_selected_inverse_match_a_dense_solve(int size, int blockSize, int observations)
    {
        var random = new Random(size + observations);
        var equations = new NormalEquations(size, unknown => $"unknown {unknown}", blockSize);
        Matrix<double> dense = CreateMatrix.DenseIdentity<double>(size);
        for (int unknown = 0; unknown < size; unknown++)
        {
            equations.Add(unknown, unknown, 1);
            equations.RightHandSide[unknown] = random.NextDouble();
        }

        for (int observation = 0; observation < observations; observation++)
        {
            (int Unknown, double Value)[] row =
                [.. Enumerable.Range(0, 4).Select(_ => random.Next(size)).Distinct()
                    .Select(unknown => (unknown, (10 * random.NextDouble()) - 5))];
            foreach (((int i, double a), (int j, double b)) in row.SelectMany(_ => row, (first, second) => (first, second)))
            {
                dense[i, j] += a * b;
                equations.Add(i, j, i >= j ? a * b : 0);
            }
        }

        SparseFactor factor = equations.Factorise();
        Vector<double> expected = dense.Solve(CreateVector.Dense(equations.RightHandSide));
        Assert.InRange((CreateVector.Dense(factor.Solve(equations.RightHandSide)) - expected).InfinityNorm(), 0, 1e-12);

        (SelectedInverse selected, Matrix<double> inverse) = (factor.Invert(), dense.Inverse());
        Assert.All(dense.EnumerateIndexed(Zeros.AllowSkip).Where(element => element.Item3 != 0), element =>
            Assert.Equal(inverse[element.Item1, element.Item2], selected[element.Item1, element.Item2], 1e-12));
    }

    [Fact]
    public void An_unknown_that_is_left_free_is_named()
    {
        var equations = new NormalEquations(5, unknown => unknown is 1 or 3 ? "one of the pair" : "another");
        foreach ((int row, int column, double value) in new[] { (0, 0, 1), (2, 2, 1), (4, 4, 1), (1, 1, 0.1), (3, 3, 0.9), (1, 3, -0.3) })
        {
            equations.Add(row, column, value);
        }

        Assert.Equal("The data do not determine one of the pair.", Assert.Throws<EstimationException>(() => equations.Factorise()).Message);
    }
}
