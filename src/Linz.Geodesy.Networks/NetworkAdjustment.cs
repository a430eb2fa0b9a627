using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>Least-squares adjustment of GNSS baselines and daily solutions, as in sections 2.2 and 7.2 of the 2008 GNS report.</summary>
/// <remarks>
/// It solves Σ AᵀWA x = Σ AᵀWy over the days or sets of baselines, where y is observed less starting values, W is its weight, and A takes
/// the corrections x to y. The observations are linear in geocentric coordinates, so one solve of these sparse equations is exact. Solving
/// for corrections, and not for coordinates of 6,000 km, keeps the rounding far below a micrometre.
/// </remarks>
public static class NetworkAdjustment
{
    private static readonly int[] Translations = [0, 1, 2];

    /// <summary>Estimates positions, or positions and velocities.</summary>
    /// <exception cref="EstimationException">
    /// There is no datum, the network is disconnected, or a covariance is not positive definite. The message names the station or day.
    /// </exception>
    public static AdjustmentResult Adjust(
        Network network,
        AdjustmentOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        options ??= new AdjustmentOptions();
        if (options is { Epoch: not null, EstimateVelocities: false })
        {
            throw new EstimationException("Positions can be given at a chosen epoch only if velocities are estimated.");
        }

        bool needsEpochs = options.EstimateVelocities || options.Splits.Count > 0;
        List<ObservationSet> sets = options.Select(network.Observations, needsEpochs, options.Splits.Select(split => split.Code));
        var rejected = new List<ObservationResidual>();
        while (true)
        {
            // One bad observation inflates its neighbours' residuals too, so only the worst can be trusted to be bad.
            AdjustmentResult result = AdjustOnce(network, sets, options, [.. rejected], progress, cancellationToken);
            if (!options.RejectOutliers || result.Outliers is not [var worst, ..])
            {
                return result;
            }

            Observation bad =
                sets.SelectMany(set => set.Observations).Zip(result.Residuals).First(pair => ReferenceEquals(pair.Second, worst)).First;
            int index = sets.FindIndex(set => set.Observations.Contains(bad, ReferenceEqualityComparer.Instance));
            ObservationSet? rest = sets[index].Where(observation => !ReferenceEquals(observation, bad));
            sets = [.. sets[..index], .. rest is null ? [] : new[] { rest }, .. sets[(index + 1)..]];
            rejected.Add(worst);
        }
    }

    /// <summary>Forms the normal equations, and returns them with each set's own.</summary>
    internal static (NormalEquations, List<LinearisedSet>) FormEquations(
        StationList stations, IReadOnlyList<ObservationSet> sets, Action<int>? onSet = null)
    {
        NormalEquations equations = stations.NewEquations();
        var linearised = new List<LinearisedSet>();
        foreach (ObservationSet set in sets)
        {
            onSet?.Invoke(linearised.Count);
            linearised.Add(stations.Linearise(set, set.IsRelative ? Translations : []));
            linearised[^1].AddTo(equations);
        }

        return (equations, linearised);
    }

    private static AdjustmentResult AdjustOnce(
        Network network,
        List<ObservationSet> sets,
        AdjustmentOptions options,
        ObservationResidual[] rejected,
        IProgress<WorkProgress>? progress,
        CancellationToken cancellationToken)
    {
        var model = new AdjustmentModel(network, sets, options);
        (NormalEquations equations, List<LinearisedSet> linearised) =
            FormEquations(model.Stations, sets, done => Step("normal equations", done));
        SparseFactor factor = equations.Factorise(cancellationToken);
        double[] corrections = factor.Solve(equations.RightHandSide);
        SelectedInverse inverse = factor.Invert(cancellationToken);

        var residuals = new List<ObservationResidual>();
        double sumOfSquares = 0;
        for (int i = 0; i < sets.Count; i++)
        {
            Step("residuals", i);
            double[] values = linearised[i].Residuals(corrections);
            sumOfSquares += linearised[i].Weights.Product(values, values);
            residuals.AddRange(AdjustmentResiduals.Of(sets[i], linearised[i], values, model.Stations, inverse));
        }

        var estimates = new StationEstimates(model.Stations, factor, inverse, corrections, model.Form);
        int freedom = linearised.Sum(set => set.Rank) - equations.Size;
        return new AdjustmentResult(estimates, residuals.AsReadOnly(), sumOfSquares, freedom, options)
        {
            FixedCodes = model.FixedCodes,
            Rejected = rejected,
            UnusedSpans = options.SpansUnusedBy(network.Observations),
        };

        void Step(string stage, int done)
        {
            cancellationToken.ThrowIfCancellationRequested();
            progress?.Report(
                new WorkProgress(rejected.Length == 0 ? stage : Invariant($"{stage}, {rejected.Length} rejected"), done, sets.Count));
        }
    }
}
