namespace Linz.Geodesy.Stations;

/// <summary>The noise on one axis: white noise plus noise whose power varies as frequency to the spectral index.</summary>
/// <param name="WhiteMillimetres">The standard deviation of the white noise on a day of typical weight.</param>
/// <param name="PowerLawAmplitude">
/// The size of the power-law noise in mm/yr^(-index/4), as Hector and CATS give it; zero if there is none.
/// </param>
/// <param name="SpectralIndex">0 for white noise, -1 for flicker noise and -2 for a random walk.</param>
public sealed record NoiseModel(double WhiteMillimetres, double PowerLawAmplitude, double SpectralIndex)
{
    /// <summary>The variance, in mm², of the daily white noise that drives the power-law part.</summary>
    internal double DrivingVariance => PowerLawAmplitude * PowerLawAmplitude * Math.Pow(StationTerm.DaysPerYear, SpectralIndex / 2);

    /// <summary>The three values with their units.</summary>
    public override string ToString() => PowerLawAmplitude == 0
        ? Invariant($"white {WhiteMillimetres:F2} mm")
        : Invariant(
            $"white {WhiteMillimetres:F2} mm, power law {PowerLawAmplitude:F2} mm/yr^{-SpectralIndex / 4:F2} of index {SpectralIndex:F2}");

    internal static NoiseModel FromVariances(double white, double driving, double spectralIndex) =>
        new(Math.Sqrt(white), Math.Sqrt(driving / Math.Pow(StationTerm.DaysPerYear, spectralIndex / 2)), spectralIndex);
}
