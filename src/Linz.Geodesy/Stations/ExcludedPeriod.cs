namespace Linz.Geodesy.Stations;

/// <summary>A run of days that fits are to leave out: every UTC date from that of its start to that of its end, both included.</summary>
public sealed record ExcludedPeriod
{
    /// <summary>Creates a period. It may be of one day.</summary>
    /// <exception cref="ArgumentException">It ends before it starts.</exception>
    public ExcludedPeriod(Epoch first, Epoch last)
    {
        (FirstDay, LastDay) = (Math.Floor(Guard.Defined(first).DaysSince2000), Math.Floor(Guard.Defined(last).DaysSince2000));
        if (LastDay < FirstDay)
        {
            throw new ArgumentException($"The period from {first} to {last} ends before it starts.", nameof(last));
        }
    }

    /// <summary>The start of the first day left out.</summary>
    public Epoch First => Epoch.FromDaysSince2000(FirstDay);

    /// <summary>The start of the last day left out.</summary>
    public Epoch Last => Epoch.FromDaysSince2000(LastDay);

    /// <summary>Why, if that was recorded.</summary>
    public string? Comment { get; init; }

    /// <summary>In <see cref="StationFitOptions.ExcludedPeriods"/>, the station that it is for, or null for every station.</summary>
    public string? Code { get; init; }

    internal double FirstDay { get; }

    internal double LastDay { get; }

    /// <summary>The two dates.</summary>
    public override string ToString() => $"{First} to {Last}";

    internal bool Covers(double day) => day >= FirstDay && day < LastDay + 1;
}
