namespace Linz.Geodesy.Networks.Estimation;

/// <summary>Decides what an adjustment estimates, what it holds, and to which epochs the results refer.</summary>
internal sealed class AdjustmentModel
{
    private readonly AdjustmentOptions _options;
    private readonly Datum _datum;
    private readonly ILookup<string, Epoch> _splits;
    private readonly bool _hasOnlyPositions;
    private readonly Epoch? _epoch;

    public AdjustmentModel(Network network, IReadOnlyList<ObservationSet> sets, AdjustmentOptions options)
    {
        _options = options;
        _splits = options.Splits.OrderBy(split => split.Epoch).ToLookup(split => split.Code, split => split.Epoch, Mark.CodeComparer);
        Epoch? middle = options.Epoch ?? Station.MeanEpoch(sets.SelectMany(set => set.Observations));
        _datum = new Datum(network, sets, middle);
        _hasOnlyPositions = _datum.AbsolutePositions.Count == sets.Sum(set => set.Observations.Length);

        // Differences carry no epoch of their own: the coordinates are those of the time at which the datum's are right.
        _epoch = _datum.Fixed.Values.FirstOrDefault(mark => mark.Velocity is null) is { } still ? options.Epoch ?? still.Epoch
            : _datum.Fixed.Count > 0 || options.EstimateVelocities ? middle
            : Station.MeanEpoch(_datum.AbsolutePositions);
        _epoch ??= options.EstimateVelocities ? middle : null;

        Stations = new StationList(options, (code, epoch) => _splits.Count == 0 ? 0 : _splits[code].Count(split => split <= epoch))
        {
            KnownFrom = station => _datum.KnownFrom(station.Code),
        };
        Stations.Reserve(network.KnownStations?.Marks.Select(mark => mark.Code) ?? []);
        Stations.Collect(sets, Start);
        foreach (Station station in Stations.All)
        {
            Prepare(station);
        }
    }

    public StationList Stations { get; }

    public IReadOnlyList<string> FixedCodes => [.. _datum.Fixed.Values.Select(mark => mark.Code)];

    /// <summary>The epoch at which to give a station's position, and whether it has a velocity.</summary>
    public (Epoch?, bool) Form(Station station) =>
        _options.EstimateVelocities && (station.VelocityBlock >= 0 || station.PositionBlock < 0) ? (_epoch, true)
        : _options.EstimateVelocities || (_hasOnlyPositions && _datum.Fixed.Count == 0) ? (Station.MeanEpoch(station.Observations), false)
        : (_epoch, false);

    private SiteSolution Start(string code, int segment, Observation first)
    {
        Epoch?[] limits = [null, .. _splits[code], null];
        Mark mark = _datum.Fixed.GetValueOrDefault(code) ?? new Mark(code, _datum.RoughPosition(code)) { Epoch = first.Epoch };
        return new SiteSolution(mark) { ValidFrom = limits[segment], ValidUntil = limits[segment + 1] };
    }

    private void Prepare(Station station)
    {
        Mark mark = station.Start.Mark;
        if (!_datum.Fixed.ContainsKey(station.Code))
        {
            Stations.Estimate(station, _options.EstimateVelocities && station.IsObservedLongEnoughForVelocity);
            return;
        }

        string? problem = station.Start.HasLimits ? "cannot also be split"
            : mark is { Velocity: not null, Epoch: null } ? "has a velocity but no epoch"
            : mark.Velocity is not null ? (_epoch is null ? "has a velocity, but the epoch of the solution is not known" : null)
            : _options.EstimateVelocities && (_datum.Fixed.Count > 1 || _datum.AbsolutePositions.Count > 0)
                ? "needs a known velocity: only a station that is the whole datum can be taken to stand still"
            : null;
        if (problem is not null)
        {
            throw new EstimationException($"Fixed station {station.Code} {problem}.");
        }

        if (_datum.IsFixedAtObservation(station.Code))
        {
            mark = mark with { Position = new GeocentricPosition(mark.Position.Vector - Stations.KnownDisplacement(station, mark.Epoch)) };
        }
        else if (mark.Velocity is not null && !_options.EstimateVelocities)
        {
            mark = new Mark(mark.Code, mark.PositionAt(_epoch!.Value));
        }

        station.Start = station.Start with { Mark = mark };
    }
}
