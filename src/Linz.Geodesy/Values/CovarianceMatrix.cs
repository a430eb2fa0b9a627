namespace Linz.Geodesy;

/// <summary>An immutable symmetric matrix of variances and covariances. Its owner states the order and the units.</summary>
public sealed class CovarianceMatrix
{
    private readonly double[] _lowerTriangle;

    private CovarianceMatrix(int size, double[] lowerTriangle) => (Size, _lowerTriangle) = (size, lowerTriangle);

    /// <summary>The number of rows, and of columns.</summary>
    public int Size { get; }

    /// <summary>The standard errors of the first three quantities.</summary>
    internal Vector3D StandardErrors => new(StandardError(0), StandardError(1), StandardError(2));

    /// <summary>The covariance of two quantities, counted from zero.</summary>
    public double this[int row, int column]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Size, nameof(row));
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)Size, nameof(column));
            return _lowerTriangle[row >= column ? RowStart(row) + column : RowStart(column) + row];
        }
    }

    /// <summary>Creates a matrix by asking for each element on and below the diagonal, by row and column.</summary>
    public static CovarianceMatrix Create(int size, Func<int, int, double> element)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentNullException.ThrowIfNull(element);
        double[] lowerTriangle = new double[RowStart(size)];
        for (int row = 0, next = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                lowerTriangle[next++] = Guard.Finite(element(row, column), nameof(element));
            }
        }

        return new CovarianceMatrix(size, lowerTriangle);
    }

    /// <summary>Creates the matrix of uncorrelated quantities.</summary>
    public static CovarianceMatrix FromStandardErrors(params IReadOnlyList<double> standardErrors) =>
        Create(standardErrors.Count, (row, column) => row == column ? standardErrors[row] * standardErrors[row] : 0);

    /// <summary>The square root of a variance.</summary>
    public double StandardError(int index) => Math.Sqrt(Math.Max(this[index, index], 0));

    /// <summary>The correlation of two quantities, or zero if either has no error.</summary>
    public double Correlation(int row, int column) =>
        StandardError(row) * StandardError(column) is > 0 and var product ? this[row, column] / product : 0;

    /// <summary>The covariance of a run of the quantities.</summary>
    public CovarianceMatrix Block(int start, int size) => Create(size, (row, column) => this[start + row, start + column]);

    /// <summary>The matrix with every element multiplied by a factor.</summary>
    public CovarianceMatrix Scale(double varianceFactor) => Create(Size, (row, column) => this[row, column] * varianceFactor);

    /// <summary>The covariance of the sum of two independent vectors of three. One with no covariance is taken as exact.</summary>
    internal static CovarianceMatrix Sum(CovarianceMatrix? one, CovarianceMatrix? other) =>
        Create(3, (row, column) => (one?[row, column] ?? 0) + (other?[row, column] ?? 0));

    private static int RowStart(int row) => checked((int)((long)row * (row + 1) / 2));
}
