using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>A fault whose slip, or slip deficit, is to be estimated.</summary>
/// <param name="Geometry">The patches. Their own slips and rakes play no part.</param>
/// <param name="Rakes">The directions in which they may slip.</param>
public sealed record UnknownSlip(SlipModel Geometry, RakeRange Rakes)
{
    /// <summary>
    /// The weight of roughness, per metre of slip or per metre a year of deficit: more is smoother. If null, cross-validation chooses it.
    /// </summary>
    public double? Smoothing { get; init => field = value is { } weight ? Guard.InRange(weight, 1e-9, 1e9, nameof(Smoothing)) : null; }
}
