using Linz.Geodesy.Deformation;
using Linz.Geodesy.Networks.Estimation;

namespace Linz.Geodesy.Networks;

/// <summary>The settings that the adjustment and the velocity filter share.</summary>
public abstract record NetworkOptions
{
    private protected NetworkOptions()
    {
    }

    /// <summary>Multiplies every observation's covariance. The report uses 25 for Bernese solutions from 180-second samples.</summary>
    public double CovarianceScale { get; init => field = Guard.Positive(value, nameof(CovarianceScale)); } = 1;

    /// <summary>The epoch at which to give the positions of stations with velocities.</summary>
    public Epoch? Epoch { get; init; }

    /// <summary>The stations to use, or null for all.</summary>
    public IReadOnlyList<string>? Codes { get; init; }

    /// <summary>Known steps to subtract from the observations. The results are then positions before the steps.</summary>
    public IReadOnlyList<StationOffset> Offsets { get; init; } = [];

    /// <summary>A model whose displacement at each station and epoch is subtracted, as the offsets are.</summary>
    public DeformationModel? CoseismicModel { get; init; }

    /// <summary>Times whose observations are left out.</summary>
    public IReadOnlyList<ExcludedSpan> ExcludedSpans { get; init; } = [];

    internal bool SubtractsDisplacements => Offsets.Count > 0 || CoseismicModel is not null;

    internal ExcludedSpan[] SpansUnusedBy(IReadOnlyList<ObservationSet> sets) =>
        [.. ExcludedSpans.Where(span => !sets.SelectMany(set => set.Observations).Any(span.Covers))];

    /// <summary>The observations to use, after checking that the settings can be applied to them.</summary>
    internal List<ObservationSet> Select(IReadOnlyList<ObservationSet> sets, bool needsEpochs, IEnumerable<string> otherCodesNamed)
    {
        var observed = new HashSet<string>(sets.SelectMany(set => set.Observations).SelectMany(seen => seen.Codes), Mark.CodeComparer);
        string? unknown = otherCodesNamed.Concat(Codes ?? []).Concat(ExcludedSpans.SelectMany(span => span.Codes ?? []))
            .FirstOrDefault(code => !observed.Contains(code));
        if (unknown is not null)
        {
            throw new EstimationException($"The settings name station {unknown}, which is in no observation.");
        }

        if (ExcludedSpans.FirstOrDefault(span => !(Guard.Defined(span.From) < span.Until)) is { } backwards)
        {
            throw new EstimationException($"The span to leave out from {backwards.From} ends at {backwards.Until}, which is not later.");
        }

        foreach (ObservationSet set in needsEpochs || SubtractsDisplacements || ExcludedSpans.Count > 0 ? sets : [])
        {
            if (Array.Find(set.Observations, seen => seen.Epoch?.IsDefined != true) is { } undated)
            {
                throw new EstimationException($"{set.Name}: {undated.Label} has no epoch, and this solution needs one.");
            }
        }

        HashSet<string> wanted = Codes?.ToHashSet(Mark.CodeComparer) ?? observed;
        List<ObservationSet> selected = [.. sets.Select(set => set.Where(IsWanted)).OfType<ObservationSet>()];
        return selected.Count > 0 ? selected : throw new EstimationException("There are no observations to use.");

        bool IsWanted(Observation seen) => seen.Codes.All(wanted.Contains) && !ExcludedSpans.Any(span => span.Covers(seen));
    }
}
