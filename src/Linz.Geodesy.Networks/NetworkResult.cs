using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>What the adjustment and the velocity filter both give. No covariance is scaled by the standard error of unit weight.</summary>
public abstract class NetworkResult
{
    private readonly bool _subtractsDisplacements;

    private protected NetworkResult(
        StationEstimates estimates, IReadOnlyList<ObservationResidual> residuals, double sumOfSquares, int freedom, NetworkOptions options)
    {
        (Estimates, Residuals, SumOfSquares, DegreesOfFreedom) = (estimates, residuals, sumOfSquares, freedom);
        _subtractsDisplacements = options.SubtractsDisplacements;
        IEnumerable<string> solved = Solution.Marks.Select(mark => mark.Code);
        UnusedOffsetCodes = [.. options.Offsets.Select(offset => offset.Code).Except(solved, Mark.CodeComparer)];
    }

    /// <summary>
    /// Each station's position, velocity and their own covariances. For those between stations see <see cref="JointSolution"/>.
    /// </summary>
    public CoordinateSolution Solution => Estimates.Solution;

    /// <summary>The residual of every observation used.</summary>
    public IReadOnlyList<ObservationResidual> Residuals { get; }

    /// <summary>The weighted sum of squared residuals.</summary>
    public double SumOfSquares { get; }

    /// <summary>The number of independent values observed, minus the number estimated.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>How many times larger the residuals are than the covariances imply. It is 1 if there are no degrees of freedom.</summary>
    public double StandardErrorOfUnitWeight => DegreesOfFreedom > 0 ? Math.Sqrt(SumOfSquares / DegreesOfFreedom) : 1;

    /// <summary>The codes that have offsets but are not in the solution. A mistyped code shows here.</summary>
    public IReadOnlyList<string> UnusedOffsetCodes { get; }

    /// <summary>The spans to leave out that hold no observation. A mistyped date shows here.</summary>
    public IReadOnlyList<ExcludedSpan> UnusedSpans { get; internal init; } = [];

    internal StationEstimates Estimates { get; }

    /// <summary>The solution with its full covariance, whose time and memory grow as the square of the number of stations.</summary>
    public CoordinateSolution JointSolution(IProgress<WorkProgress>? progress = null, CancellationToken cancellationToken = default) => new(
        Solution.Name,
        Solution.Sites,
        Estimates.JointCovariance(Enumerable.Range(0, Solution.Sites.Count), Solution.HasVelocities, progress, cancellationToken));

    /// <summary>The statistics and the stations, as text.</summary>
    private protected string Describe()
    {
        string[] rates = Solution.HasVelocities ? ["ve mm/yr", "vn", "vu", "±ve", "±vn", "±vu"] : [];
        var table = new TextTable(["code", "X m", "Y m", "Z m", "±e mm", "±n", "±u", "epoch", .. rates]);
        foreach (SiteSolution site in Solution.Sites)
        {
            Mark mark = site.Mark;
            var axes = LocalAxes.At(mark.Position.ToGeodetic());
            string[] cells =
            [
                mark.Code + (site.ValidFrom is { } from ? $" from {from}" : site.ValidUntil is { } until ? $" until {until}" : ""),
                .. Cells(mark.Position.Vector, 4),
                .. Cells(axes.ToLocal(mark.PositionCovariance!).StandardErrors * 1000, 1),
                mark.Epoch is { } epoch ? TextTable.Number(epoch.DecimalYear, 3) : "",
            ];
            table.Add(mark.Velocity is not { } velocity ? cells :
            [
                .. cells,
                .. Cells(axes.ToLocal(velocity).Vector * 1000, 2),
                .. Cells(axes.ToLocal(mark.VelocityCovariance!).StandardErrors * 1000, 2),
            ]);
        }

        return Invariant($"{table}\nDegrees of freedom: {DegreesOfFreedom}\n")
            + Invariant($"Standard error of unit weight: {StandardErrorOfUnitWeight:F3}\n")
            + (_subtractsDisplacements ? "Known offsets were subtracted: add them back to get a station's position after them.\n" : "")
            + (UnusedOffsetCodes.Count > 0 ? $"Offsets that match no station: {string.Join(", ", UnusedOffsetCodes)}\n" : "");
    }

    private protected static IEnumerable<string> Cells(Vector3D vector, int decimals) =>
        Enumerable.Range(0, 3).Select(axis => TextTable.Number(vector[axis], decimals));
}
