namespace Linz.Geodesy.Networks.Estimation;

/// <summary>One observed vector: a baseline, or a position if it has no near end.</summary>
/// <param name="Index">Its place in its set's covariance, in runs of three rows.</param>
/// <param name="From">The near end.</param>
/// <param name="To">The far end, or the station.</param>
/// <param name="Value">X, Y and Z in metres.</param>
/// <param name="Epoch">When it was observed.</param>
internal sealed record Observation(int Index, string? From, string To, Vector3D Value, Epoch? Epoch)
{
    /// <summary>For a position, the rest of what its solution says about it.</summary>
    public SiteSolution? Site { get; init; }

    public string[] Codes => From is null ? [To] : [From, To];

    public string Label => From is null ? $"station {To}" : $"the baseline from {From} to {To}";
}
