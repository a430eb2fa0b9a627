using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// The Kalman filter of correlated plus white noise on one axis. It is the inverse Cholesky factor W of the noise's covariance C
/// (WᵀW = C⁻¹), held and applied in time and memory linear in the days.
/// </summary>
/// <remarks>
/// <para>
/// The noise on day i is yᵢ = 1ᵀxᵢ + eᵢ. The error e is white, with variance rᵢ. The state x holds twelve independent Gauss-Markov
/// processes (see <see cref="PowerLaw"/>), whose variances are the vector q. Between two days each keeps a share φ of its value, and
/// Φ is the diagonal matrix of those shares. With P the covariance of the error in the estimate of x, the filter is:
/// </para>
/// <code>
/// predict   x ← Φx                  P ← ΦPΦ + diag(q)(I - Φ²)
/// compare   vᵢ = yᵢ - 1ᵀx           sᵢ = 1ᵀP1 + rᵢ
/// correct   x ← x + kᵢvᵢ            P ← P - kᵢ(P1)ᵀ           with the gain kᵢ = P1 / sᵢ
/// </code>
/// <para>
/// Each innovation vᵢ is what the earlier days could not predict, so they are independent, with variances sᵢ. Hence (Wy)ᵢ = vᵢ / √sᵢ and
/// ln det C = Σ ln sᵢ. A gap is only a smaller φ, and a missing value has an infinite r, so neither needs any approximation.
/// </para>
/// <para>
/// The gains do not depend on y. <see cref="Tune"/> finds them once, at 12² operations a day, and <see cref="Whiten"/> applies them to
/// each column of a fit at 12 a day. Tune holds D = P - diag(q) in place of P. That starts at zero, as the noise is stationary, and its
/// prediction is just ΦDΦ, with no 1 - φ² to lose its digits for the slowest process, whose φ is 1 - 10⁻⁵ a day.
/// </para>
/// <para>
/// The filter is exact for the twelve processes. Against a dense factor of the exact power law, with 30% of days missing, yᵀC⁻¹y agrees
/// to 0.3%, and ln det C to 0.003 a day.
/// </para>
/// </remarks>
internal sealed class NoiseFilter
{
    // The product of precisions is turned into a logarithm before it can leave the range of a double.
    private const double LeastProduct = 1e-200, MostProduct = 1e200;

    private static readonly NoiseState OneDay = PowerLaw.Decay(1);

    private readonly Sampling _sampling;
    private readonly double[]? _relativeVariances, _excesses;

    // kᵢ, 1 / √sᵢ, and the rows of D after the last day.
    private readonly NoiseState[] _gains;
    private readonly double[] _scales;
    private readonly NoiseState[] _covariance = new NoiseState[NoiseState.Size];
    private NoiseState _processVariances;
    private double _whiteVariance, _fastVariance;

    /// <param name="sampling">The times of the observations.</param>
    /// <param name="relativeVariances">The factor on each day's white noise, as in <see cref="FitData.Variances"/>.</param>
    /// <param name="noise">The noise.</param>
    /// <param name="excesses">The further white noise of each day, as in <see cref="FitData.Excesses"/>.</param>
    public NoiseFilter(Sampling sampling, double[]? relativeVariances, NoiseSpectrum noise, double[]? excesses = null)
    {
        (_sampling, _relativeVariances, _excesses) = (sampling, relativeVariances, excesses);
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

        // Half the variance of a day's change. A spell's excess is a multiple of this, as the white part alone may be nil.
        double dailyVariance = _whiteVariance + _fastVariance + _processVariances.Sum - (_processVariances * OneDay).Sum;

        // The scratch gives the elements of φ and k one at a time, to scale the rows of D.
        Span<NoiseState> covariance = _covariance, scratch = stackalloc NoiseState[2];
        Span<double> decays = NoiseState.Elements(scratch[..1]), gains = NoiseState.Elements(scratch[1..]);
        covariance.Clear();
        NoiseState rowSums = default;
        double logSum = 0, product = 1;
        for (int index = 0; index < _gains.Length; index++)
        {
            // One pass over D corrects it for the day before, predicts it for this day, and sums its rows to P1.
            NoiseState decay = scratch[0] = _sampling.Decays[_sampling.Intervals[index]], next = _processVariances;
            for (int row = 0; row < NoiseState.Size; row++)
            {
                NoiseState updated = covariance[row] = (covariance[row] + (rowSums * -gains[row])) * (decay * decays[row]);
                next += updated;
            }

            double relative = _relativeVariances?[index] ?? 1, excess = dailyVariance * (_excesses?[index] ?? 0);
            bool missing = double.IsInfinity(relative);
            double precision = missing ? 0 : 1 / (next.Sum + _fastVariance + (_whiteVariance * relative) + excess);
            (rowSums, _scales[index]) = (next, Math.Sqrt(precision));
            _gains[index] = scratch[1] = next * precision;

            // One logarithm serves many days.
            product *= missing ? 1 : precision;
            (logSum, product) = product is > LeastProduct and < MostProduct ? (logSum, product) : (logSum + Math.Log(product), 1);
        }

        for (int row = 0; row < NoiseState.Size; row++)
        {
            covariance[row] += rowSums * -gains[row];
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
    /// <remarks>It is <see cref="Whiten"/> with each step transposed, from the last day to the first.</remarks>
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
    /// <remarks>They are 1ᵀΦx and 1ᵀ(ΦDΦ + diag(q))1 + r, with Φ over the lead.</remarks>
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
    /// <remarks>Each innovation is divided by the RMS of those around it, if that is above the whole series'. The gains stay.</remarks>
    public void DiscountNoisyStretches(double[] residuals)
    {
        const int HalfWindow = 90;
        const double MostSquare = 3 * 3;
        double[] whitened = new double[residuals.Length], sums = new double[residuals.Length + 1];
        Whiten(residuals, whitened);
        double mean = Kernels.Dot(whitened, whitened) / whitened.Length;

        // Squares are capped at three sigma, so that an event yet to be found does not hide itself.
        for (int index = 0; index < whitened.Length; index++)
        {
            sums[index + 1] = sums[index] + Math.Min(whitened[index] * whitened[index], MostSquare * mean);
        }

        for (int index = 0; index < whitened.Length && sums[^1] > 0; index++)
        {
            (int from, int to) = (Math.Max(index - HalfWindow, 0), Math.Min(index + HalfWindow, whitened.Length));
            _scales[index] /= Math.Sqrt(Math.Max((sums[to] - sums[from]) / (to - from) / (sums[^1] / whitened.Length), 1));
        }
    }
}
