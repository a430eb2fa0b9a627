using Linz.Geodesy.Deformation;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources.Fitting;

/// <summary>Turns the last solution into the result.</summary>
internal sealed partial class JointRun
{
    // Where a station's series hardly sees a source, what it would choose is noise over almost nothing. This is an error of 20 mm.
    private const double LeastWeightShown = 1.0 / 400;

    private static SourceResidual[] Residuals(StationData[] stations, JointSolution solution, int history)
    {
        double[] weights = solution.Series.Weights(history), seen = solution.Series.Seen(history, solution.Amplitudes);
        seen = [.. seen.Zip(weights, (value, weight) => weight > LeastWeightShown ? value : double.NaN)];
        return
        [
            .. from station in stations.Index()
               let observed = new LocalDisplacement(Places.At(seen, station.Index) / 1000)
               let modelled = new LocalDisplacement(Places.At(solution.Amplitudes[history], station.Index) / 1000)
               where double.IsFinite(observed.HorizontalMillimetres)
               select new SourceResidual(station.Item.Code, station.Item.Position, observed, modelled, LocalDisplacement.Undefined),
        ];
    }

    private static (JointStation Station, double Squares) Summarise(StationData station, StationTrack track)
    {
        double[] squares =
            SeriesValues.PerAxis(axis => track.Residuals[axis].Where((_, i) => station.Weight(axis, i) > 0).Sum(left => left * left));
        double[] rms = SeriesValues.PerAxis(axis => Math.Sqrt(squares[axis] / station.Count(axis)) / 1000);
        var summary = new JointStation(station.Code, station.Position, track.MillimetresAt)
        {
            Days = station.UsedDays.Count(),
            RejectedDays = [.. station.RejectedDays],
            IsSeasonal = station.IsSeasonal,
            Rms = new LocalDisplacement(Places.At(rms, 0)),
        };
        return (summary, squares.Sum());
    }

    private JointFit Result(JointSolution solution)
    {
        (Posterior posterior, double rigidity) = (solution.Posterior(), _job.RigidityGigapascals);
        (BlockModel blocks, SlipEstimate[] deficits) =
            _steady.Estimate(posterior, _frame, rigidity, hasVertical: _stations.Any(station => station.Count(2) > 1));
        var events = new EventEstimate[_events.Length];
        for (int k = 0, firstPart = solution.Values.Length; k < events.Length; firstPart += _events[k++].Parts.Length)
        {
            events[k] = _events[k].Estimate(posterior, firstPart, rigidity, Residuals(_stations, solution, k + 1));
        }

        (JointStation Station, double Squares)[] stations = _work.Map(_stations.Length, i => Summarise(_stations[i], Track(solution, i)));
        long observations = _stations.Sum(station => (long)station.Count(0) + station.Count(1) + station.Count(2));
        return new JointFit(new SourceModel(blocks, events.Select(each => each.Event)))
        {
            Deficits = deficits.AsReadOnly(),
            Events = events.AsReadOnly(),
            Stations = [.. stations.Select(each => each.Station)],
            SteadyResiduals = Residuals(_stations, solution, 0).AsReadOnly(),
            Observations = observations,
            RmsMillimetres = Math.Sqrt(stations.Sum(each => each.Squares) / observations),
            StandardErrorOfUnitWeight = posterior.StandardErrorOfUnitWeight,
            Notes = [.. _job.Series.SelectMany(series => series.Notes).Distinct(), .. _notes, .. NotesOnDays()],
            Warnings =
            [
                .. _warnings,
                .. deficits.SelectMany(Doubts.OfDeficit),
                .. events.SelectMany(Doubts.Of),
                .. Doubts.OfScatter(posterior.StandardErrorOfUnitWeight),
            ],
        };
    }

    private IEnumerable<string> NotesOnDays()
    {
        if (Codes(station => station.LacksErrors) is [_, ..] bare)
        {
            yield return Invariant($"Days with no standard error were given {_job.DefaultErrorMillimetres} mm, ")
                + $"and three times that upward, at {MarkCodes.List(bare)}.";
        }

        if (Codes(station => station.RejectedDays.Any()) is [_, ..] spiky)
        {
            yield return Invariant($"Days far from those around them were rejected at {MarkCodes.List(spiky)}: ")
                + Invariant($"{_stations.Sum(station => station.RejectedDays.Count())} in all.");
        }

        string[] Codes(Func<StationData, bool> applies) => [.. _stations.Where(applies).Select(station => station.Code)];
    }
}
