namespace Linz.Geodesy.Frames;

/// <summary>A mark in the target set, minus the same mark transformed from the source set.</summary>
/// <param name="Code">The mark.</param>
/// <param name="Position">The residual of its position.</param>
/// <param name="Velocity">The residual of its velocity, if rates were fitted.</param>
public sealed record HelmertResidual(string Code, LocalDisplacement Position, LocalVelocity? Velocity);
