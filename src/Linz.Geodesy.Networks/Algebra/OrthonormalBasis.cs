namespace Linz.Geodesy.Networks.Algebra;

/// <summary>The QR factors of a design matrix with a few columns, for fitting them by least squares.</summary>
/// <remarks>
/// A = QR, where the columns of Q are orthonormal and R is upper triangular. Gram-Schmidt makes each column of Q by taking the earlier ones
/// out of that column of A, twice over, which leaves them orthogonal to rounding. The fit to y is then R⁻¹Qᵀy, with the residual y - QQᵀy
/// and the covariance (RᵀR)⁻¹. It loses the digits of A's condition number, where normal equations would lose twice as many.
/// </remarks>
internal sealed class OrthonormalBasis
{
    // A column with less of its length left than this depends on the earlier ones. For a rotation it is a spread of about a millimetre.
    private const double LeastIndependence = 1e-10;

    private readonly double[][] _vectors;
    private readonly double[,] _triangle;

    private OrthonormalBasis(int count) => (_vectors, _triangle) = (new double[count][], new double[count, count]);

    public IReadOnlyList<double[]> Vectors => _vectors;

    /// <summary>Returns null if the columns are not independent.</summary>
    public static OrthonormalBasis? TryCreate(IReadOnlyList<double[]> columns)
    {
        var basis = new OrthonormalBasis(columns.Count);
        for (int j = 0; j < columns.Count; j++)
        {
            // Over a small network a rotation is nearly a translation. The second sweep removes what round-off left of the first.
            double[] vector = [.. columns[j]];
            for (int step = 0; step < 2 * j; step++)
            {
                double along = Kernels.Dot(vector, basis._vectors[step % j]);
                Kernels.AddMultiple(vector, -along, basis._vectors[step % j]);
                basis._triangle[step % j, j] += along;
            }

            double length = basis._triangle[j, j] = Math.Sqrt(Kernels.Dot(vector, vector));
            if (!(length > LeastIndependence * Math.Sqrt(Kernels.Dot(columns[j], columns[j]))))
            {
                return null;
            }

            Kernels.Scale(vector, 1 / length);
            basis._vectors[j] = vector;
        }

        return basis;
    }

    /// <summary>Fits the columns to some values, leaves the residuals in their place, and returns the multiple of each column.</summary>
    public double[] Remove(Span<double> values)
    {
        double[] along = new double[_vectors.Length];
        for (int j = 0; j < along.Length; j++)
        {
            along[j] = Kernels.Dot(values, _vectors[j]);
            Kernels.AddMultiple(values, -along[j], _vectors[j]);
        }

        for (int j = along.Length - 1; j >= 0; j--)
        {
            along[j] /= _triangle[j, j];
            for (int i = 0; i < j; i++)
            {
                along[i] -= _triangle[i, j] * along[j];
            }
        }

        return along;
    }

    /// <summary>The variance of a combination of the fitted multiples, for values of unit variance.</summary>
    public double Variance(ReadOnlySpan<double> combination)
    {
        double[] x = combination.ToArray();
        for (int j = 0; j < x.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                x[j] -= _triangle[i, j] * x[i];
            }

            x[j] /= _triangle[j, j];
        }

        return Kernels.Dot(x, x);
    }
}
