namespace Linz.Geodesy.Networks.Fields;

/// <summary>Turns slopes of strain rate into the curvature of velocity, on a map that is shrunk along one direction.</summary>
/// <remarks>
/// By compatibility, ∂ⱼ∂ₖvᵢ = ∂ⱼεᵢₖ + ∂ₖεᵢⱼ − ∂ᵢεⱼₖ. The sum of its squares is a thin plate's bending, and unlike the sum of the squared
/// slopes it does not charge more for dilatation than for shear.
/// </remarks>
internal static class CurvatureMixing
{
    /// <summary>An 8 × 8 matrix, by rows. Column 2q + k is the slope of a cell's quantity q along east (k = 0) or north.</summary>
    /// <returns>
    /// Its rows give, for east and then north velocity, the two curvatures and √2 × the twist; then the slopes of the last quantity.
    /// </returns>
    public static double[] For(Symmetric2 stretch)
    {
        double[] matrix = new double[64];
        (double ee, double nn, double en) = stretch.SquareRoot;
        (double East, double North)[] axes = [(ee, en), (en, nn)];
        for (int component = 0; component < 2; component++)
        {
            Add(matrix.AsSpan(24 * component), component, axes[0], axes[0], 1);
            Add(matrix.AsSpan((24 * component) + 8), component, axes[1], axes[1], 1);
            Add(matrix.AsSpan((24 * component) + 16), component, axes[0], axes[1], Math.Sqrt(2));
        }

        matrix[54] = matrix[63] = 1;
        return matrix;
    }

    /// <summary>From the terms that the matrix gives at a point, the sum over both components of the Hessian's square.</summary>
    public static Symmetric2 Products(ReadOnlySpan<double> terms)
    {
        return Square(terms[0], terms[1], terms[2] / Math.Sqrt(2)) + Square(terms[3], terms[4], terms[5] / Math.Sqrt(2));

        static Symmetric2 Square(double east, double north, double twist) => Symmetric2.Outer(east, twist) + Symmetric2.Outer(twist, north);
    }

    private static void Add(Span<double> row, int i, (double East, double North) a, (double East, double North) b, double scale)
    {
        for (int pair = 0; pair < 4; pair++)
        {
            (int j, int k) = Math.DivRem(pair, 2);
            double amount = scale * (j == 0 ? a.East : a.North) * (k == 0 ? b.East : b.North);
            row[Column(i, k, j)] += amount;
            row[Column(i, j, k)] += amount;
            row[Column(j, k, i)] -= amount;
        }

        static int Column(int first, int second, int along) => (2 * (first == second ? first : 2)) + along;
    }
}
