using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>The outcome of the <see cref="VelocityFilter"/>. Its residuals are those of the second pass.</summary>
public sealed class VelocityFilterResult : NetworkResult
{
    internal VelocityFilterResult(
        StationEstimates estimates,
        IReadOnlyList<ObservationResidual> residuals,
        IReadOnlyList<FilterDay> days,
        VelocityFilterOptions options)
        : base(estimates, residuals, days.Sum(day => day.ChiSquaredIncrement), days.Sum(day => day.DegreesOfFreedom), options)
    {
        // GNSS covariances are often far too small. The median day shows by how much, and a few bad days do not move it.
        double[] ratios =
            [.. days.Where(day => day.DegreesOfFreedom > 0).Select(day => day.ChiSquaredIncrement / day.DegreesOfFreedom).Order()];
        double typical = Math.Max(ratios.ElementAtOrDefault((ratios.Length - 1) / 2), 1);
        double chance = Quantiles.ChanceForEach(options.FlagConfidence, ratios.Length);
        Days = [.. days.Select(day => day with
        {
            IsFlagged = day.DegreesOfFreedom > 0 && day.ChiSquaredIncrement > typical * Quantiles.ChiSquared(chance, day.DegreesOfFreedom),
        })];
    }

    /// <summary>The days, in order of time.</summary>
    public IReadOnlyList<FilterDay> Days { get; }

    /// <summary>The stations that defined the frame.</summary>
    public IReadOnlyList<string> ReferenceCodes { get; internal init; } = [];

    /// <summary>The stations that were too far from their reference coordinates to help define the frame.</summary>
    public IReadOnlyList<string> RejectedReferenceCodes { get; internal init; } = [];

    /// <summary>The stations, the statistics and any flagged days, as text.</summary>
    public override string ToString()
    {
        var flagged = new TextTable("day", "epoch", "chi-squared", "degrees of freedom");
        foreach (FilterDay day in Days.Where(day => day.IsFlagged))
        {
            flagged.Add(day.Name, $"{day.Epoch}", TextTable.Number(day.ChiSquaredIncrement, 1), Invariant($"{day.DegreesOfFreedom}"));
        }

        int count = Days.Count(day => day.IsFlagged);
        LocalDisplacement rms = ReferenceStations.Rms([.. Days.Select(day => day.ReferenceRms)]);
        return Describe()
            + Invariant($"Reference stations: {ReferenceCodes.Count}, with daily RMS residuals of {rms}\n")
            + (RejectedReferenceCodes.Count > 0 ? $"Too far from the reference: {string.Join(", ", RejectedReferenceCodes)}\n" : "")
            + Invariant($"Days: {Days.Count}, of which flagged: {count}\n")
            + (count > 0 ? $"\n{flagged}" : "");
    }
}
