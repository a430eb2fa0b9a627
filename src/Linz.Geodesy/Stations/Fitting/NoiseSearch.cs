using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Finds the noise with the greatest <see cref="NoiseLikelihood"/>, by a simplex search over its shape.</summary>
/// <remarks>The shape is the spectral index and the share of each kind of noise, so that every unknown has a finite range.</remarks>
internal static class NoiseSearch
{
    // The twelve processes hold the power law only strictly between white noise and a random walk.
    private const double SteepestIndex = -1.98, FlattestIndex = -0.1, FlickerIndex = -1, LeastShare = 1e-4;

    // In -2 ln(likelihood), of which 1 is a standard error. The first is for noise that is reported, the second for noise that only weighs.
    private const double FineTolerance = 0.02, CoarseTolerance = 0.3;

    /// <summary>The most likely power-law plus white noise, with short-memory noise too if that is allowed and pays for itself.</summary>
    /// <remarks>
    /// The load of the atmosphere moves a station by millimetres and is forgotten in a few days. A power law alone can fit that only
    /// by being steep, and then gives the long periods, and so the velocity's error, many times too much. Beside short memory,
    /// only the longest periods tell the index, so it is held at flicker noise unless it too pays. Each unknown costs ln(days),
    /// and short memory once more, as a false one would make the velocity look better than it is.
    /// </remarks>
    public static NoiseModel PowerLawAndWhite(NoiseLikelihood likelihood, NoiseModel start, bool allowShortMemory)
    {
        double share = start.DrivingVariance / (start.DrivingVariance + (start.WhiteMillimetres * start.WhiteMillimetres));
        Best plain = Search(
            likelihood, [(LeastShare, 1, share), (SteepestIndex, FlattestIndex, start.SpectralIndex)], Spectrum, FineTolerance);
        double perParameter = Math.Log(likelihood.DegreesOfFreedom);
        if (!allowShortMemory || CorrelationLeft(likelihood.Innovations(Spectrum(plain.At))) < perParameter)
        {
            return Noise(plain.At, plain.Factor);
        }

        (double least, double most) = PowerLaw.ShortMemoryDays;
        (double, double, double)[] unknowns =
            [(LeastShare, 1, 0.5), (0, 1, 0.6), (Math.Log(least), Math.Log(most), Math.Log(least * most) / 2)];
        Best flicker = Search(likelihood, unknowns, Spectrum, FineTolerance);
        Best free = Search(likelihood, [.. unknowns, (SteepestIndex, FlattestIndex, FlickerIndex)], Spectrum, FineTolerance);
        Best best = ((Best[])[plain, flicker, free]).MinBy(one => one.Deviance + (perParameter * (one.At.Length + (one == plain ? 0 : 1))));
        return Noise(best.At, best.Factor);

        static NoiseSpectrum Spectrum(double[] at) => NoiseSpectrum.Of(Noise(at, 1));

        // The power law's share of what is not short memory; the short memory's share of all, and ln(its days); the index.
        static NoiseModel Noise(double[] at, double factor) => at is [var powerLaw, var shortShare, var logDays, .. var index]
            ? Noise([powerLaw, index.FirstOrDefault(FlickerIndex)], factor * (1 - shortShare))
                .WithShortMemory(factor * shortShare, Math.Exp(logDays))
            : NoiseModel.FromVariances((1 - at[0]) * factor, at[0] * factor, at[1]);
    }

    /// <summary>The most likely sum of white noise, weather, and a power law from flicker noise to a given index.</summary>
    /// <returns>Its shape, which is near 1 mm² a day, and the factor on that.</returns>
    /// <remarks>Without weather, a forecast would carry a day's loading forward for weeks, and steps in height would be hidden.</remarks>
    public static (NoiseSpectrum Shape, double Factor) WithWeather(NoiseLikelihood likelihood, double steepest = SteepestIndex)
    {
        (double, double, double)[] index = steepest < FlickerIndex ? [(steepest, FlickerIndex, -1.1)] : [];
        Best best = Search(likelihood, [(LeastShare, 1, 0.6), (0, 1, 0.5), (0, 1, 0.3), .. index], Spectrum, CoarseTolerance);
        return (Spectrum(best.At), best.Factor);

        static NoiseSpectrum Spectrum(double[] at)
        {
            (double correlated, double weather, double slowWeather) = (at[0], at[1], at[2]);
            var rest = NoiseSpectrum.Of(
                NoiseModel.FromVariances(1 - correlated, correlated * (1 - weather), at.Length > 3 ? at[3] : FlickerIndex));
            return rest with { Processes = rest.Processes + (PowerLaw.Weather(slowWeather) * (correlated * weather)) };
        }
    }

    /// <summary>About the most that any other smooth spectrum could take off the deviance, which spares most series a search.</summary>
    /// <remarks>
    /// If n innovations are independent, the sum of their autocorrelations over m lags is normal with the variance m / n. This is the
    /// chi-squared of those sums over the octaves of lag 1, 2 to 3, 4 to 7 and so on.
    /// </remarks>
    private static double CorrelationLeft(double[] innovations)
    {
        const int Octaves = 7;
        double squares = Kernels.Dot(innovations, innovations), chiSquared = 0;
        for (int lags = 1; lags < 1 << Octaves && 2 * lags < innovations.Length && squares > 0; lags *= 2)
        {
            double sum = Enumerable.Range(lags, lags).Sum(lag => Kernels.Dot(innovations.AsSpan(lag), innovations)) / squares;
            chiSquared += sum * sum * innovations.Length / lags;
        }

        return chiSquared;
    }

    // Every start is a middling value, and the simplex finds its way from any such. If it runs out of steps, its best point serves.
    private static Best Search(
        NoiseLikelihood likelihood,
        (double Low, double High, double Start)[] unknowns,
        Func<double[], NoiseSpectrum> shape,
        double tolerance)
    {
        // MathNet's tolerance is relative, so the deviance is put on a large pedestal to make it absolute.
        const double Pedestal = 1e7, FirstStepRadians = 0.15;
        var best = new Best([], 1, double.PositiveInfinity);
        double? first = null;
        IObjectiveFunction objective = ObjectiveFunction.Value(angles =>
        {
            // Squared sines keep the unknowns within their limits, and leave no plateau to stall on.
            double[] at = [.. unknowns.Zip(angles, (range, angle) => double.Lerp(range.Low, range.High, Math.Pow(Math.Sin(angle), 2)))];
            (double factor, double deviance) = likelihood.Evaluate(shape(at));
            best = deviance < best.Deviance ? new Best(at, factor, deviance) : best;
            return Pedestal + deviance - (first ??= deviance);
        });

        double[] start = Array.ConvertAll(
            unknowns, range => Math.Asin(Math.Sqrt(Math.Clamp((range.Start - range.Low) / (range.High - range.Low), 0, 1))));
        try
        {
            NelderMeadSimplex.Minimum(
                objective, CreateVector.Dense(start), CreateVector.Dense(start.Length, FirstStepRadians), tolerance / Pedestal);
        }
        catch (MaximumIterationsException fault) when (best.At.Length == 0)
        {
            throw new EstimationException("the search for the correlated noise did not converge", fault);
        }
        catch (MaximumIterationsException)
        {
            // A thousand steps without settling means a flat ridge, along which every point is as good.
        }

        return best;
    }

    private readonly record struct Best(double[] At, double Factor, double Deviance);
}
