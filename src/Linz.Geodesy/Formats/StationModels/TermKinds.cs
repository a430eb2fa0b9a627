using Linz.Geodesy.Formats.Solutions;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Formats.StationModels;

/// <summary>The terms that files can name, and the checks on the values that files give them.</summary>
internal static class TermKinds
{
    /// <summary>One of each kind, with the values that LINZ's XML assumes for a missing parameter.</summary>
    public static StationTerm[] All { get; } =
    [
        new OffsetTerm(), new VelocityTerm(), SeasonalTerm.Annual, SeasonalTerm.SemiAnnual, new VelocityChangeTerm(Epoch.Year2000),
        .. Enum.GetValues<StepCause>().Select(cause => new StepTerm(Epoch.Year2000, cause)),
        new ExponentialDecayTerm(Epoch.Year2000, 10), new LogarithmicDecayTerm(Epoch.Year2000, 10),
        new SlowSlipTerm(Epoch.Year2000, 10), new RampTerm(Epoch.Year2000, Epoch.Year2000.AddDays(10)),
    ];

    public static StationTerm? Find(string kind) => Array.Find(All, term => term.Kind.Equals(kind, StringComparison.OrdinalIgnoreCase));

    /// <summary>What a slot needs, if a value is not that. The bounds keep every sum and square finite.</summary>
    public static string? Refusal(StationTerm term, int slot, double value) =>
        term.IsDate(slot) ? (Math.Abs(value) < 73_000 ? null : "a date from 1801 to 2199")
        : slot >= term.AmplitudeCount ? (value is >= 1e-6 and <= 1e9 ? null : "a number of days above zero")
        : Math.Abs(value) <= 1e15 ? null : "a size in millimetres";

    /// <summary>Makes a model, or blames the file for what is wrong with it.</summary>
    public static StationModel Model(string fileName, string code, IReadOnlyList<StationTerm> terms, GeocentricPosition? origin)
    {
        string? problem = string.IsNullOrWhiteSpace(code) ? "the station's code is missing" : StationModel.Problem(terms);
        problem ??= origin is { } position ? Fields.Problem(code, position.Vector) : null;
        return problem is null ? new StationModel(code, terms) { Origin = origin } : throw new GeodesyFormatException(fileName, 0, problem);
    }
}
