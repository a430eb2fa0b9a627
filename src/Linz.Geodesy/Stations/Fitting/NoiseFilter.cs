using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// The Kalman filter of power-law plus white noise on one axis. It is the inverse Cholesky factor W of the noise's covariance C
/// (WᵀW = C⁻¹), held and applied in time and memory linear in the days.
/// </summary>
internal sealed class NoiseFilter
{
    private readonly Sampling _sampling;
    private readonly double[]? _relativeVariances;
    private readonly NoiseState[] _gains;
    private readonly double[] _scales;
    private readonly NoiseState[] _covariance = new NoiseState[NoiseState.Size];
    private NoiseState _processVariances;
    private double _whiteVariance, _fastVariance;

    /// <param name="sampling">The times of the observations.</param>
    /// <param name="relativeVariances">The factor on each day's white noise, as in <see cref="FitData.Variances"/>.</param>
    /// <param name="noise">The noise.</param>
    public NoiseFilter(Sampling sampling, double[]? relativeVariances, NoiseSpectrum noise)
    {
        (_sampling, _relativeVariances) = (sampling, relativeVariances);
        (_gains, _scales) = (new NoiseState[sampling.Intervals.Length], new double[sampling.Intervals.Length]);
        Tune(noise);
    }

    /// <summary>The logarithm of the determinant of C.</summary>
    public double LogDeterminant { get; private set; }

    /// <summary>Makes this the filter of other noise, without taking new memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tune(NoiseSpectrum noise)
    {
        (_processVariances, _fastVariance, _whiteVariance) = noise;

        // The diagonal of each process's variance is kept apart, so P - diag(variance) only decays between observations.
        Span<NoiseState> covariance = _covariance, scratch = stackalloc NoiseState[2];
        Span<double> decays = NoiseState.Elements(scratch[..1]), gains = NoiseState.Elements(scratch[1..]);
        covariance.Clear();
        NoiseState shared = default;
        double logSum = 0, product = 1;
        for (int index = 0; index < _gains.Length; index++)
        {
            NoiseState decay = scratch[0] = _sampling.Decays[_sampling.Intervals[index]], next = _processVariances;
            for (int row = 0; row < NoiseState.Size; row++)
            {
                NoiseState updated = covariance[row] = (covariance[row] + (shared * -gains[row])) * (decay * decays[row]);
                next += updated;
            }

            double relative = _relativeVariances?[index] ?? 1;
            bool missing = double.IsInfinity(relative);
            double precision = missing ? 0 : 1 / (next.Sum + _fastVariance + (_whiteVariance * relative));
            (shared, _scales[index]) = (next, Math.Sqrt(precision));
            _gains[index] = scratch[1] = next * precision;

            // One logarithm serves many days.
            product *= missing ? 1 : precision;
            (logSum, product) = product is > 1e-200 and < 1e200 ? (logSum, product) : (logSum + Math.Log(product), 1);
        }

        for (int row = 0; row < NoiseState.Size; row++)
        {
            covariance[row] += shared * -gains[row];
        }

        LogDeterminant = -(logSum + Math.Log(product));
    }

    /// <summary>Writes Wx, the scaled errors of predicting each value from those before it. Values before the start must be zero.</summary>
    /// <returns>The estimate of the processes after the last value.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NoiseState Whiten(ReadOnlySpan<double> values, Span<double> whitened, int start = 0)
    {
        (NoiseState[] decays, int[] intervals, NoiseState[] gains, double[] scales) =
            (_sampling.Decays, _sampling.Intervals, _gains, _scales);
        NoiseState state = default;
        for (int index = start; index < values.Length; index++)
        {
            state *= decays[intervals[index]];
            double innovation = values[index] - state.Sum;
            state += gains[index] * innovation;
            whitened[index] = innovation * scales[index];
        }

        return state;
    }

    /// <summary>Returns Wᵀz, which for whitened residuals z = Wr is C⁻¹r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Transpose(double[] whitened)
    {
        double[] result = new double[whitened.Length];
        NoiseState state = default;
        for (int index = whitened.Length - 1; index >= 0; index--)
        {
            result[index] = (whitened[index] * _scales[index]) + (_gains[index] * state).Sum;
            state = (state - result[index]) * _sampling.Decays[_sampling.Intervals[index]];
        }

        return result;
    }

    /// <summary>The expected noise some days after the last of these values, and the variance of a solution about it.</summary>
    public (double Value, double Variance) Forecast(double[] values, double leadDays)
    {
        NoiseState[] decay = [PowerLaw.Decay(leadDays)];
        double variance = _processVariances.Sum + _fastVariance + _whiteVariance;
        for (int row = 0; row < NoiseState.Size; row++)
        {
            variance += (_covariance[row] * decay[0]).Sum * NoiseState.Elements(decay)[row];
        }

        return ((Whiten(values, new double[values.Length]) * decay[0]).Sum, variance);
    }

    /// <summary>
    /// Gives less weight to the stretches in which these residuals are noisier than usual, as a station's early years often are.
    /// </summary>
    public void DiscountNoisyStretches(double[] residuals)
    {
        const int HalfWindow = 90;
        double[] whitened = new double[residuals.Length], sums = new double[residuals.Length + 1];
        Whiten(residuals, whitened);
        double mean = Kernels.Dot(whitened, whitened) / whitened.Length;

        // Squares are capped at three sigma, so that an event yet to be found does not hide itself.
        for (int index = 0; index < whitened.Length; index++)
        {
            sums[index + 1] = sums[index] + Math.Min(whitened[index] * whitened[index], 9 * mean);
        }

        for (int index = 0; index < whitened.Length && sums[^1] > 0; index++)
        {
            (int from, int to) = (Math.Max(index - HalfWindow, 0), Math.Min(index + HalfWindow, whitened.Length));
            _scales[index] /= Math.Sqrt(Math.Max((sums[to] - sums[from]) / (to - from) / (sums[^1] / whitened.Length), 1));
        }
    }
}
