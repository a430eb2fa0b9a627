namespace Linz.Geodesy.Stations;

/// <summary>How a fit came out on one axis.</summary>
public sealed record AxisFit
{
    internal AxisFit(StationModel model, StationAxis axis, SeriesValues residuals, NoiseModel noise)
    {
        int slot = (int)axis;
        (Axis, Noise) = (axis, noise);
        (MeanResidualMillimetres, RmsMillimetres) = (residuals.Mean(slot), residuals.Rms(slot));
        HasVelocity = model.Terms.Any(term => term is VelocityTerm && term.ModeOf(slot) != FitMode.Off);
        (VelocityMillimetresPerYear, VelocitySigmaMillimetresPerYear) =
            (model.SteadyVelocity(slot, double.NegativeInfinity), model.SteadyVelocitySigma(slot, double.NegativeInfinity));
        (PresentVelocityMillimetresPerYear, PresentVelocitySigmaMillimetresPerYear) =
            (model.SteadyVelocity(slot, double.PositiveInfinity), model.SteadyVelocitySigma(slot, double.PositiveInfinity));
    }

    /// <summary>The axis.</summary>
    public StationAxis Axis { get; }

    /// <summary>The mean of the residuals outside noisy spells, without weights.</summary>
    public double MeanResidualMillimetres { get; }

    /// <summary>The RMS of the residuals outside noisy spells, without weights.</summary>
    public double RmsMillimetres { get; }

    /// <summary>The velocity term, which is the rate before any velocity change and apart from other events.</summary>
    public double VelocityMillimetresPerYear { get; }

    /// <summary>Its standard error under <see cref="Noise"/>, or null if it was not estimated.</summary>
    public double? VelocitySigmaMillimetresPerYear { get; }

    /// <summary>Whether the model has a velocity term. If it has none, as from a single visit, the velocity is given as zero.</summary>
    public bool HasVelocity { get; }

    /// <summary>The steady velocity after every velocity change. Decays and slow slip are not part of it.</summary>
    public double PresentVelocityMillimetresPerYear { get; }

    /// <summary>Its standard error under <see cref="Noise"/>, or null if it was not estimated.</summary>
    public double? PresentVelocitySigmaMillimetresPerYear { get; }

    /// <summary>A velocity that owes nothing to the model but the dates of its steps, or null if too few days are a year apart.</summary>
    public MidasVelocity? Midas { get; internal init; }

    /// <summary>The noise, as estimated from the residuals.</summary>
    public NoiseModel Noise { get; }

    /// <summary>The mean white variance of the days outside spells, over that of the typical day which <see cref="Noise"/> gives.</summary>
    internal double MeanRelativeVariance { get; init; } = 1;
}
