using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The warnings that the fits share.</summary>
internal static class Doubts
{
    /// <summary>An estimate under this many of its standard errors could be nothing.</summary>
    private const double LeastSignificance = 2;

    private const double PoorUnitWeight = 5, WildResidual = 10, FastestPlateMetresPerYear = 0.24;

    public static IEnumerable<string> Absent(IEnumerable<string> excluded, IEnumerable<string> codes) =>
        excluded.Except(codes, Mark.CodeComparer).ToArray() is [_, ..] absent
            ? [$"There is no site {MarkCodes.List(absent)} to leave out."]
            : [];

    public static IEnumerable<string> Of(SlipEstimate slip) => slip.MomentNewtonMetres < LeastSignificance * slip.MomentSigmaNewtonMetres
        ? [$"The slip on '{slip.Model.Name}' cannot be told from none. Check the sense of the rakes, and that sites are near it."]
        : [];

    public static IEnumerable<string> OfDeficit(SlipEstimate deficit) => deficit.Model.GreatestSlipMetres > FastestPlateMetresPerYear
        ? [Invariant($"The deficit on '{deficit.Model.Name}' reaches {deficit.Model.GreatestSlipMetres * 1000:F0} mm/yr, ")
            + "faster than any plate. It is making up for something else: smooth it more, or add blocks."]
        : Of(deficit);

    public static IEnumerable<string> Of(EventEstimate found) => found switch
    {
        { Slip: { } slip } => Of(slip),
        { Event.Source: MogiSource chamber, VolumeSigmaCubicMetres: var sigma }
            when Math.Abs(chamber.VolumeChangeCubicMetres) < LeastSignificance * sigma =>
            [$"The change of volume of '{found.Event.Name}' cannot be told from none. Check its date, and that stations are near it."],
        _ => [],
    };

    public static IEnumerable<string> OfScatter(double unitWeight) => unitWeight > PoorUnitWeight
        ? [Invariant($"The residuals are {unitWeight:F1} times their standard errors. Check the geometry, the rakes and the units.")]
        : [];

    public static IEnumerable<string> Of(SourceResidual[] residuals, double unitWeight)
    {
        double[] misses = Array.ConvertAll(residuals, site => site.Residual.HorizontalMillimetres);
        double typical = Math.Max(misses.Order().ElementAt(misses.Length / 2), 1);
        string[] wild = [.. residuals.Where((_, i) => misses[i] > WildResidual * typical).Select(site => site.Code)];
        return OfScatter(unitWeight).Concat(
            wild.Length == 0
                ? []
                : [Invariant($"The model misses {MarkCodes.List(wild)} by over {WildResidual} times what it misses most sites by.")]);
    }
}
