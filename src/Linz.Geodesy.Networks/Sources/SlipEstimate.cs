using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>The slip found on a fault, and how well the data know it. For a locked fault it is the deficit of one year.</summary>
/// <remarks>
/// Errors and resolution are those of the smoothed problem without its bounds on rake, so a patch that the fit holds at zero is not
/// counted as known.
/// </remarks>
public sealed class SlipEstimate
{
    internal SlipEstimate(SlipModel model, double smoothing, double rigidityGigapascals) =>
        (Model, Smoothing, RigidityGigapascals) = (model, smoothing, rigidityGigapascals);

    /// <summary>The patches, with the slip and rake found.</summary>
    public SlipModel Model { get; }

    /// <summary>The weight of roughness, as given or as chosen.</summary>
    public double Smoothing { get; }

    /// <summary>The rigidity that the moment assumes.</summary>
    public double RigidityGigapascals { get; }

    /// <summary>The seismic moment.</summary>
    public double MomentNewtonMetres => Model.MomentNewtonMetres(RigidityGigapascals);

    /// <summary>The moment's standard error.</summary>
    public double MomentSigmaNewtonMetres { get; internal init; }

    /// <summary>The moment magnitude.</summary>
    public double Magnitude => SlipModel.MagnitudeOf(MomentNewtonMetres);

    /// <summary>The magnitude's standard error.</summary>
    public double MagnitudeSigma => MomentSigmaNewtonMetres / MomentNewtonMetres / (1.5 * Math.Log(10));

    /// <summary>The standard error of each patch's slip.</summary>
    public IReadOnlyList<double> SlipSigmasMetres { get; internal init; } = [];

    /// <summary>
    /// For each patch, the share of its own slip that the fit would give back to it: 1 if the data fix it, and 0 if only smoothing does.
    /// </summary>
    public IReadOnlyList<double> Resolution { get; internal init; } = [];

    /// <summary>The number of unknowns: one for each patch at each of its one or two rakes.</summary>
    public int Parameters { get; internal init; }

    /// <summary>The number of independent things that the data say about the slip: the trace of the resolution matrix.</summary>
    public double ResolvedParameters { get; internal init; }

    /// <summary>The magnitude, the greatest slip and the resolution.</summary>
    public override string ToString() => (Model.GreatestSlipMetres == 0
        ? "no slip"
        : Invariant($"Mw {Magnitude:F3} ± {MagnitudeSigma:F3}, slip up to {Model.GreatestSlipMetres:G3} m")) + $"; {Quality}";

    internal string AsDeficit() => Invariant($"deficit up to {Model.GreatestSlipMetres * 1000:F1} mm/yr, ")
        + Invariant($"{MomentNewtonMetres:0.00e0} ± {MomentSigmaNewtonMetres:0.0e0} N m/yr; {Quality}");

    private string Quality => Invariant($"{ResolvedParameters:F1} of {Parameters} parameters resolved, smoothing {Smoothing:G3}");
}
