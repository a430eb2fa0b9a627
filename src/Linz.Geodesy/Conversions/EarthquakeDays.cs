namespace Linz.Geodesy;

/// <summary>
/// The days on either side of each step in a route's models, on which it is not certain that the earthquake has happened.
/// </summary>
internal sealed class EarthquakeDays(Route route)
{
    private const double DayInYears = 1 / 365.0, LeastMetres = 0.001;

    // A step with an epoch of its own is here only if that is near the jump.
    private readonly (DeformationStep Step, Epoch Jump)[] _jumps =
    [
        .. route.Steps.OfType<DeformationStep>().SelectMany(
            step => step.Model.Jumps.Where(jump => step.Epoch is not { } stated || AreNear(stated, jump)).Select(jump => (step, jump))),
    ];

    /// <summary>A quick test, which is false for nearly every epoch.</summary>
    public bool MayApply(Epoch own)
    {
        foreach ((DeformationStep step, Epoch jump) in _jumps)
        {
            if (AreNear(step.Epoch ?? own, jump))
            {
                return true;
            }
        }

        return false;
    }

    public string? Warning(GeodeticPosition position, Epoch own)
    {
        foreach ((DeformationStep step, Epoch jump) in _jumps)
        {
            Epoch epoch = step.Epoch ?? own;
            if (AreNear(epoch, jump) && Math.Abs(epoch.DaysSince(jump)) <= 1
                && step.Model.TryDisplacementAt(position, jump, out LocalDisplacement after, out _)
                && step.Model.TryDisplacementAt(position, jump.AddDays(-1e-6), out LocalDisplacement before, out _)
                && (after - before).Vector.Length is >= LeastMetres and var metres)
            {
                return Invariant(
                    $"The epoch {epoch} is within a day of an earthquake, for which the model moves the point by {metres:0.000} m ")
                    + Invariant($"at {jump.ToDateTime():HH:mm} UTC on {jump.ToDateTime():yyyy-MM-dd}. ")
                    + $"The point is converted as {(epoch < jump ? "before" : "after")} it. "
                    + "If that is the wrong side, give an epoch a day further on the right one.";
            }
        }

        return null;
    }

    private static bool AreNear(Epoch epoch, Epoch jump) => Math.Abs(epoch.DecimalYear - jump.DecimalYear) <= DayInYears * 1.001;
}
