namespace Linz.Geodesy.Stations;

/// <summary>How to test the prediction methods on recorded data.</summary>
public sealed record PostdictionOptions
{
    /// <summary>How many days after the last day of data each prediction is for.</summary>
    public IReadOnlyList<int> LeadDays
    {
        get;
        init => field = value.Count > 0 && value.All(days => days is >= 1 and <= 3650)
            ? [.. value.Distinct().Order()]
            : throw new ArgumentException("Each lead must be from 1 to 3650 days.", nameof(LeadDays));
    } = [1, 7, 30];

    /// <summary>The first cut-off. By default it is five years before the end of the data, or their middle if that is later.</summary>
    public Epoch? From { get; init; }

    /// <summary>The days between cut-offs.</summary>
    public int EveryDays { get; init => field = (int)Guard.Positive(value, nameof(EveryDays)); } = 5;

    /// <summary>How many years of data before a cut-off are fitted.</summary>
    public double HistoryYears { get; init => field = Guard.InRange(value, 0.25, 400, nameof(HistoryYears)); } = 10;

    /// <summary>How each model is fitted. Terms that are chosen from the data are chosen again each year.</summary>
    public StationFitOptions Fit { get; init; } = new();
}
