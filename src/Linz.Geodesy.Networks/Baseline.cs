namespace Linz.Geodesy.Networks;

/// <summary>A measured vector between two stations.</summary>
/// <param name="From">The near end.</param>
/// <param name="To">The far end.</param>
/// <param name="Vector">The far end's position minus the near end's.</param>
public sealed record Baseline(string From, string To, GeocentricDisplacement Vector)
{
    /// <summary>When it was measured. Velocities, offsets, splits and excluded spans need this.</summary>
    public Epoch? Epoch { get; init; }
}
