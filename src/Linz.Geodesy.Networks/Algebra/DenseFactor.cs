using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Networks.Algebra;

/// <summary>The Cholesky factor L of one set of observations' covariance.</summary>
/// <remarks>Each row is kept from its first element that is not zero, so stations that are uncorrelated cost almost nothing.</remarks>
internal sealed class DenseFactor
{
    // SINEX keeps 14 or 15 digits, so a smaller pivot cannot be told from zero.
    private const double LeastPivot = 1e-13;

    // In m². Anything smaller stands for zero, and its weight could overflow.
    private const double LeastVariance = 1e-30;

    private readonly double[][] _rows;

    private DenseFactor(double[][] rows) => _rows = rows;

    /// <summary>Factorises a matrix, or returns null and the row at which it ceases to be positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DenseFactor? TryCreate(int size, Func<int, int, double> element, out int failedRow)
    {
        double[][] rows = new double[size][];
        for (failedRow = 0; failedRow < size; failedRow++)
        {
            int i = failedRow, first = 0;
            while (first < i && element(i, first) == 0)
            {
                first++;
            }

            double[] row = rows[i] = new double[i + 1 - first];
            for (int j = first; j < i; j++)
            {
                int shared = Math.Min(j - first, rows[j].Length - 1);
                double sum = Kernels.Dot(row.AsSpan(j - first - shared, shared), rows[j].AsSpan(rows[j].Length - 1 - shared));
                row[j - first] = (element(i, j) - sum) / rows[j][^1];
            }

            double pivot = element(i, i) - Kernels.Dot(row, row);
            if (!(pivot > Math.Max(LeastPivot * Math.Abs(element(i, i)), LeastVariance)))
            {
                return null;
            }

            row[^1] = Math.Sqrt(pivot);
        }

        return new DenseFactor(rows);
    }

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

    /// <summary>The rows of the covariance's inverse, each up to the diagonal.</summary>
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
}
