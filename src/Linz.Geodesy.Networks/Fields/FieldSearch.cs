using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>Learns the strain-rate variances, and chooses the smoothing by leave-one-out cross-validation.</summary>
/// <remarks>
/// The smoothing λ is first found for equal variances. A few rounds of <see cref="StrainPrior.Learn"/> then share the penalty out among
/// the cells, and λ is found again. The score of a λ is the logarithm of the mean square of <see cref="SiteCheck.LeftOut"/>. Each trial
/// costs a factorisation, and the score is close to a parabola in ln λ near its least, so a coarse walk and one interpolation serve.
/// </remarks>
internal sealed class FieldSearch(
    FieldMesh mesh, FieldObservation[] observations, IProgress<WorkProgress>? progress, CancellationToken cancellationToken)
{
    private const int Rounds = 3;

    // The search for the smoothing: where it starts for errors of 1 mm/yr, the factor in a step, and how far it goes.
    private const double Start = 0.002, Step = 3;
    private const int MostSteps = 6;

    // A step must lower the mean square by this share. With less curvature than the second, the score is flat and has no foot.
    private const double LeastGain = 1e-3, LeastCurvature = 1e-6;

    // In (mm/yr)². It ends the search on exact data.
    private const double LeastMeanSquare = 1e-6;

    // The spacing is the mean distance to this nearest site, which a few close pairs do not shrink, over a sample of the sites.
    private const int NeighbourRank = 3, MostSampled = 1000;

    private int _solves;

    public FieldSolution Run(VelocityFieldOptions options)
    {
        double[] variances = Array.ConvertAll(
            mesh.Cells, cell => Guard.Positive(options.StrainVariance?.Invoke(cell.Centre) ?? 1, nameof(options.StrainVariance)));
        double[] scales = [.. observations.Select(site => 2 * variances[site.Rows.Cell.Index] / site.Covariance.Trace).Order()];
        FieldSolution solution =
            Solve(new StrainPrior(mesh, Spacing(), variances), options.Smoothing ?? (Start * scales[scales.Length / 2]));
        if (options.StrainVariance is null)
        {
            solution = options.Smoothing is null ? CrossValidate(solution).Best : solution;
            for (int round = 0; round < Rounds; round++)
            {
                solution = TrySolve(solution.Prior.Learn(solution), solution.Smoothing) ?? solution;
            }
        }

        return options.Smoothing is null ? TrySolve(solution.Prior, CrossValidate(solution).Smoothing) ?? solution : solution;
    }

    // Unweighted, since it is the field between the sites that is wanted.
    private static double Score(FieldSolution solution) =>
        Math.Log(LeastMeanSquare + solution.Checks.Average(check => Symmetric2.Outer(check.LeftOut.East, check.LeftOut.North).Trace));

    private double Spacing()
    {
        Vector3D[] sites = Array.ConvertAll(observations, site => Sphere.DirectionOf(site.Site.Position));
        IEnumerable<Vector3D> sample = sites.Where((_, index) => index % ((sites.Length / MostSampled) + 1) == 0);
        return sample.Average(site => sites.Select(other => Sphere.Kilometres(site, other)).Order().ElementAt(NeighbourRank));
    }

    // Walks downhill in steps of the smoothing's logarithm. Gives the best solution met, and the foot of the parabola around it.
    private (FieldSolution Best, double Smoothing) CrossValidate(FieldSolution best)
    {
        (double step, double score, double behind) = (Step, Score(best), double.NaN);
        for (int steps = 0; steps < MostSteps; steps++)
        {
            if (TrySolve(best.Prior, best.Smoothing * step) is not { } trial)
            {
                return (best, best.Smoothing);
            }

            double ahead = Score(trial);
            if (ahead < score - LeastGain)
            {
                (best, score, behind) = (trial, ahead, score);
            }
            else if (steps == 0)
            {
                (step, behind) = (1 / step, ahead);
            }
            else
            {
                double curvature = behind + ahead - (2 * score);
                double offset = curvature > LeastCurvature ? Math.Clamp((behind - ahead) / (2 * curvature), -1, 1) : 0;
                return (best, best.Smoothing * Math.Pow(step, offset));
            }
        }

        return (best, best.Smoothing);
    }

    // Over a few kilometres a nearly rigid field is at the limit of rounding. A trial that goes past it ends the search, not the fit.
    private FieldSolution? TrySolve(StrainPrior prior, double smoothing)
    {
        try
        {
            return Solve(prior, smoothing);
        }
        catch (EstimationException)
        {
            return null;
        }
    }

    private FieldSolution Solve(StrainPrior prior, double smoothing)
    {
        progress?.Report(new WorkProgress("trial solutions", _solves++, 0));
        return new FieldSolution(observations, prior, smoothing, cancellationToken);
    }
}
