namespace Linz.Geodesy.Stations;

/// <summary>The RMS error of one method at one lead. It is null on an axis without data.</summary>
/// <param name="Code">The station, or null for all stations together.</param>
/// <param name="LeadDays">How far ahead the predictions were.</param>
/// <param name="Method">How they were made.</param>
/// <param name="Tests">How many there were. Every method is tested on the same days.</param>
/// <param name="EastMillimetres">The RMS of predicted minus observed, to the east.</param>
/// <param name="NorthMillimetres">The same to the north.</param>
/// <param name="UpMillimetres">The same upwards.</param>
public sealed record PostdictionScore(
    string? Code,
    int LeadDays,
    PredictionMethod Method,
    int Tests,
    double? EastMillimetres,
    double? NorthMillimetres,
    double? UpMillimetres);
