using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The periodogram of an axis's residuals, and the spectrum that its fitted noise would show on the same days.</summary>
/// <remarks>
/// Both are one-sided densities in mm² per cycle a year. The periodogram is |Σ r exp(-iωt)|² / n, with each of the n residuals at its
/// nearest day and zero in the gaps. Scattered gaps spread power evenly: if a share p of days have a next day, noise of spectrum S and
/// variance s² shows as pS + (1 - p)s². That is rough for a campaign, whose gaps are not scattered.
/// </remarks>
internal sealed class ResidualSpectrum
{
    private const double PerCycleAYear = 2 / StationTerm.DaysPerYear;

    private readonly NoiseSpectrum _noise;
    private readonly double _shareWithNext, _variance;

    public ResidualSpectrum(SeriesValues residuals, AxisFit fit)
    {
        (int axis, NoiseModel noise) = ((int)fit.Axis, fit.Noise);
        (double[] days, double[] values, double mean) = (residuals.DaysWithData(axis), residuals.Known(axis), residuals.Mean(axis));
        var samples = new Complex[Math.Max((int)Math.Round(days[^1] - days[0]) + 1, 4)];
        for (int index = 0; index < days.Length; index++)
        {
            samples[(int)Math.Round(days[index] - days[0])] = values[index] - mean;
        }

        Fourier.Forward(samples, FourierOptions.NoScaling);
        Periodogram =
        [
            .. Enumerable.Range(1, samples.Length / 2).Select(wave =>
                (wave * StationTerm.DaysPerYear / samples.Length, PerCycleAYear * Math.Pow(samples[wave].Magnitude, 2) / days.Length)),
        ];
        _noise = noise.PowerLawAmplitude > 0 ? NoiseSpectrum.Of(noise) : new(default, 0, noise.WhiteMillimetres * noise.WhiteMillimetres);
        _noise = _noise with { White = _noise.White * fit.MeanRelativeVariance };
        _variance = values.Average(value => (value - mean) * (value - mean));
        _shareWithNext = days.Zip(days.Skip(1), (day, next) => next - day < 1.5 ? 1.0 : 0).DefaultIfEmpty().Average();
    }

    public (double CyclesPerYear, double Density)[] Periodogram { get; }

    /// <summary>A process of variance q that keeps φ a day has the spectrum q (1 - φ²) / (1 + φ² - 2φ cos ω).</summary>
    public double Fitted(double cyclesPerYear)
    {
        double cosine = Math.Cos(Math.Tau * cyclesPerYear / StationTerm.DaysPerYear);
        double[] kept = NoiseState.Elements([PowerLaw.Decay(1)]).ToArray();
        var shapes = NoiseState.Create(node => (1 - (kept[node] * kept[node])) / (1 + (kept[node] * (kept[node] - (2 * cosine)))));
        double spectrum = _noise.White + _noise.Fast + (_noise.Processes * shapes).Sum;
        return PerCycleAYear * double.Lerp(_variance, spectrum, _shareWithNext);
    }
}
