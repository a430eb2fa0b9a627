namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The likelihood of correlated noise on one axis.</summary>
/// <remarks>
/// <para>
/// It is the restricted likelihood: the amplitudes of the model's p columns A are integrated out. Otherwise the slow noise that the trend
/// and the steps have absorbed would be missed, and the velocity's error would come out too small. For n days with the covariance σ²C,
/// </para>
/// <code>-2 ln L = (n - p) ln σ² + ln det C + ln det(AᵀC⁻¹A) + rᵀC⁻¹r / σ² + a constant,</code>
/// <para>
/// where r is the residual of the fit under C. This is least at σ² = rᵀC⁻¹r / (n - p), which makes the last term constant, so a search
/// need cover only the shape of C. Residuals of an earlier fit stand in for the data: they give the same r with less cancellation.
/// </para>
/// </remarks>
internal sealed class NoiseLikelihood
{
    /// <summary>With fewer observations than this, the kinds of noise cannot be told apart.</summary>
    public const int LeastDays = 30;

    // The deviance where the columns are dependent, with room to add to it; and the least σ², for data without noise.
    private const double Impossible = double.MaxValue / 16, LeastFactor = 1e-12;

    private readonly NoiseFilter _filter;
    private readonly double[][] _columns, _whitened;

    /// <param name="data">The days and their weights.</param>
    /// <param name="axis">The axis.</param>
    /// <param name="residuals">The residuals on it.</param>
    /// <param name="columns">The functions whose amplitudes were estimated.</param>
    public NoiseLikelihood(FitData data, int axis, double[] residuals, IEnumerable<double[]> columns)
    {
        _filter = data.Filter(axis, NoiseSpectrum.Of(Flicker));
        _columns = [.. columns, residuals];
        _whitened = Array.ConvertAll(_columns, column => new double[column.Length]);
        DegreesOfFreedom = data.Counts[axis] - (_columns.Length - 1);
    }

    /// <summary>The usual shape of GNSS noise, from which searches start.</summary>
    public static NoiseModel Flicker { get; } = NoiseModel.FromVariances(0.6, 0.4, -1);

    /// <summary>n - p.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The most likely factor on the variances of noise of a given shape, and -2 ln(likelihood) there, less a constant.</summary>
    public (double Factor, double Deviance) Evaluate(NoiseSpectrum shape)
    {
        _filter.Tune(shape);
        for (int column = 0; column < _columns.Length; column++)
        {
            _filter.Whiten(_columns[column], _whitened[column], DesignColumn.FirstNonZero(_columns[column]));
        }

        var normal = DenseFactor.TryCreateNormal(_columns.Length - 1, (i, j) => Kernels.Dot(_whitened[i], _whitened[j]), out _);
        if (normal is null)
        {
            return (1, Impossible);
        }

        double[] explained = normal.Whiten(Array.ConvertAll(_whitened[..^1], column => Kernels.Dot(column, _whitened[^1])));
        double squares = Kernels.Dot(_whitened[^1], _whitened[^1]) - Kernels.Dot(explained, explained);
        double factor = Math.Max(squares / DegreesOfFreedom, LeastFactor);
        return (factor, (DegreesOfFreedom * Math.Log(factor)) + _filter.LogDeterminant + normal.LogDeterminant);
    }

    /// <summary>The innovations of the residuals under noise of a given shape. If it is the right one, they are independent.</summary>
    public double[] Innovations(NoiseSpectrum shape)
    {
        _filter.Tune(shape);
        _filter.Whiten(_columns[^1], _whitened[^1]);
        return _whitened[^1];
    }
}
