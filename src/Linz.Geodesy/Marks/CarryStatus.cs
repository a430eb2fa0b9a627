namespace Linz.Geodesy;

/// <summary>Whether a site of a solution could be carried to an epoch.</summary>
public enum CarryStatus
{
    /// <summary>The mark is at the epoch.</summary>
    Ok,

    /// <summary>None of the site's solutions applies at the epoch.</summary>
    NoSolution,

    /// <summary>More than one of the site's solutions applies at the epoch.</summary>
    SeveralSolutions,

    /// <summary>The coordinates are only a starting value: see <see cref="SiteSolution.IsEstimated"/>.</summary>
    NotEstimated,

    /// <summary>The mark is at another epoch, and has no velocity.</summary>
    NoVelocity,

    /// <summary>The mark has no epoch to be carried from.</summary>
    NoEpoch,
}
