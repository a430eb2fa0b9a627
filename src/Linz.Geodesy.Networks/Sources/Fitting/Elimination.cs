namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The normal equations of one axis of one station, with the station's own terms eliminated.</summary>
/// <remarks>
/// Let Z be the columns of the own terms, D the diagonal matrix of their prior weights, and H the other columns with the data last.
/// Gaussian elimination of Z leaves the Schur complement HᵀH − HᵀZ (ZᵀZ + D)⁻¹ ZᵀH, which gives the sources the same solution and
/// covariance as if the own terms had been solved with them. A term that the data cannot fix is dropped, where a Cholesky factor would
/// fail.
/// </remarks>
internal sealed class Elimination
{
    // A column that has lost all but this share of its weight to those before it is the same as they are, as two steps in one gap would be.
    private const double LeastPivot = 1e-10;

    // The lower triangle. An own term's diagonal is its pivot, or zero if it was dropped.
    private readonly double[][] _products;
    private readonly double[] _priorWeights;

    /// <param name="columns">The own terms, any others and then the data, all whitened.</param>
    /// <param name="priorWeights">For each own term, one over its prior variance, or zero if it is free.</param>
    public Elimination(double[][] columns, double[] priorWeights)
    {
        _priorWeights = priorWeights;
        _products = [.. columns.Select((one, i) => Array.ConvertAll(columns[..(i + 1)], other => Kernels.Dot(one, other)))];
        double[] least = Array.ConvertAll(_products, row => LeastPivot * row[^1]);
        for (int k = 0; k < Own; k++)
        {
            double pivot = _products[k][k] + priorWeights[k];
            _products[k][k] = pivot > least[k] ? pivot : 0;
            for (int i = k + 1; i < _products.Length && _products[k][k] > 0; i++)
            {
                for (int j = k + 1; j <= i; j++)
                {
                    _products[i][j] -= _products[i][k] * _products[j][k] / pivot;
                }
            }
        }

        // A history that the own terms can mimic has only rounding left.
        for (int k = Own; k < _products.Length - 1; k++)
        {
            if (_products[k][k] <= least[k])
            {
                for (int i = Own; i < _products.Length; i++)
                {
                    _products[Math.Max(i, k)][Math.Min(i, k)] = 0;
                }
            }
        }
    }

    /// <summary>The lower triangle of the Schur complement.</summary>
    public double[][] Rest => Array.ConvertAll(_products[Own..], row => row[Own..]);

    /// <summary>The degrees of freedom that the own terms take. One with a prior brings its own observation, and takes none.</summary>
    public int TermsSpent => Enumerable.Range(0, Own).Count(k => _products[k][k] > 0 && _priorWeights[k] == 0);

    private int Own => _priorWeights.Length;

    /// <summary>The own terms that best fit the data by themselves, by back substitution.</summary>
    public double[] Solve()
    {
        double[] x = new double[Own];
        for (int k = Own - 1; k >= 0; k--)
        {
            double sum = _products[^1][k] - Enumerable.Range(k + 1, Own - k - 1).Sum(later => _products[later][k] * x[later]);
            x[k] = _products[k][k] > 0 ? sum / _products[k][k] : 0;
        }

        return x;
    }
}
