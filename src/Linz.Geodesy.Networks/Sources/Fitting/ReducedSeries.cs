using Linz.Geodesy.Networks.Algebra;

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

    /// <summary>The normal equations of unknowns that each have a history and a column.</summary>
    public (double[][] Matrix, double[] Right) Normal(IReadOnlyList<(int History, double[] Column)> unknowns, Work work) => (
        work.Map(unknowns.Count, i =>
        {
            (double[] row, double[] own, double[] weighted) =
                (new double[i + 1], unknowns[i].Column, new double[unknowns[i].Column.Length]);
            for (int j = 0; j <= i; j++)
            {
                if (j == 0 || unknowns[j].History != unknowns[j - 1].History)
                {
                    double[] weights = Product(unknowns[i].History, unknowns[j].History);
                    for (int k = 0; k < own.Length; k++)
                    {
                        weighted[k] = own[k] * weights[k];
                    }
                }

                row[j] = Kernels.Dot(weighted, unknowns[j].Column);
            }

            return row;
        }),
        [.. unknowns.Select(unknown => Kernels.Dot(unknown.Column, _products[^1][unknown.History]))]);

    /// <summary>χ² for the amplitudes of the first histories, with the rest zero.</summary>
    public double ChiSquared(double[][] amplitudes) => Enumerable.Range(0, amplitudes[0].Length).Sum(axis => _products[^1][^1][axis]
        - amplitudes.Select((own, k) => own[axis] * (_products[^1][k][axis] + Pull(k, axis, amplitudes))).Sum());

    /// <summary>The amplitude of one history that each station's axis would choose with the others held, or NaN if it has no say.</summary>
    public double[] Seen(int history, double[][] amplitudes) =>
    [
        .. Weights(history).Select(
            (weight, axis) => weight > 0 ? amplitudes[history][axis] + (Pull(history, axis, amplitudes) / weight) : double.NaN),
    ];

    private double[] Product(int one, int other) => _products[Math.Max(one, other)][Math.Min(one, other)];

    // An element of b − W a.
    private double Pull(int history, int axis, double[][] amplitudes) =>
        _products[^1][history][axis] - amplitudes.Select((other, k) => Product(history, k)[axis] * other[axis]).Sum();
}
