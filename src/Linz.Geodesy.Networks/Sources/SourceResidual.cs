namespace Linz.Geodesy.Networks.Sources;

/// <summary>What a site did and what a model of sources says that it did. For velocities, each is the movement of one year.</summary>
/// <param name="Code">The site's name.</param>
/// <param name="Position">Where it is.</param>
/// <param name="Observed">The measurement. A component that was not measured is NaN, here and in the rest.</param>
/// <param name="Modelled">The model's value.</param>
/// <param name="LeftOut">The measurement less the value from a fit without this site, or NaN where that was not tried.</param>
public sealed record SourceResidual(
    string Code, GeodeticPosition Position, LocalDisplacement Observed, LocalDisplacement Modelled, LocalDisplacement LeftOut)
{
    /// <summary>The measurement less the model's value.</summary>
    public LocalDisplacement Residual => Observed - Modelled;

    /// <summary>The RMS in millimetres of all the components that are known.</summary>
    internal static double Rms(IEnumerable<LocalDisplacement> values) => Math.Sqrt(values
        .SelectMany(value => (double[])[value.EastMillimetres, value.NorthMillimetres, value.UpMillimetres])
        .Where(double.IsFinite).Select(value => value * value).DefaultIfEmpty(double.NaN).Average());
}
