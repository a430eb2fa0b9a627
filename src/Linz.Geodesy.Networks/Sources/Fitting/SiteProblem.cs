using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Bounded, smoothed least squares on one movement of each site, with the smoothing chosen by cross-validation.</summary>
/// <remarks>
/// Each fold of sites is predicted from a whole bounded solution without it. The shortcut through the hat matrix would be cheaper, but
/// it lets a site help to choose which patches slip, and so flatters rough models.
/// A locked fault takes the smoothest model that is within one standard error of the best score. Blocks never fit the crust exactly, and
/// neighbours share what they miss, so the score goes on falling a little as the deficit grows to many times the plates' speed.
/// </remarks>
internal sealed class SiteProblem
{
    // The search descends from stiff by this factor, and stops once it has gone this many steps without a gain of this share.
    private const double Step = 2, LeastGain = 0.002;
    private const int Patience = 3, MostSteps = 30;

    private readonly double[][] _columns, _weighted, _normal;
    private readonly double[] _values;
    private readonly int[] _foldOf, _foldStarts, _siteOf;
    private readonly Unknowns _unknowns;

    /// <param name="columns">What each unknown does to the sites.</param>
    /// <param name="rows">The observations.</param>
    /// <param name="folds">The fold of each site.</param>
    /// <param name="unknowns">Which are smoothed and bounded.</param>
    public SiteProblem(double[][] columns, SiteRow[] rows, int[] folds, Unknowns unknowns)
    {
        // With the rows in order of fold, a fold's share of any sum is a slice.
        SiteRow[] sorted = [.. rows.OrderBy(row => folds[row.Site])];
        (_columns, _foldOf, _unknowns, _values) = (columns, folds, unknowns, Array.ConvertAll(sorted, row => row.Value));
        _siteOf = Array.ConvertAll(sorted, row => row.Site);
        _foldStarts = [.. Enumerable.Range(0, folds.Max() + 2).Select(fold => rows.Count(row => folds[row.Site] < fold))];
        _weighted = Array.ConvertAll(columns, column => Array.ConvertAll(sorted, row => row.Weights.Dot(At(column, row.Site))));
        _normal = new double[columns.Length][];
    }

    private int Folds => _foldStarts.Length - 1;

    /// <summary>The smoothing at which a fault's roughness weighs about as much as its data, given each unknown's normal diagonal.</summary>
    public static double BalancedSmoothing(FaultUnknowns fault, Func<int, double> diagonal) => Math.Max(
        Math.Sqrt(Enumerable.Range(0, fault.Count).Sum(diagonal) / fault.Penalty.Where(at => at.Row == at.Column).Sum(at => at.Value)), 1e-6);

    /// <summary>Chooses the smoothing, and solves with all the sites.</summary>
    public SitePredictions Solve(string name, Work work)
    {
        double[][] ofFolds = ChooseSmoothing(name, work);
        BoundedEquations equations = Without(default, work);
        double[] x = equations.Solve(ofFolds[0]);
        var posterior = new Posterior(equations, _unknowns.Faults, x, Residuals(x, ..).Sum(left => left * left), _values.Length, work.Token);
        return new SitePredictions(
            posterior, work.Map(_foldOf.Length, site => Predict(x, site)), work.Map(_foldOf.Length, site => Predict(ofFolds[_foldOf[site]], site)));
    }

    /// <summary>Sets the smoothing of the faults that were given none, and returns the solution without each fold.</summary>
    public double[][] ChooseSmoothing(string name, Work work)
    {
        work.Map(_normal.Length, i => _normal[i] = [.. Enumerable.Range(0, i + 1).Select(j => Kernels.Dot(_weighted[i], _weighted[j]))]);
        FaultUnknowns[] searched = Array.FindAll(_unknowns.Faults, fault => fault.IsSearched);

        double balanced = searched.Select(fault => BalancedSmoothing(fault, i => _normal[_unknowns.StartOf(fault) + i][^1])).DefaultIfEmpty().Max();

        // The more patches there are, the less rough their smoothest pattern is, and the stiffer the start must be to hold it down.
        double smoothing = balanced * searched.Sum(fault => fault.Count);
        List<Trial> trials = [];
        for (int step = 0, idle = 0; step < (searched.Length == 0 ? 1 : MostSteps) && idle < Patience; step++, smoothing /= Step)
        {
            work.Report($"smoothings tried for {name}", step);
            Array.ForEach(searched, fault => fault.Smoothing = smoothing);
            if (TryFolds(trials.LastOrDefault()?.Solutions, work, mayFail: step > 0) is not { } tried)
            {
                break;
            }

            // While the smoothing is far too stiff, nothing changes and that is no reason to stop.
            (double least, Trial trial) = (trials.Min(earlier => (double?)earlier.Score) ?? double.PositiveInfinity, Score(smoothing, tried));
            idle = trial.Score < least * (1 - LeastGain) || smoothing > balanced ? 0 : idle + 1;
            trials.Add(trial);
        }

        Trial best = trials.MinBy(trial => trial.Score)!;
        Trial chosen = searched.Any(fault => fault.IsLocked) ? trials.First(trial => trial.Score <= best.Score + best.ScoreError) : best;
        Array.ForEach(searched, fault => fault.Smoothing = chosen.Smoothing);
        return chosen.Solutions;
    }

    private static Vector3D At(double[] column, int site) => new(column[3 * site], column[(3 * site) + 1], column[(3 * site) + 2]);

    private Range RowsOf(int fold) => _foldStarts[fold].._foldStarts[fold + 1];

    // With exact data the score falls until the smoothing is lost to rounding, and the search ends there.
    private double[][]? TryFolds(double[][]? earlier, Work work, bool mayFail)
    {
        try
        {
            double[] first = Without(RowsOf(0), work).Solve(earlier?[0]);
            return [first, .. work.Map(Folds - 1, fold => Without(RowsOf(fold + 1), work).Solve(first))];
        }
        catch (EstimationException) when (mayFail)
        {
            return null;
        }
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

    // χ² of the left-out sites, and its standard error from the scatter of their shares.
    private Trial Score(double smoothing, double[][] solutions)
    {
        double[] ofSites =
        [
            .. solutions.SelectMany((x, fold) => Residuals(x, RowsOf(fold))).Zip(_siteOf)
                .GroupBy(row => row.Second, (_, rows) => rows.Sum(row => row.First * row.First)),
        ];
        double mean = ofSites.Average();
        return new Trial(smoothing, solutions, ofSites.Sum(), Math.Sqrt(ofSites.Sum(share => (share - mean) * (share - mean))));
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
        _columns.Index().Aggregate(default(Vector3D), (sum, column) => sum + (At(column.Item, site) * x[column.Index])) / 1000;

    private sealed record Trial(double Smoothing, double[][] Solutions, double Score, double ScoreError);
}
