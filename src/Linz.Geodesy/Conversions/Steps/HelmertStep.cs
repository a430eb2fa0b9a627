using Linz.Geodesy.Frames;
using Linz.Geodesy.Nzgd2000;

namespace Linz.Geodesy;

/// <summary>A Helmert transform between two datums, through X, Y and Z on each one's ellipsoid, or its exact inverse.</summary>
internal sealed class HelmertStep(string from, string to, string source, HelmertTransform helmert)
    : ConversionStep($"{from} to {to} by a Helmert transform", source)
{
    // The fast form is linear. It takes shifts of under a metre, for which negating the parameters is the inverse to 0.1 µm.
    private HelmertTransform? _negated;

    /// <summary>The ellipsoids of the transform's own source and target.</summary>
    public (Ellipsoid Source, Ellipsoid Target) Ellipsoids { get; init; } = (Ellipsoid.Grs80, Ellipsoid.Grs80);

    /// <summary>Whether the step runs from the transform's target to its source.</summary>
    public bool IsReversed { get; init; }

    internal override bool IsDated { get; } = helmert.RatesPerYear != default;

    internal override PointStatus Apply(ref GeodeticPosition position, Epoch epoch)
    {
        HelmertParameters parameters = IsDated ? helmert.At(epoch) : helmert.Parameters;
        GeodeticPosition result = IsReversed ? Backward(parameters, position) : Forward(parameters, position);
        if (IsReversed && !MovesHeight)
        {
            // The forward step takes the height as it stands on the source's ellipsoid, so start again from where that point lands.
            double rise = position.HeightMetres - result.HeightMetres;
            result = Backward(parameters, new(position.LatitudeDegrees, position.LongitudeDegrees, position.HeightMetres + rise));
        }

        position = Moved(position, result);
        return PointStatus.Ok;
    }

    internal override void Apply(ref TransformBlock block)
    {
        if (Ellipsoids == (Ellipsoid.Grs80, Ellipsoid.Grs80))
        {
            block.ApplyHelmert(IsReversed ? _negated ??= helmert.Inverse() : helmert, MovesHeight);
        }
        else
        {
            base.Apply(ref block);
        }
    }

    private GeodeticPosition Forward(HelmertParameters parameters, GeodeticPosition position)
    {
        Vector3D point = Ellipsoids.Source.ToGeocentric(position).Vector;
        return Ellipsoids.Target.ToGeodetic(new GeocentricPosition(point + parameters.Shift(point)));
    }

    // x = y − shift(x). Each pass multiplies the error by the scale and rotation, which are under 1e-5.
    private GeodeticPosition Backward(HelmertParameters parameters, GeodeticPosition position)
    {
        Vector3D image = Ellipsoids.Target.ToGeocentric(position).Vector;
        return Ellipsoids.Source.ToGeodetic(new GeocentricPosition(image - parameters.Shift(image - parameters.Shift(image))));
    }
}
