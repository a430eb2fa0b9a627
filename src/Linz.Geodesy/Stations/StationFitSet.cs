namespace Linz.Geodesy.Stations;

/// <summary>The fits of several stations.</summary>
public sealed record StationFitSet
{
    internal StationFitSet(StationFit[] fits, StationFailure[] failures) => (Fits, Failures) = ([.. fits], [.. failures]);

    /// <summary>The stations that were fitted, in the order given.</summary>
    public IReadOnlyList<StationFit> Fits { get; }

    /// <summary>The stations that were not.</summary>
    public IReadOnlyList<StationFailure> Failures { get; }

    /// <summary>The signal that was removed before fitting, if any was.</summary>
    public CommonMode? CommonMode { get; internal init; }

    /// <summary>A table with a row for each station.</summary>
    public override string ToString()
    {
        var table = new TextTable(
            "code", "days", "terms", "rejected", "rms e", "rms n", "rms u", "ve mm/yr", "vn mm/yr", "vu mm/yr",
            "present ve", "present vn", "present vu");
        foreach (StationFit fit in Fits)
        {
            table.Add(
            [
                fit.Model.Code, Invariant($"{fit.Residuals.Count}"), Invariant($"{fit.Model.Terms.Count}"),
                Invariant($"{fit.Rejected.Count}"),
                .. Cells(fit, axis => axis.RmsMillimetres),
                .. Cells(fit, axis => axis.HasVelocity ? axis.VelocityMillimetresPerYear : null),
                .. Cells(fit, axis => axis.HasVelocity ? axis.PresentVelocityMillimetresPerYear : null),
            ]);
        }

        return table + string.Concat(Failures.Select(failure => $"{failure}\n"));

        static IEnumerable<string> Cells(StationFit fit, Func<AxisFit, double?> value) =>
            Enum.GetValues<StationAxis>().Select(axis => fit.OnAxis(axis) is { } known && value(known) is { } number
                ? TextTable.Number(number, 2)
                : "");
    }
}
