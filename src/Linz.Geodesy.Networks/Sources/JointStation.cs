using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Networks.Sources;

/// <summary>One station of a joint fit.</summary>
public sealed class JointStation
{
    private readonly Func<double, Vector3D> _millimetresAt;

    internal JointStation(string code, GeodeticPosition position, Func<double, Vector3D> millimetresAt) =>
        (Code, Position, _millimetresAt) = (code, position, millimetresAt);

    /// <summary>The station's name.</summary>
    public string Code { get; }

    /// <summary>Its series' origin.</summary>
    public GeodeticPosition Position { get; }

    /// <summary>The days that were used.</summary>
    public int Days { get; internal init; }

    /// <summary>The days that were rejected as far from those around them.</summary>
    public IReadOnlyList<Epoch> RejectedDays { get; internal init; } = [];

    /// <summary>Whether the series covers the seasons well enough to have annual and semi-annual terms.</summary>
    public bool IsSeasonal { get; internal init; }

    /// <summary>The RMS residual on each axis, which is NaN for an axis with no data.</summary>
    public LocalDisplacement Rms { get; internal init; }

    /// <summary>
    /// Where the station is at an epoch, from its <see cref="StationSeries.Origin"/> and in its series' frame: the sources, and its own
    /// offset, steps, velocity and seasonal terms. An axis with no data is NaN.
    /// </summary>
    public LocalDisplacement DisplacementAt(Epoch epoch) => new(_millimetresAt(Guard.Defined(epoch).DaysSince2000) / 1000);
}
