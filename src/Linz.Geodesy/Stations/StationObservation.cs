namespace Linz.Geodesy.Stations;

/// <summary>One day's solution for a station, as a displacement from the series' origin. An axis that was not observed is null.</summary>
/// <param name="Epoch">The middle of the session.</param>
/// <param name="EastMillimetres">The displacement to the east.</param>
/// <param name="NorthMillimetres">The displacement to the north.</param>
/// <param name="UpMillimetres">The displacement upwards.</param>
public readonly record struct StationObservation(Epoch Epoch, double? EastMillimetres, double? NorthMillimetres, double? UpMillimetres)
{
    /// <summary>The standard error to the east, if it is known.</summary>
    public double? EastSigmaMillimetres { get; init; }

    /// <summary>The standard error to the north, if it is known.</summary>
    public double? NorthSigmaMillimetres { get; init; }

    /// <summary>The standard error upwards, if it is known.</summary>
    public double? UpSigmaMillimetres { get; init; }

    /// <summary>Creates an observation from millimetres that are NaN where they are not known.</summary>
    internal static StationObservation From(Epoch epoch, Vector3D values, Vector3D sigmas) =>
        new(epoch, Known(values.X), Known(values.Y), Known(values.Z))
        {
            EastSigmaMillimetres = Known(sigmas.X),
            NorthSigmaMillimetres = Known(sigmas.Y),
            UpSigmaMillimetres = Known(sigmas.Z),
        };

    internal double Value(int axis) => (axis switch { 0 => EastMillimetres, 1 => NorthMillimetres, _ => UpMillimetres }) ?? double.NaN;

    internal double Sigma(int axis) =>
        (axis switch { 0 => EastSigmaMillimetres, 1 => NorthSigmaMillimetres, _ => UpSigmaMillimetres }) ?? double.NaN;

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
