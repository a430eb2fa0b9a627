using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>The weights of correlated observations, after eliminating the frame parameters that belong to them alone.</summary>
/// <remarks>
/// With covariance C and frame columns T it is C⁻¹ - C⁻¹T (TᵀC⁻¹T)⁻¹ TᵀC⁻¹. For three translations that is exactly the weight
/// of the coordinate differences, whichever station they are taken from. It is held as L⁻ᵀ(I - QQᵀ)L⁻¹, with C = LLᵀ and Q an
/// <see cref="OrthonormalBasis"/> of L⁻¹T, because TᵀC⁻¹T is nearly singular for the rotations of a small network.
/// </remarks>
internal sealed class WeightMatrix
{
    // An eigenvalue further below zero than this share of the mean variance is no rounding of a singular matrix.
    private const double RoundingShare = 1e-9;

    private readonly DenseFactor _factor;
    private readonly OrthonormalBasis _frame;
    private readonly double[][] _frameColumns;

    /// <summary>Factorises the covariance.</summary>
    /// <param name="source">The day or file, for messages.</param>
    /// <param name="labels">What each run of three rows observes, for messages.</param>
    /// <param name="covariance">The covariance of two rows.</param>
    /// <param name="frameColumns">The effect of each frame parameter on every row.</param>
    public WeightMatrix(string source, IReadOnlyList<string> labels, Func<int, int, double> covariance, double[][] frameColumns)
    {
        int size = labels.Count * 3;
        (Covariance, _frameColumns) = (covariance, frameColumns);
        DenseFactor? factor = DenseFactor.TryCreate(size, covariance, out int failed);
        if (factor is null && frameColumns.Length > 0)
        {
            // A solution with a station held fixed, or with exact minimal constraints, is singular only along the frame columns.
            // Adding variance along those changes nothing that is estimated. It must not hide a negative variance, though.
            double typical = Enumerable.Range(0, size).Average(i => Math.Abs(covariance(i, i)));
            if (DenseFactor.TryCreate(size, (i, j) => covariance(i, j) + (i == j ? RoundingShare * typical : 0), out failed) is not null)
            {
                double[] scales = Array.ConvertAll(frameColumns, column => typical * size / Kernels.Dot(column, column));
                Covariance = (i, j) => covariance(i, j) + frameColumns.Select((column, k) => scales[k] * column[i] * column[j]).Sum();
                factor = DenseFactor.TryCreate(size, Covariance, out failed);
            }
        }

        _factor = factor ?? throw new EstimationException($"{source}: the covariance is not positive definite at {labels[failed / 3]}.");
        _frame = OrthonormalBasis.TryCreate(Array.ConvertAll(frameColumns, column => _factor.Whiten(column)))
            ?? throw new EstimationException($"{source}: the stations lie too nearly in a line to determine the day's frame.");
    }

    public Func<int, int, double> Covariance { get; }

    public int FrameParameters => _frameColumns.Length;

    /// <summary>aᵀ W b.</summary>
    public double Product(double[] a, double[] b) => Kernels.Dot(Whiten(a), Whiten(b));

    public double[] Multiply(double[] values) => _factor.WhitenTransposed(Whiten(values));

    /// <summary>The matrix's rows, each up to the diagonal.</summary>
    public double[][] ToRows()
    {
        double[][] rows = _factor.Inverse();
        foreach (double[] vector in _frame.Vectors)
        {
            double[] column = _factor.WhitenTransposed(vector);
            for (int i = 0; i < rows.Length; i++)
            {
                Kernels.AddMultiple(rows[i], -column[i], column);
            }
        }

        return rows;
    }

    /// <summary>Fits the frame parameters to some residuals, subtracts their effect, and returns them.</summary>
    public double[] RemoveFrame(double[] residuals)
    {
        double[] parameters = _frame.Remove(_factor.Whiten(residuals));
        for (int k = 0; k < parameters.Length; k++)
        {
            Kernels.AddMultiple(residuals, -parameters[k], _frameColumns[k]);
        }

        return parameters;
    }

    /// <summary>The variance that <see cref="RemoveFrame"/> leaves in one vector along a direction.</summary>
    public double VarianceWithoutFrame(int vector, Vector3D direction)
    {
        double own = Enumerable.Range(0, 9)
            .Sum(k => direction[k / 3] * direction[k % 3] * Covariance((3 * vector) + (k / 3), (3 * vector) + (k % 3)));
        return own - _frame.Variance(Array.ConvertAll(_frameColumns, column => direction.Dot(LinearisedSet.VectorAt(column, vector))));
    }

    private double[] Whiten(double[] values)
    {
        double[] whitened = _factor.Whiten(values);
        _frame.Remove(whitened);
        return whitened;
    }
}
