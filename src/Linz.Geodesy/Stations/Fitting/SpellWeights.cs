namespace Linz.Geodesy.Stations.Fitting;

/// <summary>The noisy spells of a series, as a factor on the usual scatter of each day that lies in one.</summary>
/// <param name="Factors">The factor on each axis, by days since 2000.</param>
/// <param name="Spells">The same days in runs, for the user.</param>
internal sealed record SpellWeights(Dictionary<double, double[]> Factors, NoisySpell[] Spells)
{
    // Snow and failing equipment make errors that last for days: the larger, the longer. Those of one season may be a single bias,
    // so it counts as only a few observations.
    private const double MostDaysPerError = 20, ErrorsPerSeason = 4;

    public static SpellWeights None { get; } = new([], []);

    public double Factor(double day, int axis) => Factors.Count > 0 && Factors.TryGetValue(day, out double[]? factors) ? factors[axis] : 1;

    public bool Holds(double day) => Factors.ContainsKey(day);

    /// <summary>The days outside every spell.</summary>
    public SeriesValues Quiet(SeriesValues series) => series.Without(Factors.Keys.Select(day => Array.BinarySearch(series.Days, day)));

    /// <summary>Weights under which a spell's own wandering cannot pay for an event. A real step in it still shows from its ends.</summary>
    public SpellWeights ForChoosingTerms() => this with
    {
        Factors = Factors.ToDictionary(day => day.Key, day =>
        {
            int days = Array.FindLast(Spells, spell => spell.First.DaysSince2000 <= day.Key + SeriesValues.SameDay)!.Days;
            double least = days > SpellTrack.LongestMildDays ? 1 : Math.Min(days / ErrorsPerSeason, MostDaysPerError);
            return Array.ConvertAll(day.Value, factor => factor * Math.Sqrt(Math.Clamp(factor, least, MostDaysPerError)));
        }),
    };
}
