namespace Linz.Geodesy.Stations;

/// <summary>A time when the solutions scatter far more than usual, as under snow or with a failing antenna. It had less weight.</summary>
/// <param name="First">The epoch of its first solution.</param>
/// <param name="Last">That of its last.</param>
/// <param name="Days">How many solutions it holds.</param>
/// <param name="Axis">The axis on which it is worst.</param>
/// <param name="TimesUsualScatter">The scatter there, over that of a usual day.</param>
public sealed record NoisySpell(Epoch First, Epoch Last, int Days, StationAxis Axis, double TimesUsualScatter)
{
    /// <summary>The dates, and how bad it is.</summary>
    public override string ToString() =>
        Invariant($"noisy spell from {First.ToDateTime():yyyy-MM-dd} to {Last.ToDateTime():yyyy-MM-dd}: ")
        + Invariant($"{Days} days with {TimesUsualScatter:F0} times the usual scatter ({Axis.Word()}) are down-weighted");
}
