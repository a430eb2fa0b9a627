using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Bounded, smoothed least squares on one movement of each site, with the smoothing chosen by cross-validation.</summary>
/// <remarks>
/// Each fold of sites is predicted from a whole bounded solution without it. The shortcut through the hat matrix would be cheaper, but
/// it lets a site help to choose which patches slip, and so flatters rough models.
/// A residual r scores ln(1 + r² / 4), as under Student's t with 4 degrees of freedom. By squares, one site beside the fault that no
/// other can predict would choose the smoothing alone.
/// </remarks>
internal sealed class SiteProblem
{
    // The search descends from stiff by this factor, and stops once it has gone this many steps without a gain of this share.
    private const double Step = 2, LeastGain = 0.002, TailFreedom = 4, LeastSmoothing = 1e-6;
    private const int Patience = 3, MostSteps = 30, LeastStiffness = 30;

    private readonly double[][] _columns, _weighted, _normal;
    private readonly double[] _values;
    private readonly int[] _foldOf, _foldStarts;
    private readonly Unknowns _unknowns;

    /// <param name="columns">What each unknown does to the sites.</param>
    /// <param name="rows">The observations.</param>
    /// <param name="folds">The fold of each site.</param>
    /// <param name="unknowns">Which are smoothed and bounded.</param>
    /// <param name="work">Stops the work.</param>
    public SiteProblem(double[][] columns, SiteRow[] rows, int[] folds, Unknowns unknowns, Work work)
    {
        // With the rows in order of fold, a fold's share of any sum is a slice.
        SiteRow[] sorted = [.. rows.OrderBy(row => folds[row.Site])];
        (_columns, _foldOf, _unknowns, _values) = (columns, folds, unknowns, Array.ConvertAll(sorted, row => row.Value));
        _foldStarts = [.. Enumerable.Range(0, folds.Max() + 2).Select(fold => rows.Count(row => folds[row.Site] < fold))];
        _weighted = Array.ConvertAll(columns, column => Array.ConvertAll(sorted, row => row.Weights.Dot(Places.At(column, row.Site))));
        _normal = work.Map(columns.Length, i => Array.ConvertAll(_weighted[..(i + 1)], other => Kernels.Dot(_weighted[i], other)));
    }

    private int Folds => _foldStarts.Length - 1;

    /// <summary>
    /// The smoothing at which a fault's roughness weighs about as much as its data, given each unknown's normal diagonal.
    /// </summary>
    public static double BalancedSmoothing(FaultUnknowns fault, Func<int, double> diagonal)
    {
        double roughness = fault.Penalty.Where(element => element.Row == element.Column).Sum(element => element.Value);
        return Math.Max(Math.Sqrt(Enumerable.Range(0, fault.Count).Sum(diagonal) / roughness), LeastSmoothing);
    }

    /// <summary>Solves with the smoothing as it now is, with all the sites and without each fold.</summary>
    public SitePredictions Solve(Work work)
    {
        work.Report("solving", 0);
        double[][] ofFolds = SolveFolds(null, work);
        BoundedEquations equations = Without(default, work);
        double[] x = equations.Solve(ofFolds[0]);
        var posterior =
            new Posterior(equations, _unknowns.Faults, x, Residuals(x, ..).Sum(left => left * left), _values.Length, work.Token);
        return new SitePredictions(
            posterior,
            work.Map(_foldOf.Length, site => Predict(x, site)),
            work.Map(_foldOf.Length, site => Predict(ofFolds[_foldOf[site]], site)));
    }

    /// <summary>Gives the faults that have no smoothing of their own the one that best predicts the folds.</summary>
    public SiteProblem ChooseSmoothing(string name, Work work)
    {
        FaultUnknowns[] searched = Array.FindAll(_unknowns.Faults, fault => fault.IsSearched);
        double balanced =
            searched.Select(fault => BalancedSmoothing(fault, i => _normal[_unknowns.StartOf(fault) + i][^1])).DefaultIfEmpty().Max();

        // The more patches there are, the less rough their smoothest pattern is, and the stiffer the start must be to hold it down.
        double smoothing = balanced * Math.Max(searched.Sum(fault => fault.Count), LeastStiffness);
        (double Score, double Smoothing) best = (double.PositiveInfinity, smoothing);
        double[][]? solutions = null;
        for (int step = 0, idle = 0; searched.Length > 0 && step < MostSteps && idle < Patience; step++, smoothing /= Step)
        {
            work.Report($"smoothings tried for {name}", step);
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

    private Range RowsOf(int fold) => _foldStarts[fold].._foldStarts[fold + 1];

    // The errors take λ L s for noise of unit variance. Few sites can by chance prefer a smoothing that their own solution contradicts,
    // and its errors would be far too small.
    private bool IsTooStiff(FaultUnknowns[] faults, double[] withoutFirstFold)
    {
        double[] residuals = Residuals(withoutFirstFold, _foldStarts[1]..);
        double variance = Math.Max(Kernels.Dot(residuals, residuals) / residuals.Length, 1);
        return faults.Any(fault => fault.Roughness(withoutFirstFold.AsSpan(_unknowns.StartOf(fault))) > fault.Count * variance);
    }

    // The folds differ little, so the first one's zeros are a good start for the rest.
    private double[][] SolveFolds(double[]? earlier, Work work)
    {
        double[] first = Without(RowsOf(0), work).Solve(earlier);
        return [first, .. work.Map(Folds - 1, fold => Without(RowsOf(fold + 1), work).Solve(first))];
    }

    private BoundedEquations Without(Range rows, Work work)
    {
        double[][] matrix = new double[_normal.Length][];
        double[] right = new double[_normal.Length];
        for (int i = 0; i < matrix.Length; i++)
        {
            work.Token.ThrowIfCancellationRequested();
            ReadOnlySpan<double> own = _weighted[i].AsSpan(rows);
            matrix[i] = new double[i + 1];
            right[i] = Kernels.Dot(_weighted[i], _values) - Kernels.Dot(own, _values.AsSpan(rows));
            for (int j = 0; j <= i; j++)
            {
                matrix[i][j] = _normal[i][j] - Kernels.Dot(own, _weighted[j].AsSpan(rows));
            }
        }

        return new BoundedEquations(matrix, right, _unknowns, work.Token);
    }

    private double[] Residuals(double[] x, Range rows)
    {
        double[] residuals = _values[rows];
        for (int i = 0; i < x.Length; i++)
        {
            Kernels.AddMultiple(residuals, -x[i], _weighted[i].AsSpan(rows));
        }

        return residuals;
    }

    private Vector3D Predict(double[] x, int site) =>
        _columns.Index().Aggregate(default(Vector3D), (sum, column) => sum + (Places.At(column.Item, site) * x[column.Index])) / 1000;
}
