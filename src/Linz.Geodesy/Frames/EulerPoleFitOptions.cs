namespace Linz.Geodesy.Frames;

/// <summary>How <see cref="EulerPoleEstimator"/> fits.</summary>
public sealed record EulerPoleFitOptions
{
    /// <summary>Whether to weigh each site by its uncertainty. The report does not.</summary>
    public bool Weighted { get; init; }

    /// <summary>Codes to leave out, such as sites off the plate.</summary>
    public IReadOnlyCollection<string> Exclude { get; init; } = [];
}
