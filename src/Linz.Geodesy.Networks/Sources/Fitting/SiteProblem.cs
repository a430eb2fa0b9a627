namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Bounded, smoothed least squares on one movement of each site, solved with all the sites and without each fold.</summary>
/// <remarks>
/// With A the weighted columns and y the weighted observations, it solves (AᵀA + λ² LᵀL) x = Aᵀy with no slip negative. AᵀA is formed
/// once, and a fold is left out by subtracting its own rows' share, which costs a tenth of forming it again.
/// </remarks>
internal sealed partial class SiteProblem
{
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

    /// <summary>Solves with the smoothing as it now is, with all the sites and without each fold.</summary>
    public SitePredictions Solve(Work work)
    {
        work.Report("folds to leave out", Folds);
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

    private Range RowsOf(int fold) => _foldStarts[fold].._foldStarts[fold + 1];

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
