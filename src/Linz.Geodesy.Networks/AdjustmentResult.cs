using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>The outcome of a <see cref="NetworkAdjustment"/>.</summary>
public sealed class AdjustmentResult : NetworkResult
{
    // Observations that agree to a thousandth of their stated errors are synthetic or repeated, and their residuals are round-off.
    private const double LeastUnitError = 1e-3;
    private const int OutliersListed = 20;

    internal AdjustmentResult(
        StationEstimates estimates,
        IReadOnlyList<ObservationResidual> residuals,
        double sumOfSquares,
        int freedom,
        AdjustmentOptions options)
        : base(estimates, residuals, sumOfSquares, freedom, options)
    {
        double chance =
            Quantiles.ChanceForEach(options.OutlierConfidence, 3 * residuals.Count(residual => residual.StandardError != default));
        OutlierLimit = freedom > 1
            ? Quantiles.Tau(chance, freedom) * Math.Max(StandardErrorOfUnitWeight, LeastUnitError)
            : double.PositiveInfinity;
        Outliers =
            [.. residuals.Where(residual => residual.LargestStandardised > OutlierLimit).OrderByDescending(r => r.LargestStandardised)];
    }

    /// <summary>The stations that were held.</summary>
    public IReadOnlyList<string> FixedCodes { get; internal init; } = [];

    /// <summary>The confidence limit for the largest standardised residual, allowing for the standard error of unit weight.</summary>
    public double OutlierLimit { get; }

    /// <summary>The observations still in use that exceed <see cref="OutlierLimit"/>, worst first.</summary>
    public IReadOnlyList<ObservationResidual> Outliers { get; }

    /// <summary>The observations that were rejected, in order, each with its residual at the time.</summary>
    public IReadOnlyList<ObservationResidual> Rejected { get; internal init; } = [];

    /// <summary>The stations, the statistics and any outliers, as text.</summary>
    public override string ToString() => Describe()
        + (FixedCodes.Count > 0 ? $"Fixed: {string.Join(", ", FixedCodes)}\n" : "")
        + (FixedCodes is [var only] && StandsStill(only) ? $"Velocities are relative to {only}.\n" : "")
        + List(Invariant($"Rejected: {Rejected.Count}"), Rejected)
        + List(Invariant($"Outliers still in use, with standardised residuals above {OutlierLimit:F2}: {Outliers.Count}"), Outliers);

    private bool StandsStill(string code) => Solution.Marks.Any(mark => mark.Code == code && mark.Velocity == default(GeocentricVelocity));

    private static string List(string title, IReadOnlyList<ObservationResidual> residuals)
    {
        var table = new TextTable("source", "observation", "e mm", "n", "u", "standardised");
        foreach (ObservationResidual r in residuals.Take(OutliersListed))
        {
            string name = r.From is null ? r.Code : $"{r.From} to {r.Code}";
            table.Add([r.Source, name, .. Cells(r.Residual.Vector * 1000, 1), TextTable.Number(r.LargestStandardised, 2)]);
        }

        return residuals.Count == 0 ? "" : $"\n{title}\n{table}" + (residuals.Count > OutliersListed ? "...\n" : "");
    }
}
