using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Stations;

/// <summary>A station's solutions in date order, at most one a day, as displacements east, north and up from a fixed origin.</summary>
public sealed record StationSeries
{
    /// <summary>Creates a series from observations in any order. Those within half a day of each other are joined.</summary>
    /// <remarks>
    /// If they disagree, the day is left out and listed in <see cref="ConflictingDays"/>. Solutions of hours or minutes are averaged to
    /// UTC days, with a note.
    /// </remarks>
    public StationSeries(string code, IEnumerable<StationObservation> observations)
    {
        var conflicts = new List<Epoch>();
        (Code, Values) = (code, SeriesValues.From(observations, conflicts, out int averaged));
        ConflictingDays = [.. conflicts.Order()];
        Notes = averaged == 0 ? [] : [Invariant($"{averaged} day(s) have several solutions each, which are averaged to one at noon UTC")];
    }

    internal StationSeries(string code, SeriesValues values) => (Code, Values, ConflictingDays) = (code, values, []);

    /// <summary>The station's name.</summary>
    public string Code
    {
        get;
        init => field = string.IsNullOrWhiteSpace(value) ? throw new ArgumentException("The code is missing.") : value;
    }

    /// <summary>The position at which the displacements are zero. Many formats do not give it.</summary>
    public GeocentricPosition? Origin { get; init; }

    /// <summary>The frame of the solutions, if it is known.</summary>
    public ReferenceFrame? Frame { get; init; }

    /// <summary>Events that the file itself lists. A fit adds them to its model.</summary>
    public IReadOnlyList<EventTerm> Events { get; init => field = [.. value]; } = [];

    /// <summary>What the reader had to infer, such as a unit. A fit repeats these among its warnings.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>The days that were left out because they were given twice with different values.</summary>
    public IReadOnlyList<Epoch> ConflictingDays { get; private init; }

    /// <summary>The number of days with data.</summary>
    public int Count => Values.Count;

    /// <summary>The axes that have data.</summary>
    public IReadOnlyList<StationAxis> Axes => Array.ConvertAll(Values.Axes, axis => (StationAxis)axis);

    /// <summary>The observations in date order.</summary>
    public IEnumerable<StationObservation> Observations => Enumerable.Range(0, Count).Select(Values.Observation);

    internal SeriesValues Values { get; init; }

    /// <summary>Makes a series for each code among dated marks, such as those of many daily solutions.</summary>
    /// <remarks>This is the report's equation 3, with each station's earliest position as its origin.</remarks>
    /// <exception cref="GeodesyException">A mark has no epoch.</exception>
    public static IReadOnlyList<StationSeries> FromMarks(IEnumerable<Mark> marks) =>
        [.. marks.GroupBy(mark => mark.Code, Mark.CodeComparer).Select(FromMarksOfOneStation)];

    /// <summary>Joins the series that share a code: files of one axis each, of one day each, or of successive years.</summary>
    /// <exception cref="GeodesyException">The parts of a station are in different frames, or only some have an origin.</exception>
    public static IReadOnlyList<StationSeries> Combine(IEnumerable<StationSeries> parts) =>
        [.. parts.GroupBy(part => part.Code, Mark.CodeComparer).Select(station => Join([.. station]))];

    /// <summary>The observations up to and including an epoch.</summary>
    public StationSeries Until(Epoch epoch) => this with
    {
        Values = Values.Between(double.NegativeInfinity, Guard.Defined(epoch).DaysSince2000),
        ConflictingDays = [.. ConflictingDays.Where(day => day <= epoch)],
    };

    /// <summary>The code, the number of days and their span.</summary>
    public override string ToString() => Count == 0
        ? $"{Code}: no data"
        : Invariant($"{Code}: {Count} days from {Values.Observation(0).Epoch} to {Values.Observation(Count - 1).Epoch}");

    /// <summary>The same positions as displacements from another origin, along that origin's axes.</summary>
    internal StationSeries RelativeTo(GeocentricPosition origin)
    {
        if (Origin is not { } own || own == origin)
        {
            return this;
        }

        (LocalAxes from, LocalAxes to) = (LocalAxes.At(own.ToGeodetic()), LocalAxes.At(origin.ToGeodetic()));
        Vector3D shift = (own - origin).Vector * 1000, localShift = to.ToLocal(shift);
        return this with { Origin = origin, Values = Values.Map(index => Move(Values.At(index))) };

        // A day that lacks an axis cannot be rotated, but between nearby origins the rotation is negligible.
        Vector3D Move(Vector3D local) => local.IsFinite ? to.ToLocal(from.ToGeocentric(local) + shift) : local + localShift;
    }

    private static StationSeries FromMarksOfOneStation(IGrouping<string, Mark> marks)
    {
        GeocentricPosition origin = marks.MinBy(EpochOf)!.Position;
        var axes = LocalAxes.At(origin.ToGeodetic());
        return new StationSeries(marks.Key, marks.Select(Observe)) { Origin = origin };

        static Epoch EpochOf(Mark mark) =>
            mark.Epoch ?? throw new GeodesyException($"Mark {mark.Code} needs an epoch to be part of a series.");

        StationObservation Observe(Mark mark)
        {
            CovarianceMatrix? local = mark.PositionCovariance is { } covariance ? axes.ToLocal(covariance) : null;
            Vector3D sigmas = local is null ? Vector3D.NaN : new(local.StandardError(0), local.StandardError(1), local.StandardError(2));
            return StationObservation.From(EpochOf(mark), axes.ToLocal((mark.Position - origin).Vector) * 1000, sigmas * 1000);
        }
    }

    private static StationSeries Join(StationSeries[] parts)
    {
        StationSeries first = parts[0];
        if (parts.Length == 1)
        {
            return first;
        }

        ReferenceFrame[] frames = [.. parts.Select(part => part.Frame).OfType<ReferenceFrame>().Distinct()];
        if (frames.Length > 1)
        {
            throw new GeodesyException($"{first.Code}: its series are in different frames, {frames[0]} and {frames[1]}.");
        }

        if (parts.Any(part => part.Origin.HasValue != first.Origin.HasValue))
        {
            throw new GeodesyException(
                $"{first.Code}: some of its series hold positions and some only displacements, so they cannot be joined.");
        }

        var joined = new StationSeries(first.Code, parts.SelectMany(part => part.RelativeTo(first.Origin ?? default).Observations));
        return joined with
        {
            Origin = first.Origin,
            Frame = frames.FirstOrDefault(),
            Events = [.. parts.SelectMany(part => part.Events).Distinct()],
            Notes = [.. parts.Append(joined).SelectMany(part => part.Notes).Distinct()],
            ConflictingDays = [.. parts.Append(joined).SelectMany(part => part.ConflictingDays).Distinct().Order()],
        };
    }
}
