namespace Linz.Geodesy.Stations;

/// <summary>A day that a fit left out, on every axis, as an outlier.</summary>
/// <param name="Epoch">The observation's epoch.</param>
/// <param name="Axis">The axis on which it is worst.</param>
/// <param name="DepartureMillimetres">How far it lies beyond its neighbours on both sides.</param>
/// <param name="Sigmas">That distance over the usual scatter of a day about its neighbours.</param>
public sealed record RejectedDay(Epoch Epoch, StationAxis Axis, double DepartureMillimetres, double Sigmas);
