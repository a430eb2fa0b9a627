namespace Linz.Geodesy.Stations;

/// <summary>A station for which there is no result.</summary>
/// <param name="Code">The station, or the path of a file that could not be read.</param>
/// <param name="Message">A sentence that names it and the cause.</param>
public sealed record StationFailure(string Code, string Message)
{
    /// <summary>The message, marked as a failure.</summary>
    public override string ToString() => $"failed: {Message}";
}
