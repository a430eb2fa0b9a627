namespace Linz.Geodesy.Networks.Estimation;

/// <summary>The fixed stations of an adjustment, and rough positions for the rest, found by walking out from them.</summary>
internal sealed class Datum
{
    // From the Earth's centre, in metres. They are over 100 km below the poles and above the equator.
    private const double LeastRadius = 6.25e6, GreatestRadius = 6.5e6;

    private readonly Dictionary<string, Mark> _fixed = new(Mark.CodeComparer);
    private readonly Dictionary<string, Epoch?> _knownFrom = new(Mark.CodeComparer);
    private readonly HashSet<string> _fixedAtObservation = new(Mark.CodeComparer);
    private readonly Dictionary<string, Vector3D> _positions = new(Mark.CodeComparer);

    /// <summary>Checks that every station is tied to the datum.</summary>
    /// <param name="network">The fixed stations and their coordinates.</param>
    /// <param name="sets">The observations in use.</param>
    /// <param name="epoch">A fixed station without coordinates is held at its observed position nearest to this.</param>
    public Datum(Network network, IReadOnlyList<ObservationSet> sets, Epoch? epoch)
    {
        Observation[] all = [.. sets.SelectMany(set => set.Observations)];
        var observed = new HashSet<string>(all.SelectMany(observation => observation.Codes), Mark.CodeComparer);
        foreach (string code in network.FixedCodes.Distinct(Mark.CodeComparer))
        {
            SiteSolution? known = Known(network, code, all);
            if (known is null || observed.Contains(code))
            {
                _fixed[code] = known?.Mark ?? NearestObserved(code, all, epoch);
                _knownFrom[code] = known?.ValidFrom;
                _positions[code] = _fixed[code].Position.Vector;
            }
        }

        AbsolutePositions = [.. sets.Where(set => !set.IsRelative).SelectMany(set => set.Observations).Where(seen => seen.From is null)];
        foreach (Observation observation in AbsolutePositions)
        {
            _positions.TryAdd(observation.To, observation.Value);
        }

        if (_positions.Count == 0)
        {
            throw new EstimationException(
                $"The network has no datum: it has only coordinate differences. Fix a station, such as {all[0].To}.");
        }

        Walk(sets);
        if (observed.Where(code => !_positions.ContainsKey(code)).Order(Mark.CodeComparer).ToArray() is [_, ..] stranded)
        {
            string names =
                string.Join(", ", stranded.Take(10)) + (stranded.Length > 10 ? Invariant($" and {stranded.Length - 10} more") : "");
            throw new EstimationException($"The network is disconnected: nothing ties {names} to a fixed station or an observed position.");
        }
    }

    public IReadOnlyDictionary<string, Mark> Fixed => _fixed;

    public IReadOnlyList<Observation> AbsolutePositions { get; }

    public GeocentricPosition RoughPosition(string code) => new(_positions[code]);

    /// <summary>Whether a station is held at one of its observed positions, which still has any known displacement in it.</summary>
    public bool IsFixedAtObservation(string code) => _fixedAtObservation.Contains(code);

    /// <summary>The time from which a fixed station's known coordinates apply, if they have such a limit.</summary>
    public Epoch? KnownFrom(string code) => _knownFrom.GetValueOrDefault(code);

    private static SiteSolution? Known(Network network, string code, Observation[] all)
    {
        if (network.KnownStations is not { } known)
        {
            return null;
        }

        if (!known.Marks.Any(mark => Mark.CodeComparer.Equals(mark.Code, code)))
        {
            throw new EstimationException($"Station {code} cannot be fixed: {known.Name} has no coordinates for it.");
        }

        if (!known.Sites.Any(site => site.IsEstimated && Mark.CodeComparer.Equals(site.Mark.Code, code)))
        {
            throw new EstimationException($"Station {code} cannot be fixed: its row in {known.Name} has no flag, so it is a first guess.");
        }

        IEnumerable<Epoch?> epochs = all.Where(seen => seen.Codes.Contains(code, Mark.CodeComparer)).Select(seen => seen.Epoch);
        int[] applying = [.. epochs.DefaultIfEmpty().Select(epoch => known.IndexAt(code, epoch ?? Epoch.Year2000)).Distinct()];
        return applying is [>= 0 and var only]
            ? known.Sites[only]
            : throw new EstimationException(
                $"Station {code} cannot be fixed: no one set of its coordinates in {known.Name} applies to all its observations.");
    }

    private Mark NearestObserved(string code, Observation[] all, Epoch? epoch)
    {
        Observation nearest = all.Where(seen => seen.From is null && Mark.CodeComparer.Equals(seen.To, code))
            .MinBy(seen => Math.Abs((seen.Epoch?.DecimalYear - epoch?.DecimalYear) ?? 0))
            ?? throw new EstimationException($"Station {code} cannot be fixed: the observations in use give no position for it.");
        _fixedAtObservation.Add(code);
        return new Mark(nearest.To, new GeocentricPosition(nearest.Value)) { Epoch = nearest.Epoch };
    }

    private void Walk(IReadOnlyList<ObservationSet> sets)
    {
        ILookup<string, (string To, Vector3D Step)> links = sets.SelectMany(set => set.Links())
            .SelectMany(link => new[] { link, (From: link.To, To: link.From, Step: -link.Step) })
            .ToLookup(link => link.From, link => (link.To, link.Step), Mark.CodeComparer);
        var reached = new Queue<string>(_positions.Keys);
        while (reached.TryDequeue(out string? from))
        {
            foreach ((string to, Vector3D step) in links[from])
            {
                if (_positions.TryAdd(to, _positions[from] + step))
                {
                    reached.Enqueue(to);
                }
            }
        }

        if (_positions.FirstOrDefault(station => station.Value.Length is not (> LeastRadius and < GreatestRadius)).Key is { } lost)
        {
            throw new EstimationException($"The observations put station {lost} nowhere near the Earth's surface.");
        }
    }
}
