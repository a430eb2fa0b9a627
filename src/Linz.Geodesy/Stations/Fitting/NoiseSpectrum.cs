namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Noise as the filter takes it. All are variances in mm².</summary>
/// <param name="Processes">That of each Gauss-Markov process.</param>
/// <param name="Fast">That of the processes that last less than a day.</param>
/// <param name="White">That of the measurement on a day of typical weight.</param>
internal readonly record struct NoiseSpectrum(NoiseState Processes, double Fast, double White)
{
    public static NoiseSpectrum Of(NoiseModel noise)
    {
        (NoiseState processes, double fast) = PowerLaw.Variances(noise.SpectralIndex);
        processes *= noise.DrivingVariance;
        if (noise.ShortMemoryMillimetres > 0)
        {
            processes += PowerLaw.ShortMemory(noise.ShortMemoryDays) * (noise.ShortMemoryMillimetres * noise.ShortMemoryMillimetres);
        }

        return new(processes, fast * noise.DrivingVariance, noise.WhiteMillimetres * noise.WhiteMillimetres);
    }

    public NoiseSpectrum Times(double factor) => new(Processes * factor, Fast * factor, White * factor);
}
