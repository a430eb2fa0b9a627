namespace Linz.Geodesy.Networks;

/// <summary>The settings of <see cref="NetworkAdjustment"/>.</summary>
public sealed record AdjustmentOptions : NetworkOptions
{
    /// <summary>
    /// Whether stations observed over more than a week get velocities. A fixed station without one is taken to stand still.
    /// </summary>
    public bool EstimateVelocities { get; init; }

    /// <summary>Times at which stations get a new, independent position and velocity.</summary>
    public IReadOnlyList<StationSplit> Splits { get; init; } = [];

    /// <summary>Whether to reject the worst outlier and adjust again until none is left. Otherwise outliers are only reported.</summary>
    public bool RejectOutliers { get; init; }

    /// <summary>The chance that the outlier test passes a network with no bad observation.</summary>
    public double OutlierConfidence { get; init => field = Guard.InRange(value, 0.5, 0.999999, nameof(OutlierConfidence)); } = 0.95;
}
