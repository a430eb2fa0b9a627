namespace Linz.Geodesy.Networks.Fields;

/// <summary>Turns slopes of strain rate into the curvature of velocity, on a map that is shrunk along one direction.</summary>
/// <remarks>
/// <para>
/// The fit knows the strain rate εᵢⱼ = (∂ⱼvᵢ + ∂ᵢvⱼ) / 2, where v is the velocity, i and j are east or north, and ∂ⱼ is a slope along j.
/// It has to penalise the second derivatives of v. Writing out three slopes of ε, all terms but one cancel, which leaves
/// </para>
/// <code>∂ⱼ∂ₖvᵢ = ∂ⱼεᵢₖ + ∂ₖεᵢⱼ − ∂ᵢεⱼₖ.</code>
/// <para>
/// Call that 2 × 2 matrix Hᵢ. The penalty is Σᵢ |R Hᵢ R|², the sum of the squared elements, where R is the symmetric root of the stretch.
/// With R = I it is the bending of a thin plate. The plain sum of the squared slopes of ε would be simpler, but charges more for
/// dilatation than for shear. Otherwise, with a and b the rows of R, the elements are the curvatures aᵀHᵢa and bᵀHᵢb, and the twist aᵀHᵢb,
/// which occurs twice and so is kept once, times √2. All are linear in the slopes, so one matrix gives them.
/// </para>
/// <para>The identity is exact on a plane. On the sphere it omits terms smaller by the length of a bend over the Earth's radius.</para>
/// </remarks>
internal static class CurvatureMixing
{
    /// <summary>The rows and columns of the matrix.</summary>
    public const int Size = 8;

    private const int East = 0, North = 1;

    // The quantities of CellStrain. The first two are the strain rates along east and north.
    private const int Shear = 2, Vertical = 3;

    // The three rows of each component of velocity.
    private const int AlongFirst = 0, AlongSecond = 1, Twist = 2, RowsPerComponent = 3;

    /// <summary>The matrix, by rows. Its columns are the slopes of each of a cell's four quantities along east and then north.</summary>
    /// <returns>
    /// Its rows give, for east and then north velocity, the two curvatures and √2 × the twist. The slopes of the vertical quantity,
    /// which is no strain rate, pass through unchanged as the last two.
    /// </returns>
    public static double[] For(Symmetric2 stretch)
    {
        double[] matrix = new double[Size * Size];
        Symmetric2 root = stretch.SquareRoot;
        double[] a = [root.East, root.Cross], b = [root.Cross, root.North];
        foreach (int component in (ReadOnlySpan<int>)[East, North])
        {
            AddCurvature(Row((RowsPerComponent * component) + AlongFirst), component, a, a, 1);
            AddCurvature(Row((RowsPerComponent * component) + AlongSecond), component, b, b, 1);
            AddCurvature(Row((RowsPerComponent * component) + Twist), component, a, b, Math.Sqrt(2));
        }

        Row(Slope(Vertical, East))[Slope(Vertical, East)] = Row(Slope(Vertical, North))[Slope(Vertical, North)] = 1;
        return matrix;

        Span<double> Row(int index) => matrix.AsSpan(index * Size, Size);
    }

    /// <summary>Σᵢ HᵢHᵢ, from the terms that the matrix of no stretch gives at a point. It is largest along the sharpest bend.</summary>
    public static Symmetric2 Products(ReadOnlySpan<double> terms)
    {
        return Square(terms) + Square(terms[RowsPerComponent..]);

        static Symmetric2 Square(ReadOnlySpan<double> rows)
        {
            double twist = rows[Twist] / Math.Sqrt(2);
            return Symmetric2.Outer(rows[AlongFirst], twist) + Symmetric2.Outer(twist, rows[AlongSecond]);
        }
    }

    /// <summary>Adds scale × aᵀHᵢb, which is Σⱼₖ aⱼbₖ (∂ⱼεᵢₖ + ∂ₖεᵢⱼ − ∂ᵢεⱼₖ).</summary>
    private static void AddCurvature(Span<double> row, int i, double[] a, double[] b, double scale)
    {
        for (int j = East; j <= North; j++)
        {
            for (int k = East; k <= North; k++)
            {
                double amount = scale * a[j] * b[k];
                row[Slope(Strain(i, k), j)] += amount;
                row[Slope(Strain(i, j), k)] += amount;
                row[Slope(Strain(j, k), i)] -= amount;
            }
        }
    }

    private static int Strain(int i, int j) => i == j ? i : Shear;

    private static int Slope(int quantity, int along) => (2 * quantity) + along;
}
