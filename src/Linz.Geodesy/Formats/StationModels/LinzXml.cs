using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>Where the names and units of LINZ's XML differ from ours.</summary>
internal static class LinzXml
{
    /// <summary>Our own attribute of the root, which LINZ's reader passes over. Without it a model is taken to be ITRF2008.</summary>
    public const string FrameAttribute = "reference_frame", UnknownFrame = "unknown";

    /// <summary>Whether the format has a kind of term.</summary>
    public static bool Holds(StationTerm term) => term
        is OffsetTerm or VelocityTerm or SeasonalTerm or VelocityChangeTerm or StepTerm or ExponentialDecayTerm or SlowSlipTerm or RampTerm;

    public static string Code(StationTerm term, int slot) => (term, slot) switch
    {
        (SlowSlipTerm, EventTerm.DateSlot) => "mid_date",
        (RampTerm, EventTerm.DateSlot) => "start_date",
        _ => term.SlotName(slot).Replace("_mm_yr", "_mmpy", StringComparison.Ordinal),
    };

    /// <summary>A parameter's value over its value in the covariance, which is in metres and days and has the time constants.</summary>
    public static double CovarianceScale(StationTerm term, int slot) => term switch
    {
        _ when slot < term.AmplitudeCount => term.IsRate ? 1000 * StationTerm.DaysPerYear : 1000,
        _ when term.IsDate(slot) => 1,
        SlowSlipTerm => SlowSlipTerm.DurationInTimeConstants,
        _ => ExponentialDecayTerm.LogOfTwo,
    };
}
