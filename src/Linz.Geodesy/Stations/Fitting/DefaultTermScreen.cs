namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Says whether the days that were observed can determine the velocity and the seasonal terms.</summary>
/// <remarks>
/// The days of one visit share their errors, so each fortnight with data counts as one observation of unit variance. With N the normal
/// matrix of those observations, and s(t) the seasonal functions with zero for all other terms, the fitted seasonal curve has the variance
/// s(t)ᵀ N⁻¹ s(t). That is 2/n for an annual term from n visits spread round the year, and without bound as they gather in one season.
/// </remarks>
internal static class DefaultTermScreen
{
    // Over fewer days than this, seasonal terms trade off against the velocity.
    private const double LeastSeasonalSpan = 2 * StationTerm.DaysPerYear;

    // Seasonal movement is about as large as the error of one visit. A term is worth fitting if it is known to half of that all year.
    private const double MostSeasonalSigma = 0.5;
    private const int Phases = 24;

    // Over fewer days than this a plate moves no further than a solution wanders, and only movement beyond the second shows a rate.
    private const double LeastVelocitySpan = 30, PlainMovementMillimetres = 20;

    /// <summary>Why the data do not determine a velocity, or null if they do.</summary>
    public static string? VelocityProblem(SeriesValues series) =>
        series.Days[^1] - series.Days[0] is < LeastVelocitySpan and var span
        && series.Axes.Select(series.Known).All(values => Math.Abs(values[^1] - values[0]) < PlainMovementMillimetres)
            ? Invariant($"the data span {span:F0} days, which is too short to tell a velocity from noise")
            : null;

    /// <summary>Why the data do not determine a seasonal term beside some others, or null if they do.</summary>
    public static string? SeasonalProblem(SeriesValues series, SeasonalTerm term, IEnumerable<StationTerm> others)
    {
        double span = series.Days[^1] - series.Days[0];
        if (span < LeastSeasonalSpan)
        {
            return Invariant($"the data span {span:F0} days, and a seasonal term needs two years to be told from the velocity");
        }

        StationTerm[] terms = [.. others.Where(other => other.Mode == FitMode.Free && other is not SeasonalTerm), term];
        SeasonalTerm[] longer = [.. others.OfType<SeasonalTerm>().Where(other => other.CyclesPerYear < term.CyclesPerYear).Take(1)];
        return series.Axes.Select(series.DaysWithData).Distinct().Select(Sampling.Fortnights)
            .All(visits => WorstSigma(visits, [.. terms[..^1], .. longer, term]) <= MostSeasonalSigma)
            ? null
            : "the visits are too few, or too much at one time of year, to determine it";
    }

    private static double WorstSigma(double[] visits, StationTerm[] terms)
    {
        List<(StationTerm Term, int Basis, double[] Values)> columns =
        [
            .. from term in terms
               from basis in Enumerable.Range(0, term.BasisCount)
               select (term, basis, Array.ConvertAll(visits, day => term.Basis(basis, day))),
        ];

        // An event that the visits cannot measure takes nothing from the seasons, and is dealt with later.
        columns.RemoveAll(column => column.Term is EventTerm dated && !dated.IsSeenBetween(visits[0], visits[^1]));
        DenseFactor? normal;
        while ((normal = DenseFactor.TryCreateNormal(columns.Count, Product, out int failed)) is null)
        {
            if (columns[failed].Term is SeasonalTerm)
            {
                return double.PositiveInfinity;
            }

            columns.RemoveAt(failed);
        }

        return Enumerable.Range(0, Phases).Select(phase => phase * StationTerm.DaysPerYear / Phases)
            .Select(day => normal.Whiten([.. columns.Select(at => at.Term is SeasonalTerm ? at.Term.Basis(at.Basis, day) : 0)]))
            .Max(whitened => Math.Sqrt(Kernels.Dot(whitened, whitened)));

        double Product(int row, int column) => Kernels.Dot(columns[row].Values, columns[column].Values);
    }
}
