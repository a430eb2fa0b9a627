using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>One station's days in a joint fit, and the terms of its own that are eliminated from them.</summary>
/// <remarks>
/// Its own terms are an offset, its steps, annual and semi-annual sinusoids if the days allow, and a velocity. That velocity has a prior
/// of zero, with the job's model error as its standard deviation: without the prior it would leave the blocks nothing to explain.
/// </remarks>
internal sealed class StationData
{
    private const double VerticalErrorRatio = 3, DaysPerYear = StationTerm.DaysPerYear;

    // Seasonal terms need two years, with a few days in nearly every twelfth of the year. Otherwise they would take up real motion.
    private const int SeasonalMonths = 10, DaysInMonth = 4;

    private readonly double[][] _millimetres, _variances;
    private readonly double[] _origins, _years;
    private readonly List<(Func<double, double> Basis, double PriorWeight)> _own = [];
    private readonly Func<double, double> _steady;
    private readonly double _walkPerDay;
    private readonly SortedDictionary<int, double[]> _rejected = [];

    /// <param name="series">The days.</param>
    /// <param name="steps">The station's own steps.</param>
    /// <param name="mixedDays">Instants at which the ground jumped, so that the day's solution is of neither side.</param>
    /// <param name="job">The noise.</param>
    public StationData(StationSeries series, IEnumerable<StepTerm> steps, double[] mixedDays, SourceJob job)
    {
        SeriesValues values = series.Values;
        (Code, Position, Days) = (series.Code, series.Origin!.Value.ToGeodetic(), values.Days);
        _walkPerDay = Math.Pow(job.RandomWalkMillimetresPerRootYear, 2) / DaysPerYear;
        _steady = YearsSince(Epoch.FromDaysSince2000((Days[0] + Days[^1]) / 2));
        _years = Array.ConvertAll(Days, _steady.Invoke);

        // Values are counted from the first, so that their squares do not swamp χ². A day that is not used has infinite variance.
        _origins = Array.ConvertAll(values.Millimetres, axis => axis.FirstOrDefault(double.IsFinite, double.NaN));
        (_millimetres, _variances) =
            (SeriesValues.PerAxis(_ => new double[Days.Length]), SeriesValues.PerAxis(_ => new double[Days.Length]));
        for (int i = 0; i < Days.Length; i++)
        {
            double day = Days[i];
            bool isMixed = Array.Exists(mixedDays, jump => Math.Abs(day - jump) <= SeriesValues.SameDay);
            for (int axis = 0; axis < 3; axis++)
            {
                (double value, double sigma) = (values.Millimetres[axis][i] - _origins[axis], values.Sigmas[axis][i]);
                LacksErrors |= double.IsFinite(value) && !(sigma > 0);
                sigma = sigma > 0 ? sigma : job.DefaultErrorMillimetres * (axis == 2 ? VerticalErrorRatio : 1);
                (_millimetres[axis][i], _variances[axis][i]) =
                    isMixed || double.IsNaN(value) ? (0, double.PositiveInfinity) : (value, sigma * sigma);
            }
        }

        IsSeasonal = CoversSeasons(Days);
        StationTerm[] terms =
            [new OffsetTerm(), .. steps, .. IsSeasonal ? [SeasonalTerm.Annual, SeasonalTerm.SemiAnnual] : Array.Empty<StationTerm>()];
        _own.AddRange(terms.SelectMany(Bases, (_, basis) => (basis, 0.0)));
        if (job.ModelErrorMillimetresPerYear > 0)
        {
            _own.Add((_steady, Math.Pow(job.ModelErrorMillimetresPerYear, -2)));
        }
    }

    public string Code { get; }

    public GeodeticPosition Position { get; }

    public double[] Days { get; }

    public bool IsSeasonal { get; }

    /// <summary>Whether any day took the default standard error.</summary>
    public bool LacksErrors { get; }

    public IEnumerable<double> UsedDays => Days.Where((_, i) => Array.Exists(_variances, axis => double.IsFinite(axis[i])));

    public IEnumerable<Epoch> RejectedDays => _rejected.Keys.Select(i => Epoch.FromDaysSince2000(Days[i]));

    public int Count(int axis) => _variances[axis].Count(double.IsFinite);

