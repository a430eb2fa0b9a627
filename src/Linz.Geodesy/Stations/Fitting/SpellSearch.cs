namespace Linz.Geodesy.Stations.Fitting;

/// <summary>Finds the times when a station is far noisier than usual, before the model has the events that would be fitted to them.</summary>
/// <remarks>
/// <para>
/// A day's jitter is j = min(|a|, |b|, |b - a|), where a and b are the changes of the residual into the day and out of it. A step makes
/// only one of a and b large, and fast slip makes them alike, so real movement has no jitter. Nor has the middle of four changes
/// in one direction, as in the first days of afterslip. An outlier has it for one day.
/// </para>
/// <para>
/// With z the jitter over the usual scatter of a day, a day scores the log likelihood ratio of a normal error K times as large to a usual one,
/// z² (1 - 1/K²) / 2 - ln K, capped so that a few outliers cannot add up to a spell. A spell is a run of days whose scores have a
/// high sum, on one axis or on all together. The scan is repeated at K and K² times the usual scale, so that a very bad month in a
/// poor year gets a weight of its own.
/// </para>
/// </remarks>
internal sealed class SpellSearch
{
    // K, the cap on a day's score, and the sum that makes a spell. The shortest spell is one day longer than the longest run of outliers.
    private const double Contrast = 4, MostScore = 3, LeastSum = 16;
    private const int Levels = 3;

    // Milder spells are the seasons of an ordinary station, and weighting them gains next to nothing.
    private const double LeastFactor = 2.5;

    // With fewer days the usual scale is not known. A longer gap ends a spell. The level either side is the median of so many days.
    private const int LeastDays = 60, LongestGapDays = 60, FlankDays = 11;

    // Over three standard deviations of a change; and the most days without one inside a spell.
    private const double LargeChangeSigmas = 4.5;
    private const int LongestLullDays = 4;

    private readonly SeriesValues _residuals;
    private readonly Track?[] _tracks;

    private SpellSearch(SeriesValues residuals, FitData data)
    {
        _residuals = residuals;
        _tracks = SeriesValues.PerAxis(axis => data.Counts[axis] < LeastDays ? null : new Track(residuals, axis, data.Variances[axis]));
    }

    /// <param name="residuals">Residuals from any smooth model, NaN where there are no data.</param>
    /// <param name="data">The same days with their own weights. A day whose standard error admits to its scatter is not noisy.</param>
    public static SpellWeights Find(SeriesValues residuals, FitData data) => new SpellSearch(residuals, data).Find();

    private SpellWeights Find()
    {
        var factors = new Dictionary<double, double[]>();
        for (int level = 0; level < Levels && (level == 0 || factors.Count > 0); level++)
        {
            double scale = Math.Pow(Contrast, level);
            double[][] scores = [.. _tracks.OfType<Track>().Select(track => track.Scores(_residuals.Days, scale))];
            double[] together = new double[_residuals.Count];
            Array.ForEach(scores, axis => Kernels.AddMultiple(together, 1, axis));
            foreach ((double first, double last) in Join(scores.Append(together).SelectMany(Runs)))
            {
                double[] own = Array.ConvertAll(_tracks, track => track?.Factor(first, last) ?? 1);
                foreach (double day in own.Max() >= LeastFactor * scale ? _residuals.Days.Where(day => day >= first && day <= last) : [])
                {
                    factors[day] = [.. own.Zip(factors.GetValueOrDefault(day, own), Math.Max)];
                }
            }
        }

        return factors.Count == 0 ? SpellWeights.None : new SpellWeights(factors, [.. Describe(factors)]);
    }

    // What spoils one axis seldom spares the others, so they share their spells. Each has its own factor.
    private static List<(double First, double Last)> Join(IEnumerable<(double First, double Last)> runs)
    {
        var joined = new List<(double First, double Last)>();
        foreach ((double first, double last) in runs.Order())
        {
            if (joined.Count > 0 && first <= joined[^1].Last + FlankDays)
            {
                joined[^1] = (joined[^1].First, Math.Max(joined[^1].Last, last));
            }
            else
            {
                joined.Add((first, last));
            }
        }

        return joined;
    }

    /// <summary>The runs whose sum of scores is high: each starts where the sum leaves zero, and ends at its peak.</summary>
    private List<(double First, double Last)> Runs(double[] scores)
    {
        var runs = new List<(double, double)>();
        (double[] days, double sum, double peak) = (_residuals.Days, 0, 0);
        for (int index = 0, first = 0, last = 0; index < days.Length; index++)
        {
            sum += Math.Min(scores[index], MostScore);
            (peak, last) = sum > peak ? (sum, index) : (peak, last);

            // A fall from the peak by as much as makes a spell shows a quiet time, after which another may start.
            if (sum <= 0 || sum < peak - LeastSum || index == days.Length - 1 || days[index + 1] - days[index] > LongestGapDays)
            {
                if (peak >= LeastSum)
                {
                    runs.Add((days[Spread(first, -1)], days[Spread(last, 1)]));
                }

                (sum, peak, first) = (0, 0, index + 1);
            }
        }

        return runs;
    }

