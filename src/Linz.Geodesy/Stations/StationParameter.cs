namespace Linz.Geodesy.Stations;

/// <summary>One number of a station's model.</summary>
/// <param name="TermIndex">Its term's place in <see cref="StationModel.Terms"/>.</param>
/// <param name="Name">Its name in the JSON model file, which gives its unit: <c>de_mm</c>, <c>ve_mm_yr</c>, <c>duration_days</c>.</param>
/// <param name="Value">Its value. A date is in days since 2000.</param>
/// <param name="Mode">What a fit does with it.</param>
public sealed record StationParameter(int TermIndex, string Name, double Value, FitMode Mode)
{
    /// <summary>The value as an epoch, if it is a date.</summary>
    public Epoch? Date { get; init; }

    /// <summary>Its standard error, if it was estimated.</summary>
    public double? StandardError { get; init; }

    internal int Slot { get; init; }
}
