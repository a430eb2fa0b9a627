using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Fields;

/// <summary>Checks the sites given to a fit, and weighs repeated ones together.</summary>
internal static class FieldSites
{
    /// <summary>Two sites fix a rotation and a third a strain rate; cross-validation needs some to spare.</summary>
    private const int Fewest = 5;

    // The fastest plate motion measured is about 240 mm/yr, in Tonga. In metres it would be below the slowest bound.
    private const double FastestMillimetresPerYear = 300, SlowestMillimetresPerYear = FastestMillimetresPerYear / 1000;
    private const double LeastErrorMillimetresPerYear = 0.005, GreatestErrorMillimetresPerYear = 100;

    // Tables round positions differently, so one code may be some way from itself. Further apart it is two sites' code.
    private const double SamePlaceKilometres = 0.01, SameCodeKilometres = 1;

    /// <summary>The sites that are not excluded, each with usable errors.</summary>
    public static SiteVelocity[] Check(IReadOnlyList<SiteVelocity> given, VelocityFieldOptions options)
    {
        VelocityUncertainty? fallback = options.DefaultErrorMillimetresPerYear is { } error ? new VelocityUncertainty(error, error) : null;
        SiteVelocity[] sites =
        [
            .. given.Where(site => !options.Exclude.Contains(site.Code, Mark.CodeComparer))
                .Select(site => site with { Uncertainty = site.Uncertainty ?? fallback }),
        ];
        RequireEnough(sites.Length, "");
        Refuse(site => !site.Position.IsDefined || !site.Velocity.Vector.IsFinite, "The position or velocity is undefined", "");
        Refuse(
            site => site.Uncertainty is null,
            "There are no standard errors",
            $"Give se_mm_yr and sn_mm_yr, or a default ({OptionName.DefaultError}).");
        Refuse(site => !Errors(site).All(e => e > 0 && double.IsFinite(e)), "A standard error is zero or negative", "");
        Refuse(site => !(Math.Abs(site.Uncertainty!.Value.Correlation) < 1), "The correlation is not between -1 and 1", "");
        Refuse(
            site => site.Velocity.HorizontalMillimetresPerYear > FastestMillimetresPerYear,
            Invariant($"The speed is above {FastestMillimetresPerYear} mm/yr, faster than any plate,"),
            "Check the unit: ve and vn are in m/yr, and ve_mm_yr and vn_mm_yr in mm/yr.");
        if (sites.Max(site => site.Velocity.HorizontalMillimetresPerYear) is > 0 and < SlowestMillimetresPerYear and var fastest)
        {
            throw new EstimationException(
                Invariant($"The fastest site moves at {fastest:G2} mm/yr. Check the unit: the velocities look like m/yr given as mm/yr."));
        }

        // Single sites may be very good or very bad, but not the typical one.
        double median = sites.SelectMany(Errors).Order().ElementAt(sites.Length);
        Refuse(
            site => median <= GreatestErrorMillimetresPerYear && Errors(site).Min() < median / 1000,
            "A standard error is under a thousandth of the median, which is zero to the arithmetic,",
            "Give a realistic error.");
        return median is >= LeastErrorMillimetresPerYear and <= GreatestErrorMillimetresPerYear
            ? sites
            : throw new EstimationException(Invariant($"The median standard error is {median:G4} mm/yr. ")
                + "Check the unit: se and sn are in m/yr, and se_mm_yr and sn_mm_yr in mm/yr.");

        void Refuse(Func<SiteVelocity, bool> isBad, string problem, string advice)
        {
            if (sites.Where(isBad).Select(site => site.Code).ToArray() is [_, ..] codes)
            {
                throw new EstimationException($"{problem} at {MarkCodes.List(codes)}. {advice}".TrimEnd());
            }
        }
    }

    public static void RequireEnough(int count, string kind)
    {
        if (count < Fewest)
        {
            throw new EstimationException(Invariant($"Too few sites: found {count}{kind}, and a velocity field needs at least {Fewest}."));
        }
    }

    /// <summary>Groups the rows that are one site, in the order of their first rows.</summary>
    public static SiteVelocity[][] GroupRepeats(SiteVelocity[] sites)
    {
        Vector3D[] places = Array.ConvertAll(sites, site => Sphere.DirectionOf(site.Position));
        int[] northward = [.. Enumerable.Range(0, sites.Length).OrderBy(site => places[site].Z)];
        int[] group = [.. Enumerable.Range(0, sites.Length)];
        foreach ((int rank, int site) in northward.Index())
        {
            for (int i = rank - 1; i >= 0 && (places[site].Z - places[northward[i]].Z) * Sphere.RadiusKilometres <= SameCodeKilometres; i--)
            {
                bool sameCode = Mark.CodeComparer.Equals(sites[site].Code, sites[northward[i]].Code);
                if (Sphere.Kilometres(places[site], places[northward[i]]) <= (sameCode ? SameCodeKilometres : SamePlaceKilometres))
                {
                    group[site] = group[northward[i]];
                    break;
                }
            }
        }

        return [.. sites.Index().GroupBy(row => group[row.Index], row => row.Item).Select(rows => rows.ToArray())];
    }

    /// <summary>
    /// The weighted mean of independent measurements of one site. Left apart, each would vouch for the other in cross-validation.
    /// </summary>
    public static SiteVelocity Combine(SiteVelocity[] rows)
    {
        if (rows.Length == 1)
        {
            return rows[0];
        }

        (Symmetric2 weights, double east, double north) = (default, 0, 0);
        foreach (SiteVelocity row in rows)
        {
            Symmetric2 weight = Symmetric2.CovarianceOf(row.Uncertainty!.Value).Inverse;
            (double e, double n) = weight.Times(row.Velocity.EastMillimetresPerYear, row.Velocity.NorthMillimetresPerYear);
            (weights, east, north) = (weights + weight, east + e, north + n);
        }

        (east, north) = weights.Inverse.Times(east, north);
        string code = string.Join('+', rows.Select(row => row.Code).Distinct(Mark.CodeComparer));
        return new SiteVelocity(code, rows[0].Position, LocalVelocity.FromMillimetresPerYear(east, north), weights.Inverse.ToUncertainty());
    }

    private static double[] Errors(SiteVelocity site) =>
        [site.Uncertainty!.Value.EastMillimetresPerYear, site.Uncertainty.Value.NorthMillimetresPerYear];
}
