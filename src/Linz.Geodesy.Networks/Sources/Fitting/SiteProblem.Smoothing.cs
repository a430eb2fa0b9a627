namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The choice of the smoothing by cross-validation.</summary>
/// <remarks>
/// Each fold of sites is predicted from a whole bounded solution without it. The shortcut through the hat matrix would be cheaper, but
/// it lets a site help to choose which patches slip, and so flatters rough models.
/// A residual of r standard errors scores ln(1 + r² / 4), as under Student's t with 4 degrees of freedom. By squares, one site beside the
/// fault that no other can predict would choose the smoothing alone.
/// </remarks>
internal sealed partial class SiteProblem
{
    // The search descends from stiff by this factor, and stops once it has gone this many steps without a gain of this share.
    private const double Step = 2, LeastGain = 0.002, TailFreedom = 4;
    private const int Patience = 3, MostSteps = 30, LeastStiffness = 30;

    /// <summary>Gives the faults that have no smoothing of their own the one that best predicts the folds.</summary>
    public SiteProblem ChooseSmoothing(string name, Work work)
    {
        FaultUnknowns[] searched = Array.FindAll(_unknowns.Faults, fault => fault.IsSearched);
        double balanced =
            searched.Select(fault => fault.BalancedSmoothing(i => _normal[_unknowns.StartOf(fault) + i][^1])).DefaultIfEmpty().Max();

        // The more patches there are, the less rough their smoothest pattern is, and the stiffer the start must be to hold it down.
        double smoothing = balanced * Math.Max(searched.Sum(fault => fault.Count), LeastStiffness);
        (double Score, double Smoothing) best = (double.PositiveInfinity, smoothing);
        double[][]? solutions = null;
        for (int step = 0, idle = 0; searched.Length > 0 && step < MostSteps && idle < Patience; step++, smoothing /= Step)
        {
            work.Report($"smoothings tried for {name}", step + 1);
            Array.ForEach(searched, fault => fault.Smoothing = smoothing);
            try
            {
                solutions = SolveFolds(solutions?[0], work);
            }
            catch (EstimationException) when (step > 0)
            {
                // With exact data the score falls until the smoothing is lost to rounding.
                break;
            }

            if (IsTooStiff(searched, solutions[0]))
            {
                (best, idle) = ((double.PositiveInfinity, smoothing), 0);
                continue;
            }

            // While the smoothing is far too stiff nothing changes, and that is no reason to stop.
            double score = solutions.Select((x, fold) => Residuals(x, RowsOf(fold)).Sum(Loss)).Sum();
            idle = score < best.Score * (1 - LeastGain) || smoothing > balanced ? 0 : idle + 1;
            best = score < best.Score ? (score, smoothing) : best;
        }

        Array.ForEach(searched, fault => fault.Smoothing = best.Smoothing);
        return this;
    }

    private static double Loss(double residual) => Math.Log(1 + (residual * residual / TailFreedom));

    // The errors take λ L s for noise of unit variance. Few sites can by chance prefer a smoothing that their own solution contradicts,
    // and its errors would be far too small.
    private bool IsTooStiff(FaultUnknowns[] faults, double[] withoutFirstFold)
    {
        double[] residuals = Residuals(withoutFirstFold, _foldStarts[1]..);
        double variance = Math.Max(Kernels.Dot(residuals, residuals) / residuals.Length, 1);
        return faults.Any(fault => fault.Roughness(withoutFirstFold.AsSpan(_unknowns.StartOf(fault))) > fault.Count * variance);
    }
}
