namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The covariance of a solution's amplitudes, dates and time scales together.</summary>
internal sealed class ParameterCovariance
{
    private readonly LinearSolution _solution;
    private readonly List<(int Term, int Slot)> _estimated;
    private readonly double[][] _covariance;

    /// <param name="solution">The solution.</param>
    /// <param name="variances">The variance of unit weight on each axis.</param>
    /// <param name="warnings">Takes the names of the parameters that were not estimated.</param>
    public ParameterCovariance(LinearSolution solution, double[] variances, List<string> warnings)
    {
        var limits = ShapeLimits.Wide(solution.Design.Data);
        _solution = solution;
        _estimated = [.. Axes.SelectMany(axis => solution[axis].FreeSlots)];
        foreach ((int index, int slot) in ShapeSearch.FreeShapes(solution.Terms))
        {
            StationTerm term = solution.Terms[index].Term;
            if (limits.Blocks(term, slot, 1) || limits.Blocks(term, slot, -1))
            {
                warnings.Add($"{term.SlotName(slot)} of the {term} stopped at the limit of the search, and has no standard error");
            }
            else
            {
                _estimated.Add((index, slot));
            }
        }

        DenseFactor? normal;
        while ((normal = DenseFactor.TryCreateNormal(_estimated.Count, Normal, out int failed)) is null)
        {
            (int index, int slot) = _estimated[failed];
            StationTerm term = solution.Terms[index].Term;
            warnings.Add($"the data do not determine {term.SlotName(slot)} of the {term}, so it has no standard error");
            _estimated.RemoveAt(failed);
        }

        double[][] lower = normal.Inverse();
        _covariance = [.. lower.Select((row, index) => (double[])[.. row, .. lower.Skip(index + 1).Select(later => later[index])])];

        double Normal(int row, int column) => Axes.Sum(axis =>
            Factor(row, axis) * Factor(column, axis) is var factor and not 0
                ? factor * Column(row).Times(Column(column))[axis] / variances[axis]
                : 0);
    }

    public int EstimatedCount => _estimated.Count;

    private int[] Axes => _solution.Design.Data.Axes;

    /// <summary>Restates an axis's offset as the one that makes the mean residual zero, given the variance of that mean.</summary>
    /// <remarks>
    /// Power-law noise has almost no bound on its mean, so the plain offset has a huge variance. That says nothing about where
    /// the station is, because the same mean is in every position.
    /// </remarks>
    public void TieOffsetToMean(int term, int axis, double variance)
    {
        FitData data = _solution.Design.Data;
        int offset = _estimated.IndexOf((term, axis));
        double[] shares = [.. Enumerable.Range(0, data.Days.Length).Select(day => data.Has(axis, day) ? 1.0 / data.Counts[axis] : 0)];
        double[] gradient =
            [.. _estimated.Select((_, index) => index == offset ? 0 : -Factor(index, axis) * Kernels.Dot(Column(index).Values, shares))];
        double[] row = Array.ConvertAll(_covariance, other => Kernels.Dot(gradient, other));
        row[offset] = Kernels.Dot(gradient, row) + variance;
        for (int index = 0; index < row.Length; index++)
        {
            _covariance[offset][index] = _covariance[index][offset] = row[index];
        }
    }

    /// <summary>The matrix over every parameter of the model, with zeros for those that were not estimated.</summary>
    public CovarianceMatrix ToMatrix()
    {
        int[] places = Array.ConvertAll(StationModel.Slots(_solution.GivenTerms), _estimated.IndexOf);
        return StationModel.Spread(places, (row, column) => _covariance[row][column]);
    }

    private DesignColumn Column(int index) => _solution.Terms[_estimated[index].Term][_estimated[index].Slot];

    /// <summary>What multiplies a parameter's column in the Jacobian of one axis.</summary>
    private double Factor(int index, int axis)
    {
        (int term, int slot) = _estimated[index];
        return slot >= _solution.Terms[term].Term.AmplitudeCount ? _solution[axis].AmplitudeOf(term) : slot % 3 == axis ? 1 : 0;
    }
}
