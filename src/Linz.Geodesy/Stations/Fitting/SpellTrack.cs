namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The jitter and straying of one axis, on the days that it has. <see cref="SpellSearch"/> defines them.</summary>
internal sealed class SpellTrack
{
    /// <summary>The level either side of a run is the median of this many days.</summary>
    public const int FlankDays = 11;

    /// <summary>A winter at most. Over longer, a station strays with the seasons whatever its noise.</summary>
    public const double LongestMildDays = 200;

    // For white noise, the median jitter is this many standard deviations (by simulation).
    private const double MedianJitter = 0.46;

    // Positions wander about twice as far as they jitter, in quiet times too.
    private const double UsualWander = 2;

    private readonly double[] _days, _values, _jitters;
    private readonly double _usualJitter;

    public SpellTrack(SeriesValues series, int axis, double[]? variances)
    {
        _values = series.Known(axis);
        (_days, _jitters) = (new double[_values.Length], new double[_values.Length]);
        for (int index = 0, at = 0; index < series.Count; index++)
        {
            if (!double.IsNaN(series.Millimetres[axis][index]))
            {
                (_days[at], _jitters[at]) = (series.Days[index], Jitter(at) / Math.Sqrt(Math.Max(variances?[index] ?? 1, 1)));
                at++;
            }
        }

        _usualJitter = Math.Max(Robust.Median(_jitters), MedianJitter * Robust.LeastSigmaMillimetres);
    }

    /// <summary>The standard deviation of a usual day about its neighbours.</summary>
    public double UsualSigma => _usualJitter / MedianJitter;

    /// <summary>Where the days from one to another lie among some in order.</summary>
    public static Range RangeOf(double[] days, double firstDay, double lastDay)
    {
        (int first, int last) = (Array.BinarySearch(days, firstDay), Array.BinarySearch(days, lastDay));
        return (first < 0 ? ~first : first)..(last < 0 ? ~last : last + 1);
    }

    /// <summary>The score of each day of the series, which is zero where this axis has no value.</summary>
    public double[] Scores(double[] days, double scale, double contrast)
    {
        double[] scores = new double[days.Length];
        double sigma = scale * UsualSigma, logContrast = Math.Log(contrast);
        for (int index = 0, own = 0; own < _days.Length; index++)
        {
            if (days[index] == _days[own])
            {
                double z = _jitters[own++] / sigma;
                scores[index] = (z * z * (1 - (1 / (contrast * contrast))) / 2) - logContrast;
            }
        }

        return scores;
    }

    /// <summary>A run's jitter, and its straying from the levels either side, each over the usual.</summary>
    public (double Jitter, double Straying) Scatter(double firstDay, double lastDay)
    {
        Range run = RangeOf(_days, firstDay, lastDay);
        (int from, int to) = (run.Start.Value, run.End.Value);
        double jitter = from == to ? 0 : Robust.Median(_jitters.AsSpan(from..to)) / _usualJitter;

        // A departure at the end may be a new earthquake, and a quiet one at the start the decay of an old one.
        if (from == to || to == _days.Length
            || (jitter < SpellSearch.LeastFactor && (from < FlankDays || lastDay - firstDay > LongestMildDays)))
        {
            return (jitter, 0);
        }

        double after = Robust.Median(_values.AsSpan(to..Math.Min(to + FlankDays, _days.Length)));
        double before = from < FlankDays ? after : Robust.Median(_values.AsSpan((from - FlankDays)..from));
        double straying = Robust.Sigma(Array.ConvertAll(_values[from..to], value => Robust.Beyond(value, before, after)));
        return (jitter, straying / (UsualWander * UsualSigma));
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
