using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>The warnings that the fits share.</summary>
internal static class Doubts
{
    /// <summary>An estimate under this many of its standard errors could be nothing.</summary>
    private const double LeastSignificance = 2;

    private const double PoorUnitWeight = 5, WildResidual = 10, FastestPlateMetresPerYear = 0.24;
    private const double LeastErrorMillimetres = 0.05, GreatestErrorMillimetres = 500;

    public static IEnumerable<string> Of(SlipEstimate slip) => slip.MomentNewtonMetres < LeastSignificance * slip.MomentSigmaNewtonMetres
        ? [$"The slip on '{slip.Model.Name}' cannot be told from none. Check the sense of the rakes, and that sites are near it."]
        : [];

    public static IEnumerable<string> OfDeficit(SlipEstimate deficit) => deficit.Model.GreatestSlipMetres > FastestPlateMetresPerYear
        ? [Invariant($"The deficit on '{deficit.Model.Name}' reaches {deficit.Model.GreatestSlipMetres * 1000:F0} mm/yr, ")
            + "faster than any plate. It is making up for something else: smooth it more, or add blocks."]
        : Of(deficit);

    public static IEnumerable<string> Of(EventEstimate found) => found switch
    {
        { Slip: { } slip } when Of(slip).ToArray() is [_, ..] doubts => doubts,
        { Event.Source: MogiSource chamber, VolumeSigmaCubicMetres: var sigma }
            when Math.Abs(chamber.VolumeChangeCubicMetres) < LeastSignificance * sigma =>
            [$"The change of volume of '{found.Event.Name}' cannot be told from none. Check its date, and that stations are near it."],

        // These are solved as logarithms, so an error as large as the value is one of a factor of e, and the ± is not to be believed.
        _ when found.TimeScaleSigmaDays > found.Event.History.TimeScaleDays =>
            [$"The data do not fix the {found.Event.History.TimeScaleWords} of '{found.Event.Name}'. Hold it, or add data."],
        { Event.Source: MogiSource chamber } when found.DepthSigmaKilometres > chamber.DepthKilometres =>
            [$"The data do not fix the depth of '{found.Event.Name}'. Hold its position, or add stations near it."],
        _ => [],
    };

    /// <summary>A table in the wrong unit fits as well as a right one, with a magnitude that is out by 2. Its errors betray it.</summary>
    public static IEnumerable<string> OfUnit(SiteDisplacement[] sites) =>
        sites.Select(site => site.StandardErrors!.Value.EastMillimetres).Order().ElementAt(sites.Length / 2) is var median
            and (< LeastErrorMillimetres or > GreatestErrorMillimetres)
            ? [Invariant($"The median standard error is {median:0.####} mm, which no survey has. Check the unit of the displacements.")]
            : [];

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
