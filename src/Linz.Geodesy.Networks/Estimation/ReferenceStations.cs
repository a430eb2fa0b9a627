using Linz.Geodesy.Networks.Algebra;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>
/// The filter's stations, and which of them define the frame. Each solution that the reference has for a site is a station.
/// </summary>
internal sealed class ReferenceStations
{
    // The report makes the starting errors of the other stations "large". These move no estimate by a micrometre.
    private const double LoosePositionMetres = 100, LooseVelocityMetresPerYear = 10;

    private readonly CoordinateSolution _reference;
    private readonly VelocityFilterOptions _options;
    private readonly HashSet<string> _codes;
    private readonly Dictionary<Station, int> _indices = [];

    public ReferenceStations(
        IReadOnlyList<ObservationSet> days, CoordinateSolution reference, VelocityFilterOptions options, string[] rejected)
    {
        (_reference, _options) = (reference, options);
        ILookup<string, SiteSolution> sites = reference.Sites.ToLookup(site => site.Mark.Code, Mark.CodeComparer);
        if (options.ReferenceCodes?.FirstOrDefault(code => !sites.Contains(code)) is { } absent)
        {
            throw new EstimationException($"{reference.Name} has no station {absent}.");
        }

        // Codes get reused: one whose DOMES number differs is another monument.
        IEnumerable<string> others = days.SelectMany(day => day.Observations)
            .Where(seen => seen.Site?.DomesNumber is { } domes && sites[seen.To].All(site => (site.DomesNumber ?? domes) != domes))
            .Select(seen => seen.To);
        _codes = new HashSet<string>(options.ReferenceCodes ?? sites.Select(site => site.Key), Mark.CodeComparer);
        _codes.ExceptWith(others.Concat(rejected));

        Stations = new StationList(options, IndexAt) { KnownFrom = station => station.Start.ValidFrom };
        Stations.Collect(days, Start);
        foreach (Station station in Stations.All)
        {
            Stations.Estimate(station, velocity: true);
            if (IndexAt(station.Code, station.Observations[0].Epoch) is >= 0 and var index)
            {
                (_indices[station], station.HasPrior) = (index, true);
            }
        }
    }

    public StationList Stations { get; }

    public IReadOnlyList<string> Codes => [.. Stations.All.Where(Contains).Select(station => station.Code).Distinct(Mark.CodeComparer)];

    public static LocalDisplacement Rms(IReadOnlyList<LocalDisplacement> values)
    {
        return LocalDisplacement.FromMetres(Along(0), Along(1), Along(2));

        double Along(int axis) => Math.Sqrt(values.Average(value => value.Vector[axis] * value.Vector[axis]));
    }

    public bool Contains(Station station) => _indices.ContainsKey(station);

    public bool Contains(Observation observation) => Contains(Stations[observation.To, observation.Epoch]);

    /// <summary>The codes that an unweighted fit of each day rejects on most of their days.</summary>
    public string[] Misfits(IReadOnlyList<ObservationSet> days, CancellationToken cancellationToken)
    {
        var votes = new Dictionary<string, int>(Mark.CodeComparer);
        foreach (ObservationSet day in days)
        {
            cancellationToken.ThrowIfCancellationRequested();
            List<Observation> kept = [.. day.Observations.Where(Contains)];
            List<Vector3D> misclosures = kept.ConvertAll(Stations.Misclosure);
            kept.ForEach(seen => votes[seen.To] = votes.GetValueOrDefault(seen.To) - 1);
            while (Worst(kept, misclosures) is { } worst)
            {
                votes[kept[worst].To] += 2;
                kept.RemoveAt(worst);
                misclosures.RemoveAt(worst);
            }
        }

        return [.. votes.Where(vote => vote.Value > 0).Select(vote => vote.Key).Order(Mark.CodeComparer)];
    }

    /// <summary>What is known before any day is added, as observations of the starting values.</summary>
    public List<LinearisedSet> Priors()
    {
        Station[] known = [.. Stations.All.Where(Contains)];
        List<LinearisedSet> priors = _reference.Covariance is null ? [.. known.Select(station => Prior(station))] : [Prior(known)];
        var loose = new WeightMatrix(
            "", ["", ""], (i, j) => i == j ? Math.Pow(i < 3 ? LoosePositionMetres : LooseVelocityMetresPerYear, 2) : 0, []);
        priors.AddRange(Stations.All.Except(known).Select(station => new LinearisedSet(StartTerms(station), new double[6], loose)));
        return priors;
    }

    private static (int, double)[][] StartTerms(Station station) => [station.Terms(station.Start.Mark.Epoch), station.VelocityTerms()];

    private int IndexAt(string code, Epoch? epoch) => _codes.Contains(code) ? _reference.IndexAt(code, epoch!.Value) : -1;

    private SiteSolution Start(string code, int index, Observation first)
    {
        if (index < 0)
        {
            return new SiteSolution(new Mark(code, new GeocentricPosition(first.Value)) { Epoch = first.Epoch });
        }

        SiteSolution site = _reference.Sites[index];
        Mark mark = site.Mark with { Epoch = site.Mark.Epoch ?? _options.ReferenceEpoch };
        return mark.Velocity is null ? throw new EstimationException($"{_reference.Name}: reference station {code} has no velocity.")
            : mark.Epoch is null ? throw new EstimationException(
                $"{_reference.Name}: reference station {code} has no epoch. Add an epoch column, or set "
                + $"{OptionName.ReferenceEpoch}.")
            : site with { Mark = mark };
    }

    private int? Worst(List<Observation> kept, List<Vector3D> misclosures)
    {
        if (kept.Count <= _options.FewestReferenceStations + 1
            || OrthonormalBasis.TryCreate(
                StationList.FrameColumns(_options.Parameters, kept.ConvertAll(seen => seen.Value))) is not { } frame)
        {
            return null;
        }

        double[] residuals = LinearisedSet.Flatten(misclosures);
        frame.Remove(residuals);
        int worst = Enumerable.Range(0, kept.Count).MaxBy(i => LinearisedSet.VectorAt(residuals, i).Length);
        return LinearisedSet.VectorAt(residuals, worst).Length * 1000 > _options.ReferenceToleranceMillimetres ? worst : null;
    }

    private LinearisedSet Prior(params Station[] stations)
    {
        int[] sites = Array.ConvertAll(stations, station => _indices[station]);
        string[] labels = [.. stations.SelectMany(station => new[] { $"{station}", $"the velocity of {station}" })];
        var weights = new WeightMatrix(_reference.Name, labels, Covariance, []);
        return new LinearisedSet([.. stations.SelectMany(StartTerms)], new double[6 * stations.Length], weights);

        double Covariance(int i, int j)
        {
            double stated = _reference.CovarianceOf(sites[i / 6], i % 6, sites[j / 6], j % 6);
            double assumed = i % 6 < 3 ? _options.ReferencePositionErrorMillimetres : _options.ReferenceVelocityErrorMillimetresPerYear;
            return stated != 0 || i != j ? stated : Math.Pow(assumed / 1000, 2);
        }
    }
}
