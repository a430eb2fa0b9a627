namespace Linz.Geodesy.Networks;

/// <summary>One test of a station or of a pair.</summary>
/// <param name="From">The station, or the first of the pair.</param>
/// <param name="To">The second of the pair, or null.</param>
/// <param name="Ratio">The error over the tolerance. The test fails above 1.</param>
public readonly record struct AccuracyRatio(string From, string? To, double Ratio);
