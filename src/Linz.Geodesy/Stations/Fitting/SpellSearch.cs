namespace Linz.Geodesy.Stations.Fitting;

/// <summary>
/// Finds the times when a station is far noisier than usual, before the model has the events that would be fitted to them.
/// </summary>
/// <remarks>
/// <para>
/// A day's jitter is j = min(|a|, |b|, |b - a|), where a and b are the changes of position into the day and out of it. A step makes
/// only one of a and b large, and fast slip makes them alike, so real movement has no jitter. Nor has the middle of four changes
/// in one direction, as in the first days of afterslip. An outlier has it for one day. The positions are taken as they are: a plate
/// moves a small part of a day's scatter in a day, while a model that lacks a large step has residuals that slope steeply.
/// </para>
/// <para>
/// With z the jitter over the usual scatter of a day, a day scores the log likelihood ratio of a normal error K times as large to a usual
/// one, z² (1 - 1/K²) / 2 - ln K, capped so that a few outliers cannot add up to a spell. A spell is a run of days whose scores have a
/// high sum, on one axis or on all together. The scan is repeated at K and K² times the usual scale, so that a very bad month in a
/// poor year gets a weight of its own.
/// </para>
/// <para>
/// Snow adds little jitter, but carries the station away and back. So there is also a scan below the usual scale, whose runs count only
/// if they stray from the levels either side. Real movement goes from one level to the other, and does not stray.
/// A spell that every scan misses is fitted as a cluster of steps, which is then put to the same test. An antenna that is changed and
/// changed back strays too, but has no more jitter than usual.
/// </para>
/// </remarks>
internal sealed class SpellSearch
{
    /// <summary>Milder spells are the seasons of an ordinary station, and weighting them gains next to nothing.</summary>
    public const double LeastFactor = 2.5;

    // K, the cap on a day's score, and the sum that makes a spell. The shortest spell is one day longer than the longest run of outliers.
    private const double Contrast = 4, MostScore = 3, LeastSum = 16;

    // A mild run adds nothing if this share of its days is in a spell already.
    private const double KnownShare = 0.7;

    // The scales of the scans, in usual scatters. The last finds a jitter of about twice the usual.
    private static readonly double[] Scales = [1, Contrast, Contrast * Contrast, 0.6];

    // A cluster of events has already shown that something happened, so less will do: this mean jitter, and straying on one axis.
    private const double LeastClusterJitter = 1.4, LeastClusterStraying = 1.5;

    // With fewer days the usual scale is not known. A longer gap ends a spell.
    private const int LeastDays = 60, LongestGapDays = 60;

    // Over three standard deviations of a change; and the most days without one inside a spell.
    private const double LargeChangeSigmas = 4.5;
    private const int LongestLullDays = 4;

    private readonly SeriesValues _series;
    private readonly SpellTrack?[] _tracks;
    private readonly Dictionary<double, double[]> _factors = [];

    private SpellSearch(FitData data)
    {
        _series = data.Series;
        _tracks = SeriesValues.PerAxis(axis => data.Counts[axis] < LeastDays ? null : new SpellTrack(_series, axis, data.Variances[axis]));
    }

    /// <param name="data">The days with their own weights. A day whose standard error admits to its scatter is not noisy.</param>
    /// <param name="found">Events that were found under the spells of an earlier search.</param>
    public static SpellWeights Find(FitData data, IEnumerable<EventTerm> found) =>
        new SpellSearch(data).Find(found);

    /// <summary>The days covered by each group of two or more brief events that follow closely on one another.</summary>
    public static IEnumerable<(double First, double Last)> Clusters(IEnumerable<EventTerm> found)
    {
        (double First, double Last)[] brief =
        [
            .. from term in found
               where term is StepTerm or SlowSlipTerm { TimeScaleDays: < Candidates.StepLikeDays }
               let reach = term is SlowSlipTerm slip ? slip.TimeScaleDays / 2 : 0
               select (term.Day - reach, term.Day + reach),
        ];
        return Join(brief, LongestGapDays).Except(brief);
    }

