using Shift = Linz.Geodesy.Frames.HelmertSolution.Shift;

namespace Linz.Geodesy.Frames;

/// <summary>Fits any of the 14 Helmert parameters between two sets of marks, as in sections 5 and 6.1 of the 2008 GNS report.</summary>
/// <remarks>
/// A mark at X moves by T + DX + R × X, for the translation T, the scale D and the small rotation R. That is linear in all seven, so
/// there is no iteration. It is also the form in which the parameters are applied. It departs from an exact rotation by about |R|²|X| / 2,
/// which is 0.08 mm at one arcsecond. A mark's covariance is the sum of its two, and marks are taken to be independent. Positions give
/// the parameters and velocities give the rates, in two separate fits over the same marks.
/// </remarks>
public static class HelmertEstimator
{
    /// <summary>Fits the transform that takes one set of marks to another, matching them by code.</summary>
    /// <exception cref="EstimationException">
    /// A code is repeated, the sets share too few marks, the marks cannot fix a parameter, or a velocity or weight is missing.
    /// </exception>
    public static HelmertFit Fit(IEnumerable<Mark> from, IEnumerable<Mark> to, HelmertFitOptions options) =>
        Fit(new MarkPairs(from, to, options.Exclude, options.Epoch), options);

    /// <summary>Fits between two solutions. Where a site has several, the one that applies at the epoch of the fit is used.</summary>
    /// <inheritdoc cref="Fit(IEnumerable{Mark}, IEnumerable{Mark}, HelmertFitOptions)"/>
    public static HelmertFit Fit(CoordinateSolution from, CoordinateSolution to, HelmertFitOptions options) =>
        Fit(MarkPairs.Of(from, to, options.Exclude, options.Epoch), options);

    private static HelmertFit Fit(MarkPairs marks, HelmertFitOptions options)
    {
        if (marks.Pairs.Where(pair => !pair.First.HasHeight || !pair.Second.HasHeight).ToArray() is [_, ..] flat)
        {
            throw new EstimationException(
                $"A fit needs heights, and these marks lack one: {MarkCodes.List(flat.Select(pair => pair.First.Code))}.");
        }

        List<(Mark From, Mark To)> kept = [.. marks.Pairs], rejected = [];
        HelmertSolution positions;
        while (true)
        {
            positions = FitPositions(kept, rejected, options);

            // One at a time, because a blunder drags good marks past the limits too.
            if (options.Rejection is not { } limits
                || HelmertRejection.Find(kept.ConvertAll(pair => PositionShift(pair, options.Weighted)), positions, limits)
                    is not [_, ..] worst)
            {
                break;
            }

            rejected.AddRange(worst.Select(index => kept[index]));
            kept = [.. Enumerable.Range(0, kept.Count).Except(worst).Select(index => kept[index])];
        }

        HelmertSolution? rates = FitRates(kept, options);
        return new HelmertFit(positions, rates, marks, [.. kept.Select(Residual)], [.. rejected.Select(Residual)]);

        LocalDisplacement Miss((Mark, Mark) pair) => new(positions.Residual(PositionShift(pair, weighted: false)));

        HelmertResidual Residual((Mark From, Mark To) pair) => new(
            pair.From.Code,
            Miss(pair),
            rates is not null && HasVelocities(pair) ? new LocalVelocity(rates.Residual(VelocityShift(pair, weighted: false))) : null);
    }

    private static HelmertSolution FitPositions(List<(Mark, Mark)> kept, List<(Mark From, Mark To)> rejected, HelmertFitOptions options)
    {
        try
        {
            return new HelmertSolution([.. kept.Select(pair => PositionShift(pair, options.Weighted))], options.Terms);
        }
        catch (EstimationException fault) when (rejected.Count > 0)
        {
            throw new EstimationException($"{fault.Message} Rejected: {MarkCodes.List(rejected.Select(pair => pair.From.Code))}.", fault);
        }
    }

    private static HelmertSolution? FitRates(List<(Mark From, Mark To)> pairs, HelmertFitOptions options)
    {
        string[] lacking = [.. pairs.Where(pair => !HasVelocities(pair)).Select(pair => pair.From.Code)];
        if (options.RateTerms == HelmertTerms.None || (options.RateTerms is null && lacking.Length == pairs.Count))
        {
            return null;
        }

        return lacking.Length > 0
            ? throw new EstimationException($"Rates need velocities in both sets. Exclude {MarkCodes.List(lacking)}, or fit no rates.")
            : new HelmertSolution([.. pairs.Select(pair => VelocityShift(pair, options.Weighted))], options.RateTerms ?? options.Terms);
    }

    private static bool HasVelocities((Mark From, Mark To) pair) => pair.From.Velocity is not null && pair.To.Velocity is not null;

    private static Shift PositionShift((Mark From, Mark To) pair, bool weighted) => new(
        pair.From.Code,
        pair.From.Position,
        (pair.To.Position - pair.From.Position).Vector,
        weighted ? CovarianceMatrix.Sum(pair.From.PositionCovariance, pair.To.PositionCovariance) : null);

    private static Shift VelocityShift((Mark From, Mark To) pair, bool weighted) => new(
        pair.From.Code,
        pair.From.Position,
        (pair.To.Velocity - pair.From.Velocity)!.Value.Vector,
        weighted ? CovarianceMatrix.Sum(pair.From.VelocityCovariance, pair.To.VelocityCovariance) : null);
}
