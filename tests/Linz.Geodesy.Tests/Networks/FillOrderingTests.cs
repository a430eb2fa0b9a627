using CSparse;
using CSparse.Double;
using CSparse.Ordering;
using CSparse.Storage;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Tests.Networks;

/// <summary>The size of the factor, against that under CSparse's approximate minimum degree.</summary>
public class FillOrderingTests
{
    private const string What = "elements over CSparse's";

    [Theory]
    [InlineData(128, 33, 4, 0.85)]
    [InlineData(64, 64, 4, 1)]
    [InlineData(25, 25, 4, 1)]
    [InlineData(90, 40, 2, 1)]
    public void A_grid_of_knots_fills_in_no_worse(int columns, int rows, int knotsAcrossCell, double share) =>
        Measured.AtMost(share, Grid(columns, rows, knotsAcrossCell), What);

    [Fact]
    public void The_worst_grid_known_fills_in_under_three_percent_more() => Measured.AtMost(1.03, Grid(100, 45, 4), What);

    // Each session has some continuous stations, and some marks from those nearest to a place in a long, thin country.
    [Theory]
    [InlineData(750, 1089, 4, 16, 100, 0.85)]
    [InlineData(750, 150, 4, 16, 746, 1)]
    [InlineData(2000, 1500, 2, 5, 20, 1)]
    [InlineData(2000, 6000, 0, 2, 8, 1)]
    public void A_survey_fills_in_no_worse(int marks, int sessions, int continuous, int roving, int district, double share)
    {
        var random = new Random(marks + sessions);
        (double X, double Y)[] places = [.. Enumerable.Range(0, marks).Select(_ => (5 * random.NextDouble(), random.NextDouble()))];

        Measured.AtMost(share, Ratio(marks, Enumerable.Range(0, sessions).Select(_ => Session(places[random.Next(marks)]))), What);

        int[] Session((double X, double Y) centre)
        {
            int[] near =
            [
                .. Enumerable.Range(continuous, marks - continuous)
                    .OrderBy(mark => Math.Pow(places[mark].X - centre.X, 2) + Math.Pow(places[mark].Y - centre.Y, 2)).Take(district),
            ];
            random.Shuffle(near);
            return [.. Enumerable.Range(0, continuous), .. near[..roving]];
        }
    }

    [Fact]
    public void Any_graph_gets_a_permutation_and_a_tree_gets_no_fill() => Assert.All(Enumerable.Range(0, 200), size =>
    {
        var random = new Random(size);
        int[][] tree = [.. Enumerable.Range(0, size).Skip(1).Select(node => new[] { node, random.Next(node) })];
        int[][] tangle = [.. tree.Select(_ => Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(size)).ToArray())];

        Assert.Equal(size + tree.Length, Elements(new FactorPattern(Equations(size, tree))));
        Assert.Equal(Enumerable.Range(0, size), new FactorPattern(Equations(size, tangle)).Places.Order());
    });

    private static double Grid(int columns, int rows, int knotsAcrossCell) => Ratio(
        columns * rows,
        from x in Enumerable.Range(0, columns - knotsAcrossCell + 1)
        from y in Enumerable.Range(0, rows - knotsAcrossCell + 1)
        select Enumerable.Range(0, knotsAcrossCell * knotsAcrossCell)
            .Select(knot => ((y + (knot / knotsAcrossCell)) * columns) + x + (knot % knotsAcrossCell)).ToArray());

    private static double Ratio(int size, IEnumerable<int[]> groups)
    {
        NormalEquations equations = Equations(size, groups);
        var graph = new CoordinateStorage<double>(size, size, size);
        for (int row = 0; row < size; row++)
        {
            equations.BlockColumns(row).ToList().ForEach(column => graph.At(row, column, 1));
        }

        int[] peer = Permutation.Invert(AMD.Generate(SparseMatrix.OfIndexed(graph), ColumnOrdering.MinimumDegreeAtPlusA)[..size]);
        return Elements(new FactorPattern(equations)) / Elements(new FactorPattern(equations, peer));
    }

    private static NormalEquations Equations(int size, IEnumerable<int[]> groups)
    {
        var equations = new NormalEquations(size, _ => "");
        foreach (int[] group in groups.Concat(Enumerable.Range(0, size).Select(node => new[] { node })))
        {
            Array.ForEach(group, one => Array.ForEach(group, other => equations.Add(one, other, 0)));
        }

        return equations;
    }

    private static double Elements(FactorPattern pattern) =>
        pattern.Supernodes.Sum(node => node.Width * (node.Height - ((node.Width - 1) / 2.0)));
}
