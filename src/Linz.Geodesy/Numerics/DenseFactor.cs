using System.Runtime.CompilerServices;

namespace Linz.Geodesy;

/// <summary>The Cholesky factor L of a dense covariance or normal matrix A = L Lᵀ.</summary>
/// <remarks>
/// <para>
/// Row i follows from the rows above it: Lᵢⱼ = (Aᵢⱼ - Σₖ Lᵢₖ Lⱼₖ) / Lⱼⱼ for j &lt; i, and Lᵢᵢ² = Aᵢᵢ - Σₖ Lᵢₖ², which is the pivot.
/// Over Aᵢᵢ, the pivot is the share of unknown i that the earlier ones do not explain. Nothing is reordered, so the first row to fail names
/// the unknown at fault, and a caller that lists its unknowns by importance loses the least important.
/// </para>
/// <para>
/// MathNet's Cholesky neither names that row nor tests the pivot against anything but zero, and it fails by an exception, which a search
/// through thousands of candidates cannot afford. Here too each row is kept only from its first element that is not zero, as L has the
/// same leading zeros as A, so stations that are uncorrelated cost almost nothing.
/// </para>
/// <para>The relative error of a solution is about 2⁻⁵³ times the condition number of A once its diagonal is scaled to 1.</para>
/// </remarks>
internal sealed class DenseFactor
{
    /// <summary>The least relative pivot of a normal matrix. Its sums run over thousands of rows, and less is their rounding.</summary>
    public const double LeastIndependence = 1e-11;

    // That of a covariance. SINEX keeps 14 or 15 digits, so a smaller pivot cannot be told from zero.
    private const double LeastPivot = 1e-13;

    // In m². Anything smaller stands for zero, and its weight could overflow.
    private const double LeastVariance = 1e-30;

    private readonly double[][] _rows;

    private DenseFactor(double[][] rows) => _rows = rows;

    /// <summary>ln det A.</summary>
    public double LogDeterminant => 2 * _rows.Sum(row => Math.Log(row[^1]));

    /// <summary>Factorises a covariance, or returns null and the row at which it ceases to be positive definite.</summary>
    public static DenseFactor? TryCreate(int size, Func<int, int, double> element, out int failedRow) =>
        TryCreate(size, element, LeastPivot, out failedRow);

    /// <summary>Factorises a normal matrix, or returns null and the first unknown that depends on those before it.</summary>
    public static DenseFactor? TryCreateNormal(int size, Func<int, int, double> element, out int failedRow) =>
        TryCreate(size, element, LeastIndependence, out failedRow);

    /// <summary>Multiplies by L⁻¹, which turns the observations' errors into independent ones of unit variance.</summary>
    public double[] Whiten(ReadOnlySpan<double> values)
    {
        double[] x = values.ToArray();
        for (int i = 0; i < x.Length; i++)
        {
            double[] row = _rows[i];
            x[i] = (x[i] - Kernels.Dot(row.AsSpan(..^1), x.AsSpan(i + 1 - row.Length))) / row[^1];
        }

        return x;
    }

    /// <summary>Multiplies by the transpose of L⁻¹.</summary>
    public double[] WhitenTransposed(ReadOnlySpan<double> values)
    {
        double[] x = values.ToArray();
        for (int i = x.Length - 1; i >= 0; i--)
        {
            double[] row = _rows[i];
            x[i] /= row[^1];
            Kernels.AddMultiple(x.AsSpan((i + 1 - row.Length)..i), -x[i], row);
        }

        return x;
    }

    /// <summary>The solution of Ax = b.</summary>
    public double[] Solve(ReadOnlySpan<double> values) => WhitenTransposed(Whiten(values));

    /// <summary>The rows of A⁻¹, each up to the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] Inverse()
    {
        double[][] m = new double[_rows.Length][];
        for (int i = 0; i < m.Length; i++)
        {
            double[] row = _rows[i];
            (m[i] = new double[i + 1])[i] = 1 / row[^1];
            for (int first = i + 1 - row.Length, k = first; k < i; k++)
            {
                Kernels.AddMultiple(m[i].AsSpan(0, k + 1), -row[k - first] / row[^1], m[k]);
            }
        }

        // With M = L⁻¹ the inverse is MᵀM. Its row i needs only the rows of M from i on, so it can take the place of row i.
        for (int i = 0; i < m.Length; i++)
        {
            Kernels.Scale(m[i], m[i][i]);
            for (int k = i + 1; k < m.Length; k++)
            {
                if (m[k][i] != 0)
                {
                    Kernels.AddMultiple(m[i], m[k][i], m[k]);
                }
            }
        }

        return m;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DenseFactor? TryCreate(int size, Func<int, int, double> element, double leastShare, out int failedRow)
    {
        double[][] rows = new double[size][];
        for (failedRow = 0; failedRow < size; failedRow++)
        {
            int i = failedRow, first = 0;
            double leading;
            while ((leading = element(i, first)) == 0 && first < i)
            {
                first++;
            }

            double[] row = rows[i] = new double[i + 1 - first];
            for (int j = first; j < i; j++)
            {
                int shared = Math.Min(j - first, rows[j].Length - 1);
                double sum = Kernels.Dot(row.AsSpan(j - first - shared, shared), rows[j].AsSpan(rows[j].Length - 1 - shared));
                row[j - first] = ((j == first ? leading : element(i, j)) - sum) / rows[j][^1];
            }

            double diagonal = first == i ? leading : element(i, i), pivot = diagonal - Kernels.Dot(row, row);
            if (!(pivot > Math.Max(leastShare * Math.Abs(diagonal), LeastVariance)))
            {
                return null;
            }

            row[^1] = Math.Sqrt(pivot);
        }

        return new DenseFactor(rows);
    }
}
