using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>The data and the sources of a joint fit.</summary>
/// <param name="Series">Continuous and campaign stations alike. Each needs its <see cref="StationSeries.Origin"/>.</param>
public sealed record SourceJob(IReadOnlyList<StationSeries> Series)
{
    /// <summary>The frame of the series that do not state theirs. A model with no frame cannot convert coordinates.</summary>
    public ReferenceFrame? Frame { get; init; }

    /// <summary>The blocks. Stations in none of them form one more.</summary>
    public IReadOnlyList<BlockOutline> Blocks { get; init; } = [];

    /// <summary>The faults that build up a deficit between events.</summary>
    public IReadOnlyList<UnknownSlip> LockedFaults { get; init; } = [];

    /// <summary>The earthquakes, slow slips and volcanic sources.</summary>
    public IReadOnlyList<UnknownEvent> Events { get; init; } = [];

    /// <summary>Changes of equipment, besides those that the series list. Each gives its station a step of its own.</summary>
    public IReadOnlyList<StationEvent> EquipmentChanges { get; init; } = [];

    /// <summary>
    /// The standard deviation of the steady motion that each station has of its own, which no source explains. It is 1 unless it is set.
    /// At zero, any error in the blocks leaks into the events.
    /// </summary>
    public double ModelErrorMillimetresPerYear
    {
        get;
        init => field = Guard.InRange(value, 0, 1000, nameof(ModelErrorMillimetresPerYear));
    } = 1;

    /// <summary>How far a station wanders in a year, as a random walk. At zero, the default, the errors assume white noise.</summary>
    public double RandomWalkMillimetresPerRootYear
    {
        get;
        init => field = Guard.InRange(value, 0, 1000, nameof(RandomWalkMillimetresPerRootYear));
    }

    /// <summary>
    /// The horizontal standard error of a day that has none: 2 unless it is set. The vertical one is three times as large.
    /// </summary>
    public double DefaultErrorMillimetres { get; init => field = Guard.InRange(value, 0.001, 1e6, nameof(DefaultErrorMillimetres)); } = 2;

    /// <summary>The rigidity, for moments and magnitudes.</summary>
    public double RigidityGigapascals { get; init => field = Guard.InRange(value, 0.1, 1000, nameof(RigidityGigapascals)); } =
        SlipModel.UsualRigidityGigapascals;
}
