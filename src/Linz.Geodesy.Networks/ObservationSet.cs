using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>
/// Observations whose errors are correlated with each other and with no others: a baseline, a cluster, or a day's solution.
/// </summary>
public sealed class ObservationSet
{
    internal ObservationSet(string name, Observation[] observations, Func<int, int, int, int, double> covariance, bool isRelative) =>
        (Name, Observations, Covariance, IsRelative) = (name, observations, covariance, isRelative);

    /// <summary>What it is called in messages and residuals.</summary>
    public string Name { get; }

    internal Observation[] Observations { get; }

    /// <summary>The covariance of an axis of one observation and an axis of another, given as index, axis, index, axis.</summary>
    internal Func<int, int, int, int, double> Covariance { get; }

    /// <summary>Whether only the differences between the positions count.</summary>
    internal bool IsRelative { get; }

    /// <summary>Baselines that were processed together.</summary>
    /// <param name="name">What to call them in messages.</param>
    /// <param name="baselines">One or more baselines.</param>
    /// <param name="covariance">That of X, Y and Z of each in turn, in m².</param>
    public static ObservationSet FromBaselines(string name, IReadOnlyList<Baseline> baselines, CovarianceMatrix covariance)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(covariance.Size, baselines.Count * 3);
        Observation[] observations = [.. baselines.Select((line, i) => Mark.CodeComparer.Equals(line.From, line.To)
            ? throw new EstimationException($"{name}: a baseline runs from {line.From} to itself.")
            : new Observation(i, line.From, line.To, line.Vector.Vector, line.Epoch))];
        return new ObservationSet(name, observations, (a, i, b, j) => covariance[(3 * a) + i, (3 * b) + j], isRelative: false);
    }

    /// <summary>A solution's positions as they stand, so that it also supplies the datum.</summary>
    /// <exception cref="EstimationException">A station has no covariance, or appears twice.</exception>
    public static ObservationSet FromPositions(CoordinateSolution solution) => From(solution, isRelative: false);

    /// <summary>The differences between a solution's positions, so that a shift of the whole solution has no effect.</summary>
    /// <exception cref="EstimationException">A station has no covariance, or appears twice.</exception>
    public static ObservationSet FromDifferences(CoordinateSolution solution) => From(solution, isRelative: true);

    /// <summary>The observations that pass a test, or null if those observe nothing.</summary>
    internal ObservationSet? Where(Predicate<Observation> keep) =>
        Array.FindAll(Observations, keep) is var kept && kept.Length > (IsRelative ? 1 : 0)
            ? new(Name, kept, Covariance, IsRelative)
            : null;

    /// <summary>Vectors that join all the stations that the set ties together.</summary>
    internal IEnumerable<(string From, string To, Vector3D Step)> Links() => IsRelative
        ? Observations.Skip(1).Select(seen => (Observations[0].To, seen.To, seen.Value - Observations[0].Value))
        : Observations.Where(seen => seen.From is not null).Select(seen => (seen.From!, seen.To, seen.Value));

    private static ObservationSet From(CoordinateSolution solution, bool isRelative)
    {
        solution = (isRelative ? solution.Unconstrained ?? solution : solution).WithoutGuesses();
        var codes = new HashSet<string>(Mark.CodeComparer);
        foreach (Mark mark in solution.Marks)
        {
            string? problem = !codes.Add(mark.Code) ? "has more than one solution, and an observation has one"
                : mark.PositionCovariance is null ? "has no covariance or standard errors to weight it by"
                : !mark.Position.IsDefined ? "has no position"
                : null;
            if (problem is not null)
            {
                throw new EstimationException($"{solution.Name}: station {mark.Code} {problem}.");
            }
        }

        Observation[] observations = [.. solution.Sites.Select((site, i) =>
            new Observation(i, null, site.Mark.Code, site.Mark.Position.Vector, site.Mark.Epoch) { Site = site })];
        return new ObservationSet(solution.Name, observations, solution.CovarianceOf, isRelative);
    }
}
