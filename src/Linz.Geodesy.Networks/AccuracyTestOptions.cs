namespace Linz.Geodesy.Networks;

/// <summary>The settings of an <see cref="AccuracyTest"/>.</summary>
public sealed record AccuracyTestOptions
{
    /// <summary>Whether to scale the errors by the standard error of unit weight, and widen them for its own uncertainty.</summary>
    public bool APosteriori { get; init; }

    /// <summary>The stations to test, or null for all.</summary>
    public IReadOnlyList<string>? Codes { get; init; }
}
