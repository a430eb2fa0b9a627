namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Holds the events that the data cannot measure, and names them. One that is then zero on every axis is removed.</summary>
internal static class EventScreen
{
    public static StationTerm[] Apply(IEnumerable<StationTerm> terms, SeriesValues series, List<string> warnings)
    {
        (int Axis, double[] Days)[] axes = [.. series.Axes.Select(axis => (axis, series.DaysWithData(axis)))];
        var kept = new List<StationTerm>();
        foreach (StationTerm given in terms)
        {
            StationTerm term = given;
            string? cause = null;
            var heldAxes = new List<string>();
            foreach ((int axis, double[] days) in axes)
            {
                if (given is EventTerm dated && given.ModeOf(axis) == FitMode.Free && Obstacle(dated, axis, days, kept) is { } obstacle)
                {
                    (term, cause) = (term.With(axis, FitMode.Held), obstacle);
                    heldAxes.Add(((StationAxis)axis).Word());
                }
            }

            bool isLost = cause is not null && axes.All(at => term.ModeOf(at.Axis) != FitMode.Free);
            bool isRemoved = isLost && axes.All(at => term.ActiveAmplitude(at.Axis) == 0);
            if (cause is not null)
            {
                warnings.Add(
                    $"{cause}, so it is " + (isRemoved ? "left out" : $"held at its starting size ({string.Join(", ", heldAxes)})"));
            }

            if (!isRemoved)
            {
                kept.Add(isLost ? term with { Mode = FitMode.Held } : term);
            }
        }

        return [.. kept];
    }

    private static string? Obstacle(EventTerm term, int axis, double[] days, List<StationTerm> earlier)
    {
        if (!term.IsSeenBetween(days[0], days[^1]))
        {
            (Epoch first, Epoch last) = (Epoch.FromDaysSince2000(days[0]), Epoch.FromDaysSince2000(days[^1]));
            return $"the {term} is outside the data, which run from {first} to {last}";
        }

        // Just after an earthquake, its step and each of its decays need a day of their own.
        if (term.IsDecay && days.Length - Gap(term) is var after
            && after <= earlier.Count(other => other is EventTerm dated && other.ModeOf(axis) == FitMode.Free && Gap(dated) == Gap(term)))
        {
            return Invariant($"only {after} day(s) follow the {term}, which is too few to measure it");
        }

        // Two steps in one gap are one column. Two velocity changes there would act as a step, with rates of no meaning.
        StationTerm? twin = term is StepTerm or VelocityChangeTerm
            ? earlier.Find(
                other => other.GetType() == term.GetType() && other.ModeOf(axis) == FitMode.Free && Gap((EventTerm)other) == Gap(term))
            : null;
        return twin is null
            ? null
            : $"there are no data between the {twin} and the {term}; the first takes both and the second cannot be measured";

        int Gap(EventTerm dated) => Array.BinarySearch(days, dated.Day) is var index && index >= 0 ? index + 1 : ~index;
    }
}