    public double Weight(int axis, int index) => 1 / _variances[axis][index];

    /// <summary>
    /// For each axis, the weighted products of some histories and then the data, after the station's own terms are eliminated; and the
    /// number of values less the terms that they fix. A null history is the steady one.
    /// </summary>
    public (double[][] Products, int Spare)[] Reduce(Func<double, double>?[] histories)
    {
        double[][] columns = Columns(histories);
        return SeriesValues.PerAxis(axis =>
        {
            Elimination reduced = Eliminate(columns, _millimetres[axis], axis);
            return (reduced.Rest, Count(axis) - reduced.TermsSpent);
        });
    }

    /// <summary>Fits the station's own terms to what the sources leave, given each one's millimetres here.</summary>
    public StationTrack Track(Func<double, double>?[] histories, Vector3D[] amplitudes)
    {
        double[][] columns = Columns(histories), residuals = new double[3][], factors = new double[3][];
        for (int axis = 0; axis < 3; axis++)
        {
            double[] left = residuals[axis] = [.. _millimetres[axis]];
            double[] sizes = Array.ConvertAll(amplitudes, amplitude => amplitude[axis]);
            Subtract(left, sizes, columns[_own.Count..]);
            double[] own = Eliminate(columns[.._own.Count], left, axis).Solve();
            Subtract(left, own, columns);
            factors[axis] = [.. own, .. sizes];
        }

        return new StationTrack(
            residuals, Curve([.. _own.Select(term => term.Basis), .. histories.Select(each => each ?? _steady)], factors, _origins));
    }

    /// <summary>Decides afresh which days to leave out, and returns whether any were or are.</summary>
    public bool RejectSpikes(StationTrack track)
    {
        foreach ((int i, double[] variances) in _rejected)
        {
            (_variances[0][i], _variances[1][i], _variances[2][i]) = (variances[0], variances[1], variances[2]);
        }

        bool hadAny = _rejected.Count > 0;
        HashSet<int> spikes = [.. Enumerable.Range(0, 3).SelectMany(axis => Spikes.Among(track.Residuals[axis], _variances[axis]))];
        _rejected.Clear();
        foreach (int i in spikes)
        {
            _rejected[i] = Array.ConvertAll(_variances, axis => axis[i]);
            Array.ForEach(_variances, axis => axis[i] = double.PositiveInfinity);
        }

        return hadAny || spikes.Count > 0;
    }

    private static bool CoversSeasons(double[] days) => days[^1] - days[0] >= (2 * DaysPerYear) - 1
        && days.CountBy(day => (int)(12 * ((day / DaysPerYear) - Math.Floor(day / DaysPerYear))))
            .Count(month => month.Value >= DaysInMonth) >= SeasonalMonths;

    private static void Subtract(double[] values, double[] factors, double[][] columns)
    {
        for (int k = 0; k < factors.Length; k++)
        {
            Kernels.AddMultiple(values, -factors[k], columns[k]);
        }
    }

    private static IEnumerable<Func<double, double>> Bases(StationTerm term) =>
        Enumerable.Range(0, term.BasisCount).Select(index => (Func<double, double>)(day => term.Basis(index, day)));

    // The steady history is counted from the middle of the series, which the offset makes up for.
    private static Func<double, double> YearsSince(Epoch middle) => day => Epoch.FromDaysSince2000(day).YearsSince(middle);

    // The curve outlives the fit, so it holds the terms and not the days.
    private static Func<double, Vector3D> Curve(Func<double, double>[] bases, double[][] factors, double[] origins) => day =>
    {
        double[] at = Array.ConvertAll(bases, basis => basis(day));
        return Places.At(SeriesValues.PerAxis(axis => origins[axis] + Kernels.Dot(at, factors[axis])), 0);
    };

    private double[][] Columns(Func<double, double>?[] histories) =>
    [
        .. _own.Select(term => term.Basis).Concat(histories)
            .Select(basis => basis is null || basis == _steady ? _years : Array.ConvertAll(Days, basis.Invoke)),
    ];

    private Elimination Eliminate(double[][] columns, double[] data, int axis) =>
        new(RandomWalk.Whiten([.. columns, data], Days, _variances[axis], _walkPerDay), [.. _own.Select(term => term.PriorWeight)]);
}
