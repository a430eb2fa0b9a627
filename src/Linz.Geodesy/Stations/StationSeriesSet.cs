namespace Linz.Geodesy.Stations;

/// <summary>The series that several files hold.</summary>
public sealed class StationSeriesSet
{
    internal StationSeriesSet(IEnumerable<StationSeries> series, IEnumerable<StationFailure> failures) =>
        (Series, Failures) = ([.. series], [.. failures]);

    /// <summary>A series for each station, in order of first appearance.</summary>
    public IReadOnlyList<StationSeries> Series { get; }

    /// <summary>The files that could not be read, and the stations whose parts could not be joined.</summary>
    public IReadOnlyList<StationFailure> Failures { get; }

    /// <summary>A line for each station and failure.</summary>
    public override string ToString() => string.Join('\n', [.. Series, .. Failures]);
}
