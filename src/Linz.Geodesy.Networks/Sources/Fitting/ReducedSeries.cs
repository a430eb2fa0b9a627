namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>All that the days say about the amplitudes of some histories, once the stations' own terms are eliminated.</summary>
/// <remarks>
/// For one axis of one station, χ² = c − 2 bᵀa + aᵀW a in the amplitudes a. Each element of W, b and c is kept as a column over the
/// stations' axes, so that an element of the normal matrix is one dot product: for unknowns with histories h and k and columns g and
/// g′, it is Σ g Wₕₖ g′ over the stations' axes. χ² from these sums loses about 10⁻¹⁶ of c to cancellation, which is why each series is
/// counted from its first value.
/// </remarks>
internal sealed class ReducedSeries
{
    // The columns together are too large for the cache, so each that is fetched serves this many rows.
    private const int RowsInBand = 16;

    // The lower triangle of W, with b and c as its last row.
    private readonly double[][][] _products;

    public ReducedSeries(StationData[] stations, Func<double, double>?[] histories, Work work)
    {
        (double[][] Products, int Spare)[] axes =
            [.. work.Map(stations.Length, i => stations[i].Reduce(histories)).SelectMany(each => each)];
        _products =
        [
            .. Enumerable.Range(0, histories.Length + 1).Select(
                i => Enumerable.Range(0, i + 1).Select(j => Array.ConvertAll(axes, axis => axis.Products[i][j])).ToArray()),
        ];
        Spare = axes.Sum(axis => (long)axis.Spare);
    }

    /// <summary>The number of values, less the stations' own terms.</summary>
    public long Spare { get; }

    /// <summary>The diagonal of W for a history.</summary>
    public double[] Weights(int history) => _products[history][history];

    /// <summary>The lower triangle of the normal matrix, from one row on, for unknowns that each have a history and a column.</summary>
    public double[][] Normal(IReadOnlyList<(int History, double[] Column)> unknowns, int firstRow, Work work)
    {
        int[][] bands = [.. Enumerable.Range(firstRow, unknowns.Count - firstRow).Chunk(RowsInBand)];
        return [.. work.Map(bands.Length, band => Band(unknowns, bands[band])).SelectMany(rows => rows)];
    }

    /// <summary>The right-hand side of the same equations.</summary>
    public double[] Right(IEnumerable<(int History, double[] Column)> unknowns) =>
        [.. unknowns.Select(unknown => Kernels.Dot(unknown.Column, _products[^1][unknown.History]))];

    /// <summary>χ² for the amplitudes of the first histories, with the rest zero.</summary>
    public double ChiSquared(double[][] amplitudes) => Enumerable.Range(0, amplitudes[0].Length).Sum(axis => _products[^1][^1][axis]
        - amplitudes.Select((own, k) => own[axis] * (_products[^1][k][axis] + Pull(k, axis, amplitudes))).Sum());

    /// <summary>The amplitude of one history that each station's axis would choose with the others held, or NaN if it has no say.</summary>
    public double[] Seen(int history, double[][] amplitudes) =>
    [
        .. Weights(history).Select(
            (weight, axis) => weight > 0 ? amplitudes[history][axis] + (Pull(history, axis, amplitudes) / weight) : double.NaN),
    ];

    private double[][] Band(IReadOnlyList<(int History, double[] Column)> unknowns, int[] places)
    {
        double[][] rows = Array.ConvertAll(places, i => new double[i + 1]);
        double[][] weighted = Array.ConvertAll(places, i => new double[unknowns[i].Column.Length]);
        for (int j = 0; j <= places[^1]; j++)
        {
            (int history, double[] column) = unknowns[j];
            for (int row = Math.Max(j - places[0], 0); row < places.Length; row++)
            {
                if (j == 0 || history != unknowns[j - 1].History)
                {
                    (double[] own, double[] weights) = (unknowns[places[row]].Column, Product(unknowns[places[row]].History, history));
                    for (int k = 0; k < own.Length; k++)
                    {
                        weighted[row][k] = own[k] * weights[k];
                    }
                }

                rows[row][j] = Kernels.Dot(weighted[row], column);
            }
        }

        return rows;
    }

    private double[] Product(int one, int other) => _products[Math.Max(one, other)][Math.Min(one, other)];

    // An element of b − W a.
    private double Pull(int history, int axis, double[][] amplitudes) =>
        _products[^1][history][axis] - amplitudes.Select((other, k) => Product(history, k)[axis] * other[axis]).Sum();
}
