namespace Linz.Geodesy.Stations;

/// <summary>A day that a fit left out, on every axis: an outlier, or the day of an earthquake.</summary>
/// <param name="Epoch">The observation's epoch.</param>
/// <param name="Axis">The axis on which it is worst.</param>
/// <param name="DepartureMillimetres">
/// How far it lies beyond its neighbours on both sides; for the day of an earthquake, how far it lies from the model.
/// </param>
/// <param name="Sigmas">That distance over the usual scatter of a day about its neighbours.</param>
public sealed record RejectedDay(Epoch Epoch, StationAxis Axis, double DepartureMillimetres, double Sigmas)
{
    /// <summary>Whether it was left out because the station stepped during the session, which then mixes before and after.</summary>
    public bool IsDayOfStep { get; init; }
}
