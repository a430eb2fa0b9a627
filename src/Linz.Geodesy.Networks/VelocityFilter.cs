using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>
/// Positions and velocities in a reference frame from daily solutions, by the filter of section 4.3 of the 2008 GNS report.
/// </summary>
/// <remarks>
/// Days are added in order of time, each with its own Helmert transformation. The reference stations start at their published
/// values and covariance, which is what holds the frame. A second pass, with the stations held at their final values, gives the residuals.
/// </remarks>
public static class VelocityFilter
{
    /// <summary>Runs both passes.</summary>
    /// <param name="days">The daily solutions, in any order.</param>
    /// <param name="reference">Positions and velocities that define the frame. Each day uses the solutions that apply at its epoch.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Told of each day.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="EstimationException">A day has too few reference stations, or a covariance is not positive definite.</exception>
    public static VelocityFilterResult Run(
        IEnumerable<CoordinateSolution> days,
        CoordinateSolution reference,
        VelocityFilterOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(reference);
        options ??= new VelocityFilterOptions();
        ObservationSet[] given = [.. days.Select(ObservationSet.FromPositions)];
        ObservationSet[] sets = [.. options.Select(given, needsEpochs: true, []).OrderBy(EpochOf)];
        string[] misfits = new ReferenceStations(sets, reference, options, []).Misfits(sets, cancellationToken);
        var frame = new ReferenceStations(sets, reference, options, misfits);
        Array.ForEach(sets, set => RequireDatum(set, frame, options, misfits));

        var filter = new InformationFilter(frame.Stations.NewEquations(), frame.Priors(), options.RelaxationYears);
        List<(LinearisedSet, double, int)> added = FirstPass(sets, frame, filter, options, progress, cancellationToken);
        var residuals = new List<ObservationResidual>();
        FilterDay[] summaries = [.. sets.Zip(added, (set, day) => SecondPass(set, day, frame, filter.Corrections, options, residuals))];
        Epoch epoch = options.Epoch ?? DefaultEpoch(sets);
        SelectedInverse inverse = filter.Factor.Invert(cancellationToken);
        var estimates = new StationEstimates(frame.Stations, filter.Factor, inverse, filter.Corrections, Form);
        return new VelocityFilterResult(estimates, residuals.AsReadOnly(), summaries, options)
        {
            ReferenceCodes = frame.Codes,
            RejectedReferenceCodes = misfits,
            UnusedSpans = options.SpansUnusedBy(given),
        };

        (Epoch?, bool) Form(Station station) => frame.Contains(station) || station.IsObservedLongEnoughForVelocity
            ? (epoch, true)
            : (Station.MeanEpoch(station.Observations), false);
    }

    /// <summary>Adds each day, and gives its equations, its rise in chi-squared, and the degrees of freedom of that rise.</summary>
    private static List<(LinearisedSet Equations, double Increment, int Freedom)> FirstPass(
        ObservationSet[] sets,
        ReferenceStations frame,
        InformationFilter filter,
        VelocityFilterOptions options,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellationToken)
    {
        var visits = new Dictionary<Station, HashSet<Epoch?>>();
        var added = new List<(LinearisedSet, double, int)>();
        foreach (ObservationSet set in sets)
        {
            progress?.Report(new WorkProgress("filtering days", added.Count, sets.Length));
            LinearisedSet equations = frame.Stations.Linearise(set, options.Parameters);
            int freedom = equations.Rank - (3 * set.Observations.Count(IsSpent));
            added.Add((equations, filter.Add(equations, EpochOf(set), cancellationToken), freedom));
        }

        return added;

        // A new station's first two epochs go to find its position and velocity, and check nothing.
        bool IsSpent(Observation seen)
        {
            Station station = frame.Stations[seen.To, seen.Epoch];
            visits.TryAdd(station, []);
            return !frame.Contains(station) && visits[station].Count < 2 && visits[station].Add(seen.Epoch);
        }
    }

    private static Epoch EpochOf(ObservationSet day) => Station.MeanEpoch(day.Observations)!.Value;

    private static Epoch DefaultEpoch(ObservationSet[] days) => EpochOf(days[0]) <= Epoch.Year2000 && Epoch.Year2000 <= EpochOf(days[^1])
        ? Epoch.Year2000
        : Station.MeanEpoch(days.SelectMany(day => day.Observations))!.Value;

    private static void RequireDatum(ObservationSet day, ReferenceStations frame, VelocityFilterOptions options, string[] misfits)
    {
        if (day.Observations.Count(frame.Contains) is var count && count < options.FewestReferenceStations)
        {
            throw new EstimationException(
                Invariant($"{day.Name} ({EpochOf(day)}) has no datum: a {(int)options.Alignment}-parameter alignment needs ")
                + Invariant($"{options.FewestReferenceStations} of the reference stations, and the day has {count}.")
                + (misfits.Length > 0 ? $" Too far from their reference coordinates to count: {string.Join(", ", misfits)}." : ""));
        }
    }

    private static FilterDay SecondPass(
        ObservationSet day,
        (LinearisedSet Equations, double Increment, int Freedom) added,
        ReferenceStations frame,
        double[] corrections,
        VelocityFilterOptions options,
        List<ObservationResidual> residuals)
    {
        WeightMatrix weights = added.Equations.Weights;
        double[] values = added.Equations.Residuals(corrections), parameters = new double[HelmertParameters.Count];
        foreach ((int place, double fitted) in options.Parameters.Zip(weights.RemoveFrame(values)))
        {
            parameters[place] = -fitted;
        }

        var alignment = HelmertParameters.From(parameters);
        var fromReference = new List<LocalDisplacement>();
        foreach ((int i, Observation seen) in day.Observations.Index())
        {
            LocalAxes axes = frame.Stations[seen.To, seen.Epoch].Axes;
            double[] errors =
                [.. Enumerable.Range(0, 3).Select(axis => Math.Sqrt(Math.Max(weights.VarianceWithoutFrame(i, axes[axis]), 0)))];
            var residual = new LocalDisplacement(axes.ToLocal(LinearisedSet.VectorAt(values, i)));
            residuals.Add(
                new ObservationResidual(day.Name, seen.To, seen.Epoch, residual, new LocalDisplacement(LinearisedSet.VectorAt(errors, 0))));
            if (frame.Contains(seen))
            {
                fromReference.Add(new LocalDisplacement(axes.ToLocal(frame.Stations.Misclosure(seen) + alignment.Shift(seen.Value))));
            }
        }

        return new FilterDay
        {
            Name = day.Name,
            Epoch = EpochOf(day),
            ChiSquaredIncrement = added.Increment,
            DegreesOfFreedom = added.Freedom,
            Alignment = alignment,
            ReferenceStations = fromReference.Count,
            ReferenceRms = ReferenceStations.Rms(fromReference),
        };
    }
}
