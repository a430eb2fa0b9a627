using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>The choices in fitting blocks and locking to velocities.</summary>
public sealed record BlockFitOptions
{
    /// <summary>The ITRF that the velocities are in. A model that does not state one cannot convert coordinates.</summary>
    public ReferenceFrame? Frame { get; init; }

    /// <summary>
    /// The motion of a site that no such model explains, which is added in quadrature to its errors so that the most precise sites do not
    /// take over. It is 1 unless it is set.
    /// </summary>
    public double ModelErrorMillimetresPerYear
    {
        get;
        init => field = Guard.InRange(value, 0, 1000, nameof(ModelErrorMillimetresPerYear));
    } = 1;

    /// <summary>The standard error for sites that have none.</summary>
    public double? DefaultErrorMillimetresPerYear { get; init; }

    /// <summary>The rigidity, for the rate at which moment builds up.</summary>
    public double RigidityGigapascals { get; init => field = Guard.InRange(value, 0.1, 1000, nameof(RigidityGigapascals)); } =
        SlipModel.UsualRigidityGigapascals;

    /// <summary>Sites to leave out.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];
}
