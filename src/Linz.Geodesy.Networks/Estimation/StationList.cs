using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>The stations of one job, in the order met, and the equations that observations of them give.</summary>
/// <param name="options">The corrections to make.</param>
/// <param name="segmentOf">Tells apart the times in which one code has different coordinates.</param>
internal sealed class StationList(NetworkOptions options, Func<string, Epoch?, int> segmentOf)
{
    // Catalogues date one earthquake by UTC or by local time, or by the first day after it.
    private const double SameEventDays = 2;

    private readonly OrderedDictionary<string, SortedList<int, Station>> _byCode = new(Mark.CodeComparer);
    private readonly ILookup<string, StationOffset> _offsets = options.Offsets.ToLookup(offset => offset.Code, Mark.CodeComparer);
    private readonly List<(Station Station, string Quantity)> _blocks = [];

    public IEnumerable<Station> All => _byCode.Values.SelectMany(segments => segments.Values);

    public int Unknowns => _blocks.Count * 3;

    /// <summary>When a station's published coordinates begin to apply. They already include the displacements up to then.</summary>
    public Func<Station, Epoch?> KnownFrom { get; init; } = _ => null;

    public Station this[string code, Epoch? epoch] => _byCode[code][segmentOf(code, epoch)];

    /// <summary>The effect of one unit of each of some Helmert parameters on each position.</summary>
    public static double[][] FrameColumns(IEnumerable<int> parameters, IReadOnlyList<Vector3D> positions) =>
        [.. parameters.Select(HelmertParameters.Unit).Select(unit => LinearisedSet.Flatten([.. positions.Select(unit.Shift)]))];

    /// <summary>Puts some codes ahead of any that are met later.</summary>
    public void Reserve(IEnumerable<string> codes)
    {
        foreach (string code in codes)
        {
            _byCode.TryAdd(code, []);
        }
    }

    /// <summary>Notes each observation with its stations, creating those that are new from their code and segment.</summary>
    public void Collect(IEnumerable<ObservationSet> sets, Func<string, int, Observation, SiteSolution> create)
    {
        foreach (Observation observation in sets.SelectMany(set => set.Observations))
        {
            foreach (string code in observation.Codes)
            {
                int segment = segmentOf(code, observation.Epoch);
                if (!_byCode.TryGetValue(code, out SortedList<int, Station>? segments))
                {
                    _byCode[code] = segments = [];
                }

                if (!segments.TryGetValue(segment, out Station? station))
                {
                    segments[segment] = station = new Station(create(code, segment, observation));
                }

                station.Record(observation);
            }
        }
    }

    /// <summary>Gives a station its unknowns.</summary>
    public void Estimate(Station station, bool velocity)
    {
        station.PositionBlock = _blocks.Count;
        _blocks.Add((station, "position"));
        if (velocity)
        {
            station.VelocityBlock = _blocks.Count;
            _blocks.Add((station, "velocity"));
        }
    }

    public NormalEquations NewEquations() =>
        new(Unknowns, unknown => $"the {_blocks[unknown / 3].Quantity} of {_blocks[unknown / 3].Station}", blockSize: 3);

    public Vector3D KnownDisplacement(Station station, Epoch? epoch)
    {
        return !options.SubtractsDisplacements ? default
            : KnownFrom(station)?.AddDays(SameEventDays) is not { } included ? By(epoch)
            : epoch > included ? By(epoch) - By(included)
            : default;

        Vector3D By(Epoch? time) => station.KnownDisplacement(time, _offsets[station.Code], options.CoseismicModel);
    }

    /// <summary>An observation, corrected for known displacements, minus what the starting values give.</summary>
    public Vector3D Misclosure(Observation observation)
    {
        return observation.Value - Expected(observation.To) + (observation.From is { } from ? Expected(from) : default);

        Vector3D Expected(string code)
        {
            Station station = this[code, observation.Epoch];
            return station.StartAt(observation.Epoch) + KnownDisplacement(station, observation.Epoch);
        }
    }

    /// <summary>The equations of a set whose frame is free in some of the seven Helmert parameters.</summary>
    public LinearisedSet Linearise(ObservationSet set, IEnumerable<int> freeParameters)
    {
        Observation[] all = set.Observations;
        if (all.Length * 3 > InputLimits.MatrixSize)
        {
            throw new EstimationException(
                Invariant($"{set.Name} has {all.Length:N0} observations, and the limit for one set is {InputLimits.MatrixSize / 3:N0}."));
        }

        double scale = options.CovarianceScale;
        var weights = new WeightMatrix(
            set.Name,
            Array.ConvertAll(all, observation => observation.Label),
            (i, j) => scale * set.Covariance(all[i / 3].Index, i % 3, all[j / 3].Index, j % 3),
            FrameColumns(freeParameters, Array.ConvertAll(all, observation => observation.Value)));
        return new LinearisedSet(Array.ConvertAll(all, Terms), LinearisedSet.Flatten(Array.ConvertAll(all, Misclosure)), weights);
    }

    private (int Block, double Factor)[] Terms(Observation seen) => seen.From is null
        ? this[seen.To, seen.Epoch].Terms(seen.Epoch)
        : [.. this[seen.To, seen.Epoch].Terms(seen.Epoch), .. this[seen.From, seen.Epoch].Terms(seen.Epoch, -1)];
}
