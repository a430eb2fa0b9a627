using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Networks.Estimation;

/// <summary>
/// A station over a time in which it has one position and velocity: its starting values and its place among the unknowns.
/// </summary>
/// <param name="start">The starting values, whose epoch is the origin of the station's time, and when they apply.</param>
internal sealed class Station(SiteSolution start)
{
    // Over a week or less even the plate boundary moves under a millimetre, and a velocity would be only noise.
    private const double ShortestVelocitySpanDays = 7;

    private readonly GeodeticPosition _place = start.Mark.Position.ToGeodetic();
    private readonly List<Observation> _observations = [];

    public SiteSolution Start { get; set; } = start;

    public string Code => Start.Mark.Code;

    public LocalAxes Axes { get; } = LocalAxes.At(start.Mark.Position.ToGeodetic());

    /// <summary>The block of three unknowns that correct the position, or -1 if it is held.</summary>
    public int PositionBlock { get; set; } = -1;

    /// <summary>The block of three unknowns that correct the velocity, or -1 if it is held.</summary>
    public int VelocityBlock { get; set; } = -1;

    /// <summary>Whether published values are weighed with the observations.</summary>
    public bool HasPrior { get; set; }

    public IReadOnlyList<Observation> Observations => _observations;

    public bool IsObservedLongEnoughForVelocity =>
        _observations.Max(seen => seen.Epoch)?.DaysSince(_observations.Min(seen => seen.Epoch)!.Value) > ShortestVelocitySpanDays;

    public static Epoch? MeanEpoch(IEnumerable<Observation> observations) =>
        observations.Average(seen => seen.Epoch?.DaysSince2000) is { } days
            ? Epoch.FromDaysSince2000(Math.Round(days * 86_400) / 86_400)
            : null;

    public void Record(Observation observation) => _observations.Add(observation);

    /// <summary>The position that the starting values give.</summary>
    public Vector3D StartAt(Epoch? epoch) =>
        (Start.Mark.Velocity is null ? Start.Mark.Position : Start.Mark.PositionAt(epoch!.Value)).Vector;

    /// <summary>The position at an epoch in terms of the unknowns.</summary>
    public (int Block, double Factor)[] Terms(Epoch? epoch, double sign = 1) =>
        PositionBlock < 0 ? []
        : VelocityBlock < 0 ? [(PositionBlock, sign)]
        : [(PositionBlock, sign), (VelocityBlock, sign * Years(epoch))];

    public (int Block, double Factor)[] VelocityTerms() => VelocityBlock < 0 ? [] : [(VelocityBlock, 1)];

    /// <summary>How far the known offsets and the coseismic model have moved the station by an epoch.</summary>
    public Vector3D KnownDisplacement(Epoch? epoch, IEnumerable<StationOffset> offsets, DeformationModel? model)
    {
        LocalDisplacement total = default;
        if (model is not null && !model.TryDisplacementAt(_place, epoch!.Value, out total, out PointStatus status))
        {
            throw new EstimationException($"The coseismic model cannot be applied to station {Code} at {epoch}: {model.Explain(status)}.");
        }

        foreach (StationOffset offset in offsets)
        {
            total += offset.Epoch <= epoch ? offset.Displacement : default;
        }

        return Axes.ToGeocentric(total).Vector;
    }

    public override string ToString() =>
        $"station {Code}" + (Start.ValidFrom is { } from ? $" from {from}" : "") + (Start.ValidUntil is { } until ? $" until {until}" : "");

    private double Years(Epoch? epoch) => epoch!.Value.YearsSince(Start.Mark.Epoch!.Value);
}