    /// <summary>Moves the end of a run out over large changes, as a spell that wanders may have little jitter in its last days.</summary>
    private int Spread(int end, int direction)
    {
        for (int next = end + direction; next >= 0 && next < _residuals.Count && Math.Abs(next - end) <= LongestLullDays; next += direction)
        {
            Vector3D change = _residuals.At(next) - _residuals.At(next - direction);
            bool isLarge = _tracks.Index().Any(axis => Math.Abs(change[axis.Index]) > LargeChangeSigmas * axis.Item?.UsualSigma);
            end = isLarge && Math.Abs(_residuals.Days[next] - _residuals.Days[end]) <= LongestGapDays ? next : end;
        }

        return end;
    }

    private IEnumerable<NoisySpell> Describe(Dictionary<double, double[]> factors)
    {
        for (int first = 0; first < _residuals.Count; first++)
        {
            double[] days = factors.ContainsKey(_residuals.Days[first]) ? [.. _residuals.Days.Skip(first).TakeWhile(factors.ContainsKey)] : [];
            if (days.Length > 0)
            {
                double[] rms = SeriesValues.PerAxis(axis => Math.Sqrt(days.Average(day => Math.Pow(factors[day][axis], 2))));
                var worst = (StationAxis)Array.IndexOf(rms, rms.Max());
                yield return new NoisySpell(Epoch.FromDaysSince2000(days[0]), Epoch.FromDaysSince2000(days[^1]), days.Length, worst, rms.Max());
                first += days.Length;
            }
        }
    }

    /// <summary>One axis, on the days that it has.</summary>
    private sealed class Track
    {
        // For white noise, the median jitter is this many standard deviations (by simulation).
        private const double MedianJitter = 0.46;

        // Residuals wander about twice as far as they jitter, in quiet times too.
        private const double UsualWander = 2;

        private readonly double[] _days, _values, _jitters;
        private readonly double _usualJitter;

        public Track(SeriesValues residuals, int axis, double[]? variances)
        {
            _values = residuals.Known(axis);
            (_days, _jitters) = (new double[_values.Length], new double[_values.Length]);
            for (int index = 0, at = 0; index < residuals.Count; index++)
            {
                if (!double.IsNaN(residuals.Millimetres[axis][index]))
                {
                    (_days[at], _jitters[at]) = (residuals.Days[index], Jitter(at) / Math.Sqrt(Math.Max(variances?[index] ?? 1, 1)));
                    at++;
                }
            }

            _usualJitter = Math.Max(Robust.Median(_jitters), MedianJitter * Robust.LeastSigmaMillimetres);
        }

        /// <summary>The standard deviation of a usual day about its neighbours.</summary>
        public double UsualSigma => _usualJitter / MedianJitter;

        /// <summary>The score of each day of the series, which is zero where this axis has no value.</summary>
        public double[] Scores(double[] days, double scale)
        {
            double[] scores = new double[days.Length];
            double sigma = scale * UsualSigma, logContrast = Math.Log(Contrast);
            for (int index = 0, own = 0; own < _days.Length; index++)
            {
                if (days[index] == _days[own])
                {
                    double z = _jitters[own++] / sigma;
                    scores[index] = (z * z * (1 - (1 / (Contrast * Contrast))) / 2) - logContrast;
                }
            }

            return scores;
        }

        /// <summary>The scatter in a spell over the usual: the larger of its jitter and its straying from the levels either side.</summary>
        public double Factor(double firstDay, double lastDay)
        {
            (int from, int to) = (_days.Count(day => day < firstDay), _days.Count(day => day <= lastDay));
            if (from == to)
            {
                return 1;
            }

            double jitter = Robust.Median(_jitters.AsSpan(from..to)) / _usualJitter;
            if (jitter < LeastFactor || from == 0 || to == _days.Length)
            {
                return Math.Max(jitter, 1);
            }

            double before = Robust.Median(_values.AsSpan(Math.Max(from - FlankDays, 0)..from));
            double after = Robust.Median(_values.AsSpan(to..Math.Min(to + FlankDays, _days.Length)));
            double straying = Robust.Sigma(Array.ConvertAll(_values[from..to], value => Robust.Beyond(value, before, after)));
            return Math.Max(jitter, straying / (UsualWander * UsualSigma));
        }

        // The first and last days have one neighbour, and take the jitter of that neighbour.
        private double Jitter(int index)
        {
            index = Math.Clamp(index, 1, _values.Length - 2);
            (double into, double outOf) = (_values[index] - _values[index - 1], _values[index + 1] - _values[index]);
            int middle = Math.Clamp(index, 2, _values.Length - 3), rises = 0;
            for (int day = middle - 2; day < middle + 2; day++)
            {
                rises += _values[day + 1] > _values[day] ? 1 : -1;
            }

            return Math.Abs(rises) == 4 ? 0 : Math.Min(Math.Min(Math.Abs(into), Math.Abs(outOf)), Math.Abs(outOf - into));
        }
    }
}
