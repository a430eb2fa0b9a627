namespace Linz.Geodesy.Stations;

/// <summary>
/// The numbers of a series in date order, an array for each axis. NaN marks what is not known. Nothing writes to the arrays.
/// </summary>
/// <param name="Days">Days since 2000.</param>
/// <param name="Millimetres">The displacements.</param>
/// <param name="Sigmas">Their standard errors, in millimetres.</param>
internal sealed record SeriesValues(double[] Days, double[][] Millimetres, double[][] Sigmas)
{
    /// <summary>Solutions no further apart than this, in days, are of the same day.</summary>
    public const double SameDay = 0.5;

    /// <summary>Values that agree to the last digit of the coarsest usual format are one solution given twice.</summary>
    public const double SameMillimetres = 0.051;

    // A campaign has solutions on less than this share of its days, and not so many as ten years of weekly ones.
    private const double MostCampaignShare = 0.1;
    private const int MostCampaignDays = 500;

    public int Count => Days.Length;

    /// <summary>Whether the mark was visited now and then, and not observed continuously.</summary>
    public bool IsCampaign => Count > 0 && Count < Math.Min(MostCampaignShare * (Days[^1] - Days[0]), MostCampaignDays);

    /// <summary>The axes that have any data.</summary>
    public int[] Axes => [.. Enumerable.Range(0, 3).Where(axis => Array.Exists(Millimetres[axis], double.IsFinite))];

    /// <summary>Sorts observations and joins those of one day. A day with two different values on one axis is left out.</summary>
    public static SeriesValues From(IEnumerable<StationObservation> observations, List<Epoch> conflicts, out int averaged)
    {
        StationObservation[] sorted = [.. observations.OrderBy(observation => Guard.Defined(observation.Epoch, nameof(observations)))];
        sorted = DailyMeans.Of(sorted, conflicts, out averaged);
        double[] days = Array.ConvertAll(sorted, observation => observation.Epoch.DaysSince2000);
        var all = new SeriesValues(days, PerAxis(_ => Unknown(days.Length)), PerAxis(_ => Unknown(days.Length)));
        var kept = new List<int>();
        for (int first = 0, next = 0; first < days.Length; first = next)
        {
            bool agree = true;
            for (; next < days.Length && days[next] - days[first] <= SameDay; next++)
            {
                agree &= all.TryJoin(first, sorted[next]);
            }

            if (!agree)
            {
                conflicts.Add(sorted[first].Epoch);
            }
            else if (Array.Exists(all.Millimetres, values => double.IsFinite(values[first])))
            {
                kept.Add(first);
            }
        }

        return all.Select(kept);
    }

    public static T[] PerAxis<T>(Func<int, T> create) => [create(0), create(1), create(2)];

    public static double[] Unknown(int count)
    {
        double[] values = GC.AllocateUninitializedArray<double>(count);
        Array.Fill(values, double.NaN);
        return values;
    }

    public Vector3D At(int index) => new(Millimetres[0][index], Millimetres[1][index], Millimetres[2][index]);

    public StationObservation Observation(int index) => StationObservation.From(
        Epoch.FromDaysSince2000(Days[index]), At(index), new Vector3D(Sigmas[0][index], Sigmas[1][index], Sigmas[2][index]));

    /// <summary>The number of observations up to and including a day.</summary>
    public int CountUntil(double day) => Array.BinarySearch(Days, day) is var index && index >= 0 ? index + 1 : ~index;

    /// <summary>Midway between an observation and the one before it, to the minute.</summary>
    public double DayBefore(int index) => Math.Round((Days[index - 1] + Days[index]) / 2 * 1440) / 1440;

    /// <summary>The observation of the same day, or -1.</summary>
    public int IndexOf(double day)
    {
        int after = CountUntil(day);
        int nearest = after == Count || (after > 0 && day - Days[after - 1] <= Days[after] - day) ? after - 1 : after;
        return nearest >= 0 && Math.Abs(Days[nearest] - day) <= SameDay ? nearest : -1;
    }

    /// <summary>The observations after one day, up to and including another.</summary>
    public SeriesValues Between(double afterDay, double untilDay)
    {
        Range range = CountUntil(afterDay)..CountUntil(untilDay);
        return new SeriesValues(Days[range], PerAxis(axis => Millimetres[axis][range]), PerAxis(axis => Sigmas[axis][range]));
    }

    public SeriesValues Without(IEnumerable<int> indices) =>
        indices.ToHashSet() is { Count: > 0 } dropped
            ? Select([.. Enumerable.Range(0, Count).Where(index => !dropped.Contains(index))])
            : this;

    /// <summary>The same days with each displacement replaced by a function of its index.</summary>
    public SeriesValues Map(Func<int, Vector3D> millimetres)
    {
        double[][] mapped = PerAxis(_ => new double[Count]);
        for (int index = 0; index < Count; index++)
        {
            (mapped[0][index], mapped[1][index], mapped[2][index]) = millimetres(index);
        }

        return this with { Millimetres = mapped };
    }

    public SeriesValues Less(Vector3D millimetres) => Map(index => At(index) - millimetres);

    /// <summary>The mean displacement on an axis, or NaN if it has no data.</summary>
    public double Mean(int axis) => Known(axis) is { Length: > 0 } known ? known.Average() : double.NaN;

    /// <summary>The RMS displacement on an axis, or zero if it has no data.</summary>
    public double Rms(int axis) => Known(axis) is { Length: > 0 } known ? Math.Sqrt(Kernels.Dot(known, known) / known.Length) : 0;

    /// <summary>The displacements on an axis, without its gaps.</summary>
    public double[] Known(int axis) =>
        Millimetres[axis].AsSpan().Contains(double.NaN) ? Array.FindAll(Millimetres[axis], double.IsFinite) : Millimetres[axis];

    /// <summary>The days of <see cref="Known"/>.</summary>
    public double[] DaysWithData(int axis) =>
        Millimetres[axis].AsSpan().Contains(double.NaN) ? [.. Days.Where((_, index) => !double.IsNaN(Millimetres[axis][index]))] : Days;

    private SeriesValues Select(List<int> indices)
    {
        return new SeriesValues(Pick(Days), Array.ConvertAll(Millimetres, Pick), Array.ConvertAll(Sigmas, Pick));

        double[] Pick(double[] values)
        {
            double[] picked = new double[indices.Count];
            for (int index = 0; index < picked.Length; index++)
            {
                picked[index] = values[indices[index]];
            }

            return picked;
        }
    }

    private bool TryJoin(int index, StationObservation observation)
    {
        bool agree = true;
        for (int axis = 0; axis < 3; axis++)
        {
            (double value, double sigma) = (observation.Value(axis), observation.Sigma(axis));
            if (double.IsInfinity(value) || double.IsInfinity(sigma) || sigma < 0)
            {
                throw new ArgumentException($"The observation at {observation.Epoch} is infinite or has a negative standard error.");
            }

            agree &= !(Math.Abs(value - Millimetres[axis][index]) > SameMillimetres);
            if (double.IsNaN(Millimetres[axis][index]))
            {
                (Millimetres[axis][index], Sigmas[axis][index]) = (value, sigma);
            }
        }

        return agree;
    }
}
