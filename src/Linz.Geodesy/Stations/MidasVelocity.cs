namespace Linz.Geodesy.Stations;

/// <summary>
/// The median of the slopes between days a year apart (Blewitt and others, 2016). Seasons, outliers and a few unknown steps hardly move
/// it, so it is a check on a fitted velocity. It includes the mean rate of any decay.
/// </summary>
/// <param name="MillimetresPerYear">The velocity.</param>
/// <param name="SigmaMillimetresPerYear">Its standard error, from the scatter of the slopes.</param>
public sealed record MidasVelocity(double MillimetresPerYear, double SigmaMillimetresPerYear);
