using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Linz.Geodesy.Frames;

/// <summary>Least squares for a few parameters, from independent groups of observations.</summary>
/// <remarks>
/// Each group's rows are multiplied by L⁻¹, where LLᵀ is its covariance, which leaves y = Ax + e with errors of unit variance. With S the
/// diagonal matrix that scales A's columns to unit length, and AS = QR, the solution is x = SR⁻¹Qᵀy. Its covariance is (SR⁻¹)(SR⁻¹)ᵀ times
/// |y - Ax|² over the degrees of freedom. |Rᵢᵢ| is the sine of the angle between column i and the earlier ones, so it names a parameter
/// that the marks leave free, and the relative rounding error of x is about 2⁻⁵³ over the least of them.
/// </remarks>
internal sealed class LinearFit
{
    // A rotation is told from a translation by the marks' spread over the Earth's radius, so this asks for a spread of about a metre.
    private const double LeastIndependence = 1e-7;

    /// <summary>Solves by QR, which keeps the digits that normal equations lose on a small network.</summary>
    /// <exception cref="EstimationException">There are too few observations, or they leave a parameter free.</exception>
    public LinearFit(IReadOnlyList<Group> groups, IReadOnlyList<string> parameterNames)
    {
        int count = parameterNames.Count;
        DegreesOfFreedom = groups.Sum(group => group.Observed.Length) - count;
        if (DegreesOfFreedom < 1)
        {
            throw new EstimationException(Invariant(
                $"Too few marks to fit {count} parameters and check them: found {MarkCodes.List(groups.Select(group => group.Code))}."));
        }

        Matrix<double> all = Matrix<double>.Build.DenseOfRowVectors(groups.SelectMany(group => Whiten(group).EnumerateRows()));
        (Values, Matrix<double> cofactor) = count == 0 ? ([], all) : Solve(all, parameterNames);
        WeightedSquares = Math.Pow((all * Vector<double>.Build.Dense([.. Values, -1])).L2Norm(), 2);
        Covariance = CovarianceMatrix.Create(count, (row, column) => cofactor[row, column] * WeightedSquares / DegreesOfFreedom);
        Rms = Math.Sqrt(groups.SelectMany(Residuals).Sum(residual => residual * residual) / DegreesOfFreedom);
    }

    public double[] Values { get; }

    /// <summary>Scaled by the variance of unit weight.</summary>
    public CovarianceMatrix Covariance { get; }

    public int DegreesOfFreedom { get; }

    public double WeightedSquares { get; }

    /// <summary>The report's "RMS of fit": unweighted, and over the degrees of freedom.</summary>
    public double Rms { get; }

    public double StandardErrorOfUnitWeight => Math.Sqrt(WeightedSquares / DegreesOfFreedom);

    public double[] Residuals(Group group) =>
    [
        .. group.Observed.Select((observed, row) => observed - Values.Select((value, column) => value * group.Partial(row, column)).Sum()),
    ];

    private static (double[] Values, Matrix<double> Cofactor) Solve(Matrix<double> all, IReadOnlyList<string> names)
    {
        Matrix<double> design = all.RemoveColumn(names.Count);
        Matrix<double> scale =
            Matrix<double>.Build.DenseOfDiagonalVector(design.ColumnNorms(2).Map(norm => norm > 0 ? 1 / norm : 0, Zeros.Include));
        QR<double> factors = (design * scale).QR(QRMethod.Thin);
        if (names.Where((_, i) => !(Math.Abs(factors.R[i, i]) > LeastIndependence)).FirstOrDefault() is { } free)
        {
            throw new EstimationException($"The marks cannot fix {free}: they lie at one place or along one line.");
        }

        Matrix<double> root = scale * factors.R.Inverse();
        return ([.. root * factors.Q.TransposeThisAndMultiply(all.Column(names.Count))], root.TransposeAndMultiply(root));
    }

    private static Matrix<double> Whiten(Group group)
    {
        int size = group.Observed.Length;
        Matrix<double> rows = Matrix<double>.Build.Dense(
            size, group.Parameters + 1, (row, column) => column < group.Parameters ? group.Partial(row, column) : group.Observed[row]);
        if (group.Covariance is not { } covariance)
        {
            return rows;
        }

        DenseFactor factor = DenseFactor.TryCreate(size, (row, column) => covariance[row, column], out _)
            ?? throw new EstimationException($"Cannot weigh {group.Code}: its standard errors are missing, zero or inconsistent.");
        return Matrix<double>.Build.DenseOfColumnArrays(rows.ToColumnArrays().Select(column => factor.Whiten(column)));
    }

    /// <summary>The observations at one mark.</summary>
    /// <param name="Code">The mark.</param>
    /// <param name="Observed">The values.</param>
    /// <param name="Parameters">How many parameters there are.</param>
    /// <param name="Partial">The derivative of an observation by a parameter.</param>
    /// <param name="Covariance">That of the values, or null for unit weights.</param>
    public sealed record Group(
        string Code, double[] Observed, int Parameters, Func<int, int, double> Partial, CovarianceMatrix? Covariance);
}
