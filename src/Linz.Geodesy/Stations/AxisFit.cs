namespace Linz.Geodesy.Stations;

/// <summary>How a fit came out on one axis.</summary>
public sealed record AxisFit
{
    internal AxisFit(StationAxis axis, SeriesValues residuals, NoiseModel noise, StationParameter? velocity)
    {
        (Axis, Noise) = (axis, noise);
        (MeanResidualMillimetres, RmsMillimetres) = (residuals.Mean((int)axis), residuals.Rms((int)axis));
        (VelocityMillimetresPerYear, VelocitySigmaMillimetresPerYear) = (velocity?.Value ?? 0, velocity?.StandardError);
    }

    /// <summary>The axis.</summary>
    public StationAxis Axis { get; }

    /// <summary>The mean of the residuals, without weights.</summary>
    public double MeanResidualMillimetres { get; }

    /// <summary>The RMS of the residuals, without weights.</summary>
    public double RmsMillimetres { get; }

    /// <summary>The velocity term, which is the rate before any velocity change and apart from other events.</summary>
    public double VelocityMillimetresPerYear { get; }

    /// <summary>Its standard error under <see cref="Noise"/>, or null if it was not estimated.</summary>
    public double? VelocitySigmaMillimetresPerYear { get; }

    /// <summary>The noise, as estimated from the residuals.</summary>
    public NoiseModel Noise { get; }
}
