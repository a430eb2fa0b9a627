using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The likelihood of correlated noise on one axis, and the search for its maximum.</summary>
/// <remarks>
/// It is the restricted likelihood: the given columns of the model are integrated out. Otherwise the slow noise that the trend and the
/// steps have absorbed would be missed, and the velocity's error would come out too small.
/// </remarks>
internal sealed class NoiseLikelihood
{
    /// <summary>With fewer observations than this, the kinds of noise cannot be told apart.</summary>
    public const int LeastDays = 30;

    private const double SteepestIndex = -1.98, FlattestIndex = -0.1, LeastShare = 1e-4;

    private readonly NoiseFilter _filter;
    private readonly double[][] _columns, _whitened;
    private readonly int _degreesOfFreedom;

    /// <param name="data">The days and their weights.</param>
    /// <param name="axis">The axis.</param>
    /// <param name="residuals">The residuals on it.</param>
    /// <param name="columns">The functions whose amplitudes were estimated.</param>
    public NoiseLikelihood(FitData data, int axis, double[] residuals, IEnumerable<double[]> columns)
    {
        _filter = new NoiseFilter(data.Sampling, data.Variances[axis], NoiseSpectrum.Of(Flicker));
        _columns = [.. columns, residuals];
        _whitened = Array.ConvertAll(_columns, column => new double[column.Length]);
        _degreesOfFreedom = data.Counts[axis] - (_columns.Length - 1);
    }

    /// <summary>The usual shape of GNSS noise, from which searches start.</summary>
    public static NoiseModel Flicker { get; } = NoiseModel.FromVariances(0.6, 0.4, -1);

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
            return (1, double.MaxValue / 16);
        }

        double[] explained = normal.Whiten(Array.ConvertAll(_whitened[..^1], column => Kernels.Dot(column, _whitened[^1])));
        double factor = Math.Max((Kernels.Dot(_whitened[^1], _whitened[^1]) - Kernels.Dot(explained, explained)) / _degreesOfFreedom, 1e-12);
        return (factor, (_degreesOfFreedom * Math.Log(factor)) + _filter.LogDeterminant + normal.LogDeterminant);
    }

    /// <summary>The most likely power-law plus white noise.</summary>
    public NoiseModel Maximise(NoiseModel start)
    {
        double share = start.DrivingVariance / (start.DrivingVariance + (start.WhiteMillimetres * start.WhiteMillimetres));
        (double[] best, double factor) = Search(
            [(LeastShare, 1, share), (SteepestIndex, FlattestIndex, start.SpectralIndex)], at => NoiseSpectrum.Of(Noise(at, 1)), 0.02);
        return Noise(best, factor);

        static NoiseModel Noise(double[] at, double factor) => NoiseModel.FromVariances((1 - at[0]) * factor, at[0] * factor, at[1]);
    }

    /// <summary>The most likely sum of white noise, weather, and a power law from flicker noise to a given index.</summary>
    /// <returns>Its shape, which is near 1 mm² a day, and the factor on that.</returns>
    /// <remarks>
    /// The load of the atmosphere moves a station by millimetres and is forgotten in a few days. A single power law that fits this
    /// would carry it forward for weeks, predict heights worse than the model alone does, and hide steps in them.
    /// </remarks>
    public (NoiseSpectrum Shape, double Factor) MaximiseWithWeather(double steepest = SteepestIndex)
    {
        (double, double, double)[] index = steepest < -1 ? [(steepest, -1, -1.1)] : [];
        (double[] best, double factor) = Search([(LeastShare, 1, 0.6), (0, 1, 0.5), (0, 1, 0.3), .. index], Spectrum, 0.3);
        return (Spectrum(best), factor);

        static NoiseSpectrum Spectrum(double[] at)
        {
            (double correlated, double weather, double slowWeather) = (at[0], at[1], at[2]);
            var rest = NoiseSpectrum.Of(NoiseModel.FromVariances(1 - correlated, correlated * (1 - weather), at.Length > 3 ? at[3] : -1));
            return rest with { Processes = rest.Processes + (PowerLaw.Weather(slowWeather) * (correlated * weather)) };
        }
    }

    private (double[] At, double Factor) Search(
        (double Low, double High, double Start)[] unknowns, Func<double[], NoiseSpectrum> shape, double tolerance)
    {
        // MathNet's tolerance is relative, so the deviance is put on a large pedestal to make it absolute.
        const double Pedestal = 1e7;
        (double[] At, double Factor, double Deviance) best = ([], 1, double.PositiveInfinity);
        double? first = null;
        IObjectiveFunction objective = ObjectiveFunction.Value(angles =>
        {
            // Squared sines keep the unknowns within their limits, and leave no plateau to stall on.
            double[] at = [.. unknowns.Zip(angles, (range, angle) => double.Lerp(range.Low, range.High, Math.Pow(Math.Sin(angle), 2)))];
            (double factor, double deviance) = Evaluate(shape(at));
            best = deviance < best.Deviance ? (at, factor, deviance) : best;
            return Pedestal + deviance - (first ??= deviance);
        });

        double[] start = Array.ConvertAll(
            unknowns, range => Math.Asin(Math.Sqrt(Math.Clamp((range.Start - range.Low) / (range.High - range.Low), 0, 1))));
        try
        {
            NelderMeadSimplex.Minimum(objective, CreateVector.Dense(start), CreateVector.Dense(start.Length, 0.15), tolerance / Pedestal);
        }
        catch (MaximumIterationsException fault)
        {
            throw new EstimationException("the search for the correlated noise did not converge", fault);
        }

        return (best.At, best.Factor);
    }
}
