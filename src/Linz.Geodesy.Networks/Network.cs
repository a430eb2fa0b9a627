namespace Linz.Geodesy.Networks;

/// <summary>The input to an adjustment: what was observed, and which stations are held fixed.</summary>
/// <param name="Observations">The observations.</param>
public sealed record Network(IReadOnlyList<ObservationSet> Observations)
{
    /// <summary>The stations to hold. One is a minimal constraint on differences; more are a full constraint.</summary>
    public IReadOnlyList<string> FixedCodes { get; init; } = [];

    /// <summary>
    /// Coordinates, and perhaps velocities, for the fixed stations. If null, each is held at its observed position nearest to the
    /// epoch of the solution. Free stations need no starting coordinates; those that are here come first in the result, in this order.
    /// </summary>
    public CoordinateSolution? KnownStations { get; init; }

    /// <summary>Sentences on anything in the days that may make the result other than what is expected.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>A network of daily solutions: their differences if any station is fixed, and otherwise their positions.</summary>
    public static Network FromDailySolutions(IEnumerable<CoordinateSolution> days, params IReadOnlyList<string> fixedCodes)
    {
        CoordinateSolution[] all = [.. days];
        return new([.. all.Select(day => fixedCodes.Count > 0 ? ObservationSet.FromDifferences(day) : ObservationSet.FromPositions(day))])
        {
            FixedCodes = fixedCodes,

            // A day's only warning is that it has no datum, which differences do not need.
            Warnings = fixedCodes.Count > 0 ? [] : [.. all.SelectMany(day => day.Warnings)],
        };
    }
}
