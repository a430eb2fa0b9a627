namespace Linz.Geodesy.Stations;

/// <summary>The noise on one axis: white noise plus noise whose power varies as frequency to the spectral index.</summary>
/// <param name="WhiteMillimetres">The standard deviation of the white noise on a day of typical weight.</param>
/// <param name="PowerLawAmplitude">
/// The size of the power-law noise in mm/yr^(-index/4), as Hector and CATS give it; zero if there is none.
/// </param>
/// <param name="SpectralIndex">0 for white noise, -1 for flicker noise and -2 for a random walk.</param>
public sealed record NoiseModel(double WhiteMillimetres, double PowerLawAmplitude, double SpectralIndex)
{
    /// <summary>
    /// The standard deviation of further noise that is forgotten in days, such as loading by weather; zero if there is none.
    /// </summary>
    public double ShortMemoryMillimetres { get; init; }

    /// <summary>The time in which that noise's correlation falls to about 1/e.</summary>
    public double ShortMemoryDays { get; init; }

    /// <summary>The variance, in mm², of the daily white noise that drives the power-law part.</summary>
    internal double DrivingVariance => PowerLawAmplitude * PowerLawAmplitude * Math.Pow(StationTerm.DaysPerYear, SpectralIndex / 2);

    /// <summary>The values with their units.</summary>
    public override string ToString() => Invariant($"white {WhiteMillimetres:F2} mm")
        + (PowerLawAmplitude == 0
            ? ""
            : Invariant($", power law {PowerLawAmplitude:F2} mm/yr^{-SpectralIndex / 4:F2} of index {SpectralIndex:F2}"))
        + (ShortMemoryMillimetres == 0 ? "" : Invariant($", {ShortMemoryMillimetres:F2} mm with a memory of {ShortMemoryDays:F1} days"));

    internal static NoiseModel FromVariances(double white, double driving, double spectralIndex) =>
        new(Math.Sqrt(white), Math.Sqrt(driving / Math.Pow(StationTerm.DaysPerYear, spectralIndex / 2)), spectralIndex);

    internal NoiseModel WithShortMemory(double variance, double days) =>
        this with { ShortMemoryMillimetres = Math.Sqrt(variance), ShortMemoryDays = days };
}
