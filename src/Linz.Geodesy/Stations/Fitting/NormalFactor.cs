namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// The Cholesky factor of a small normal matrix. Unlike MathNet's, it says which parameter is at fault and does not throw.
/// </summary>
internal sealed class NormalFactor
{
    /// <summary>
    /// A column with less than this share of its square outside the span of the others is lost in the rounding of the sums.
    /// </summary>
    public const double LeastIndependence = 1e-11;

    private readonly double[][] _rows;

    /// <summary>Factors the matrix whose elements on and below the diagonal a function gives.</summary>
    public NormalFactor(int size, Func<int, int, double> element)
    {
        _rows = new double[size][];
        for (int row = 0; row < size && Singular < 0; row++)
        {
            double[] values = _rows[row] = new double[row + 1];
            for (int column = 0; column < row; column++)
            {
                values[column] = element(row, column);
            }

            Span<double> reduced = Reduce(values.AsSpan(0, row));
            double diagonal = element(row, row), pivot = diagonal - Dense.Dot(reduced, reduced);
            values[row] = Math.Sqrt(pivot);
            Singular = pivot > diagonal * LeastIndependence ? -1 : row;
        }
    }

    /// <summary>The first parameter that depends on those before it, or -1. If there is one, nothing else may be used.</summary>
    public int Singular { get; } = -1;

    public double LogDeterminant => 2 * _rows.Sum(row => Math.Log(row[^1]));

    /// <summary>Replaces b with L⁻¹b.</summary>
    public Span<double> Reduce(Span<double> vector)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            vector[row] = (vector[row] - Dense.Dot(vector[..row], _rows[row].AsSpan(0, row))) / _rows[row][row];
        }

        return vector;
    }

    /// <summary>Replaces b with the solution of Nx = b.</summary>
    public double[] Solve(double[] vector)
    {
        Reduce(vector);
        for (int row = vector.Length - 1; row >= 0; row--)
        {
            vector[row] /= _rows[row][row];
            Dense.Subtract(vector.AsSpan(0, row), vector[row], _rows[row].AsSpan(0, row));
        }

        return vector;
    }

    public double[] InverseColumn(int column)
    {
        double[] unit = new double[_rows.Length];
        unit[column] = 1;
        return Solve(unit);
    }
}