    private SpellWeights Find(IEnumerable<EventTerm> found)
    {
        foreach (double scale in Scales.Where(scale => scale <= 1 || _factors.Count > 0))
        {
            double[][] scores = [.. _tracks.OfType<SpellTrack>().Select(track => track.Scores(_series.Days, scale, Contrast))];

            // What spoils one axis seldom spares the others, so they share their spells. Each has its own factor.
            double[] together = new double[_series.Count];
            Array.ForEach(scores, axis => Kernels.AddMultiple(together, 1, axis));
            foreach ((double First, double Last) run in Join(scores.Append(together).SelectMany(Runs), SpellTrack.FlankDays))
            {
                Judge(run, axes => scale < 1
                    ? axes.Max(axis => axis.Straying) >= LeastFactor && !IsMostlyKnown(run)
                    : axes.Max(axis => Math.Max(axis.Jitter, axis.Straying)) >= LeastFactor * scale);
            }
        }

        // A cluster beside a spell is the part of it that the scan missed, and one inside it is worse than the rest.
        (double, double)[] clusters = [.. Clusters(found)];
        NoisySpell[] known = clusters.Length == 0 ? [] : [.. Describe()];
        foreach ((double First, double Last) run in Join([.. clusters, .. known.Select(Days)], SpellTrack.FlankDays)
            .Where(run => Array.Exists(clusters, cluster => cluster.Item1 >= run.First && cluster.Item2 <= run.Last))
            .Union(clusters).ToArray())
        {
            Judge(run, axes => axes.Max(axis => axis.Straying) >= LeastClusterStraying
                && axes.Sum(axis => axis.Jitter) >= LeastClusterJitter * _tracks.Count(track => track is not null));
        }

        return _factors.Count == 0 ? SpellWeights.None : new SpellWeights(_factors, [.. Describe()]);

        static (double, double) Days(NoisySpell spell) => (spell.First.DaysSince2000, spell.Last.DaysSince2000);
    }

    private double[] DaysOf((double First, double Last) run) => _series.Days[SpellTrack.RangeOf(_series.Days, run.First, run.Last)];

    // The mild scan finds each strong spell again, with looser ends.
    private bool IsMostlyKnown((double First, double Last) run) =>
        DaysOf(run).Average(day => _factors.ContainsKey(day) ? 1 : 0) > KnownShare;

    /// <summary>Gives the days of a run their factors, if its scatter on the three axes makes it a spell.</summary>
    private void Judge((double First, double Last) run, Func<(double Jitter, double Straying)[], bool> isSpell)
    {
        (double Jitter, double Straying)[] axes = Array.ConvertAll(_tracks, track => track?.Scatter(run.First, run.Last) ?? default);
        double[] own = Array.ConvertAll(axes, axis => Math.Max(Math.Max(axis.Jitter, axis.Straying), 1));
        foreach (double day in isSpell(axes) ? DaysOf(run) : [])
        {
            _factors[day] = [.. own.Zip(_factors.GetValueOrDefault(day, own), Math.Max)];
        }
    }

    private static List<(double First, double Last)> Join(IEnumerable<(double First, double Last)> runs, double gapDays)
    {
        var joined = new List<(double First, double Last)>();
        foreach ((double first, double last) in runs.Order())
        {
            if (joined.Count > 0 && first <= joined[^1].Last + gapDays)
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
        (double[] days, double sum, double peak) = (_series.Days, 0, 0);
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
        for (int next = end + direction; next >= 0 && next < _series.Count && Math.Abs(next - end) <= LongestLullDays; next += direction)
        {
            Vector3D change = _series.At(next) - _series.At(next - direction);
            bool isLarge = _tracks.Index().Any(axis => Math.Abs(change[axis.Index]) > LargeChangeSigmas * axis.Item?.UsualSigma);
            end = isLarge && Math.Abs(_series.Days[next] - _series.Days[end]) <= LongestGapDays ? next : end;
        }

        return end;
    }

    private IEnumerable<NoisySpell> Describe()
    {
        for (int first = 0; first < _series.Count && _factors.Count > 0; first++)
        {
            double[] days = _factors.ContainsKey(_series.Days[first]) ? [.. _series.Days.Skip(first).TakeWhile(_factors.ContainsKey)] : [];
            if (days.Length > 0)
            {
                double[] rms = SeriesValues.PerAxis(axis => Math.Sqrt(days.Average(day => Math.Pow(_factors[day][axis], 2))));
                var worst = (StationAxis)Array.IndexOf(rms, rms.Max());
                yield return new NoisySpell(
                    Epoch.FromDaysSince2000(days[0]), Epoch.FromDaysSince2000(days[^1]), days.Length, worst, rms.Max());
                first += days.Length;
            }
        }
    }
}
