namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The covariance of a solution's amplitudes, dates and time scales together.</summary>
/// <remarks>
/// It is (Σ JᵀC⁻¹J / σ²)⁻¹ over the axes, where J holds the model's derivatives by the parameters, and σ²C is the axis's noise. An
/// amplitude acts on one axis. A date or time scale acts on all three, in proportion to its event's size on each, and so ties them
/// together. It is a linearisation, and understates the error of a time scale that is known to no better than a factor of two.
/// </remarks>
internal sealed class ParameterCovariance
{
    private readonly LinearSolution _solution;
    private readonly List<(int Term, int Slot)> _estimated;
    private readonly double[] _variances;
    private readonly double[][] _covariance;

    /// <param name="solution">The solution.</param>
    /// <param name="variances">The variance of unit weight on each axis.</param>
    /// <param name="warnings">Takes the names of the parameters that were not estimated.</param>
    /// <param name="foundCount">
    /// How many terms at the end the fit chose itself. Nobody asked for their shapes, so they are not named.
    /// </param>
    public ParameterCovariance(LinearSolution solution, double[] variances, List<string> warnings, int foundCount)
    {
        var limits = ShapeLimits.Wide(solution.Design.Data);
        (_solution, _variances) = (solution, variances);
        _estimated = [.. Axes.SelectMany(axis => solution[axis].FreeSlots)];
        foreach ((int index, int slot) in ShapeSearch.FreeShapes(solution.Terms))
        {
            StationTerm term = solution.Terms[index].Term;
            if (limits.Blocks(term, slot, 1) || limits.Blocks(term, slot, -1))
            {
                Warn(index, $"{term.SlotName(slot)} of the {term} stopped at the limit of the search, and has no standard error");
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
            Warn(index, $"the data do not determine {term.SlotName(slot)} of the {term}, so it has no standard error");
            _estimated.RemoveAt(failed);
        }

        double[][] lower = normal.Inverse();
        _covariance = [.. lower.Select((row, index) => (double[])[.. row, .. lower.Skip(index + 1).Select(later => later[index])])];

        void Warn(int term, string warning) => warnings.AddRange(term < solution.Terms.Length - foundCount ? [warning] : []);
    }

    public int EstimatedCount => _estimated.Count;

    private int[] Axes => _solution.Design.Data.Axes;

    /// <summary>The variance of a parameter, or zero if it was not estimated.</summary>
    public double Variance(int term, int slot) => _estimated.IndexOf((term, slot)) is >= 0 and var index ? _covariance[index][index] : 0;

    /// <summary>The variance of the sum of one slot of several terms.</summary>
    public double VarianceOfSum(int[] terms, int slot)
    {
        int[] places = [.. terms.Select(term => _estimated.IndexOf((term, slot))).Where(index => index >= 0)];
        return places.Sum(row => places.Sum(column => _covariance[row][column]));
    }

    /// <summary>Raises a velocity's variance, and lets the offset and the decays follow it as they would to stay on the data.</summary>
    /// <remarks>
    /// With Q the inverse of their own normal matrix, they follow by g = Qᵥ / Qᵥᵥ, so the covariance gains ggᵀ times the rise.
    /// </remarks>
    public void Widen(int velocity, int axis, double variance)
    {
        int[] places =
        [
            .. from at in _estimated.Index()
               let term = _solution.Terms[at.Item.Term].Term
               where term is OffsetTerm or VelocityTerm || term.IsDecay
               select at.Index,
        ];
        int own = Array.IndexOf(places, _estimated.IndexOf((velocity, axis)));
        double rise = variance - Variance(velocity, axis);
        if (own >= 0 && rise > 0 && DenseFactor.TryCreateNormal(places.Length, (i, j) => Normal(places[i], places[j]), out _) is { } normal)
        {
            double[] follow = normal.Solve([.. places.Select((_, index) => index == own ? 1.0 : 0)]);
            Kernels.Scale(follow, 1 / follow[own]);
            foreach ((int i, int j) in places.SelectMany((_, i) => places.Select((_, j) => (i, j))))
            {
                _covariance[places[i]][places[j]] += follow[i] * follow[j] * rise;
            }
        }
    }

    /// <summary>Restates an axis's offset as the one that makes the mean residual zero, given the variance of that mean.</summary>
    /// <remarks>
    /// Power-law noise has almost no bound on its mean, so the plain offset has a huge variance. That says nothing about where
    /// the station is, because the same mean is in every position.
    /// </remarks>
    public void TieOffsetToMean(int term, int axis, double variance)
    {
        FitData data = _solution.Design.Data;
        int offset = _estimated.IndexOf((term, axis));
        double[] shares =
            [.. Enumerable.Range(0, data.Days.Length).Select(day => data.Has(axis, day) && !data.Spells.Holds(data.Days[day]) ? 1 : 0)];
        Kernels.Scale(shares, 1 / shares.Sum());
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

    private double Normal(int row, int column) => Axes.Sum(axis => Factor(row, axis) * Factor(column, axis) is var factor and not 0
        ? factor * Column(row).Times(Column(column))[axis] / _variances[axis]
        : 0);

    private DesignColumn Column(int index) => _solution.Terms[_estimated[index].Term][_estimated[index].Slot];

    /// <summary>What multiplies a parameter's column in the Jacobian of one axis.</summary>
    private double Factor(int index, int axis)
    {
        (int term, int slot) = _estimated[index];
        return slot >= _solution.Terms[term].Term.AmplitudeCount ? _solution[axis].AmplitudeOf(term) : slot % 3 == axis ? 1 : 0;
    }
}
