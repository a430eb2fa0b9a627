using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>An event as a joint fit found it. An error is null if its quantity was held or does not apply.</summary>
public sealed class EventEstimate
{
    internal EventEstimate(SourceEvent found) => Event = found;

    /// <summary>The source and its history.</summary>
    public SourceEvent Event { get; }

    /// <summary>The slip with its magnitude, errors and resolution, or null for a volcanic source.</summary>
    public SlipEstimate? Slip { get; internal init; }

    /// <summary>The standard error of the date.</summary>
    public double? DateSigmaDays { get; internal init; }

    /// <summary>The standard error of the duration, half-life or time constant.</summary>
    public double? TimeScaleSigmaDays { get; internal init; }

    /// <summary>The standard error of a volcanic source's change of volume.</summary>
    public double? VolumeSigmaCubicMetres { get; internal init; }

    /// <summary>The standard error of a volcanic source's position to the east.</summary>
    public double? EastSigmaKilometres { get; internal init; }

    /// <summary>The standard error of a volcanic source's position to the north.</summary>
    public double? NorthSigmaKilometres { get; internal init; }

    /// <summary>The standard error of a volcanic source's depth.</summary>
    public double? DepthSigmaKilometres { get; internal init; }

    /// <summary>For the stations that saw the event, the movement that each one's own series gives it, beside the model's.</summary>
    public IReadOnlyList<SourceResidual> Residuals { get; internal init; } = [];

    /// <summary>The history and the size, with their errors.</summary>
    public override string ToString()
    {
        SourceHistory history = Event.History;
        string when = history.Word.Replace('_', ' ')
            + (history.Date is { } date ? Invariant($" at {date.ToDateTime():yyyy-MM-dd HH:mm}{Error(DateSigmaDays, " days")}") : "")
            + (history.TimeScaleDays is { } days
                ? Invariant($", {history.TimeScaleWords} {days:F1}{Error(TimeScaleSigmaDays, "")} days")
                : "");
        string size = Event.Source is MogiSource mogi
            ? Invariant($"{mogi.VolumeChangeCubicMetres / 1e6:F2}{Error(VolumeSigmaCubicMetres / 1e6, "")} million m³ ")
                + Invariant($"at {mogi.Centre.LatitudeDegrees:F4}°{Error(NorthSigmaKilometres, " km")}, ")
                + Invariant($"{mogi.Centre.LongitudeDegrees:F4}°{Error(EastSigmaKilometres, " km")}, ")
                + Invariant($"{mogi.DepthKilometres:F2}{Error(DepthSigmaKilometres, "")} km deep")
            : $"{Slip}";
        return $"{Event.Name}: {when}\n  {size}";

        static string Error(double? error, string unit) =>
            error is null ? "" : $" ± {TextTable.Number(error.Value, error < 0.1 ? 3 : 2)}{unit}";
    }
}
