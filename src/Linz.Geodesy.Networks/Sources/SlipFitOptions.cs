using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>The choices in fitting slip to displacements.</summary>
public sealed record SlipFitOptions
{
    /// <summary>The rigidity, for the moment and the magnitude.</summary>
    public double RigidityGigapascals { get; init => field = Guard.InRange(value, 0.1, 1000, nameof(RigidityGigapascals)); } =
        SlipModel.UsualRigidityGigapascals;

    /// <summary>The horizontal standard error for sites that have none. Their vertical one is three times as large.</summary>
    public double? DefaultErrorMillimetres { get; init; }

    /// <summary>Sites to leave out.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];
}
