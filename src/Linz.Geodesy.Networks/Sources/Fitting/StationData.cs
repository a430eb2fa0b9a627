using Linz.Geodesy.Networks.Algebra;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>One station's days in a joint fit, and the terms of its own that are eliminated from them.</summary>
internal sealed class StationData
{
    private const double VerticalErrorRatio = 3, DaysPerYear = StationTerm.DaysPerYear;

    // Seasonal terms need two years, with a few days in nearly every twelfth of the year. Otherwise they would take up real motion.
    private const int SeasonalMonths = 10, DaysInMonth = 4;

    // A term that has lost this much of its weight to those before it is the same as they are, as two steps in one gap would be.
    private const double LeastPivot = 1e-10;

    // A spike is this many robust standard deviations from the median of the days within this many on either side.
    private const double SpikeLimit = 6, DeviationsPerMedian = 1.4826;
    private const int SpikeReach = 5;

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

        int months = Days.CountBy(day => (int)(12 * ((day / DaysPerYear) - Math.Floor(day / DaysPerYear))))
            .Count(month => month.Value >= DaysInMonth);
        IsSeasonal = months >= SeasonalMonths && Days[^1] - Days[0] >= (2 * DaysPerYear) - 1;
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
            double[][] products = Eliminate(columns, _millimetres[axis], axis);
            int fixedTerms = Enumerable.Range(0, _own.Count).Count(k => products[k][k] > 0 && _own[k].PriorWeight == 0);
            return (Array.ConvertAll(products[_own.Count..], row => row[_own.Count..]), Count(axis) - fixedTerms);
        });
    }

    /// <summary>Fits the station's own terms to what the sources leave, given each one's millimetres here.</summary>
    public StationTrack Track(Func<double, double>?[] histories, Vector3D[] amplitudes)
    {
        double[][] columns = Columns(histories), residuals = new double[3][], factors = new double[3][];
        for (int axis = 0; axis < 3; axis++)
        {
            double[] left = residuals[axis] = [.. _millimetres[axis]];
            double[] x = factors[axis] = [.. new double[_own.Count], .. amplitudes.Select(amplitude => amplitude[axis])];
            for (int k = _own.Count; k < x.Length; k++)
            {
                Kernels.AddMultiple(left, -x[k], columns[k]);
            }

            double[][] products = Eliminate(columns[.._own.Count], left, axis);
            for (int k = _own.Count - 1; k >= 0; k--)
            {
                double sum = products[^1][k] - Enumerable.Range(k + 1, _own.Count - k - 1).Sum(later => products[later][k] * x[later]);
                x[k] = products[k][k] > 0 ? sum / products[k][k] : 0;
                Kernels.AddMultiple(left, -x[k], columns[k]);
            }
        }

        return new StationTrack(
            residuals, Curve([.. _own.Select(term => term.Basis), .. histories.Select(each => each ?? _steady)], factors, _origins));
    }

    /// <summary>Decides afresh which days to leave out, and returns whether any were or are.</summary>
    /// <remarks>A day is judged against its neighbours and not against the model, which spares whatever the model fails to fit.</remarks>
    public bool RejectSpikes(StationTrack track)
    {
        const int Window = (2 * SpikeReach) + 1;
        Span<double> near = stackalloc double[Window];
        foreach ((int i, double[] variances) in _rejected)
        {
            (_variances[0][i], _variances[1][i], _variances[2][i]) = (variances[0], variances[1], variances[2]);
        }

        (bool hadAny, HashSet<int> spikes) = (_rejected.Count > 0, []);
        _rejected.Clear();
        for (int axis = 0; axis < 3; axis++)
        {
            (double[] residuals, double[] variances) = (track.Residuals[axis], _variances[axis]);
            int[] used = [.. Enumerable.Range(0, Days.Length).Where(i => double.IsFinite(variances[i]))];
            double[] jumps = new double[used.Length < 3 * Window ? 0 : used.Length];
            for (int k = 0; k < jumps.Length; k++)
            {
                for (int j = 0, first = Math.Clamp(k - SpikeReach, 0, used.Length - Window); j < Window; j++)
                {
                    near[j] = residuals[used[first + j]];
                }

                near.Sort();
                jumps[k] = Math.Abs(residuals[used[k]] - near[SpikeReach]) / Math.Sqrt(variances[used[k]]);
            }

            double limit = SpikeLimit * Math.Max(DeviationsPerMedian * jumps.Order().ElementAtOrDefault(jumps.Length / 2), 1);
            spikes.UnionWith(used.Take(jumps.Length).Where((_, k) => jumps[k] > limit));
        }

        foreach (int i in spikes)
        {
            _rejected[i] = Array.ConvertAll(_variances, axis => axis[i]);
            Array.ForEach(_variances, axis => axis[i] = double.PositiveInfinity);
        }

        return hadAny || spikes.Count > 0;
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

    // The lower triangle of the columns' and the data's weighted products, with Gaussian elimination done on the station's own terms.
    // A term that the data cannot fix is left with a zero pivot.
    private double[][] Eliminate(double[][] columns, double[] data, int axis)
    {
        double[][] white = Whiten([.. columns, data], _variances[axis]);
        double[][] products = [.. white.Select((one, i) => Array.ConvertAll(white[..(i + 1)], other => Kernels.Dot(one, other)))];
        double[] before = Array.ConvertAll(products, row => row[^1]);
        for (int k = 0; k < _own.Count; k++)
        {
            double pivot = products[k][k] + _own[k].PriorWeight;
            products[k][k] = pivot > LeastPivot * before[k] ? pivot : 0;
            for (int i = k + 1; i < products.Length && products[k][k] > 0; i++)
            {
                for (int j = k + 1; j <= i; j++)
                {
                    products[i][j] -= products[i][k] * products[j][k] / pivot;
                }
            }
        }

        // A history that the station's own terms can mimic has only rounding left.
        foreach (int k in Enumerable.Range(_own.Count, columns.Length - _own.Count).Where(k => products[k][k] <= LeastPivot * before[k]))
        {
            for (int i = _own.Count; i < products.Length; i++)
            {
                products[Math.Max(i, k)][Math.Min(i, k)] = 0;
            }
        }

        return products;
    }

    // The innovations of a Kalman filter for a random walk under white noise, each over its standard deviation. They are independent and
    // of unit variance. With no walk the gain is zero, and they are the values over their errors.
    private double[][] Whiten(double[][] columns, double[] variances)
    {
        (double[] gains, double[] scales, double walk) = (new double[Days.Length], new double[Days.Length], 0);
        for (int i = 0; i < Days.Length; i++)
        {
            walk += i == 0 ? 0 : _walkPerDay * (Days[i] - Days[i - 1]);
            (gains[i], scales[i]) = (walk / (walk + variances[i]), 1 / Math.Sqrt(walk + variances[i]));
            walk *= 1 - gains[i];
        }

        return Array.ConvertAll(columns, column =>
        {
            (double[] white, double level) = (new double[column.Length], 0);
            for (int i = 0; i < white.Length; i++)
            {
                white[i] = (column[i] - level) * scales[i];
                level += gains[i] == 0 ? 0 : gains[i] * (column[i] - level);
            }

            return white;
        });
    }
}
