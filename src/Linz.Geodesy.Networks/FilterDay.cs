using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Networks;

/// <summary>What the velocity filter found for one daily solution.</summary>
public sealed record FilterDay
{
    /// <summary>The solution's name.</summary>
    public required string Name { get; init; }

    /// <summary>The mean epoch of its positions.</summary>
    public required Epoch Epoch { get; init; }

    /// <summary>How much the weighted sum of squares rose when the day was added.</summary>
    public required double ChiSquaredIncrement { get; init; }

    /// <summary>
    /// The increment's expected value: the day's coordinates, less its frame and those spent on new positions and velocities.
    /// </summary>
    public required int DegreesOfFreedom { get; init; }

    /// <summary>Whether the increment is too large for chance. A flagged day is still in the solution.</summary>
    public bool IsFlagged { get; init; }

    /// <summary>The parameters that take the day's coordinates to the reference frame, with position-vector rotations.</summary>
    public required HelmertParameters Alignment { get; init; }

    /// <summary>The number of reference stations in the day.</summary>
    public required int ReferenceStations { get; init; }

    /// <summary>The root mean square of their aligned positions minus their reference coordinates.</summary>
    public required LocalDisplacement ReferenceRms { get; init; }
}
