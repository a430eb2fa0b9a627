namespace Linz.Geodesy;

/// <summary>A conformal cone with its apex over the south pole, and northings from there: Lambert's, or the polar stereographic.</summary>
/// <remarks>
/// With ψ = arsinh τ′ the isometric latitude, a parallel is a circle of radius ρ = R exp(nψ), and a meridian leaves the apex at the angle
/// nλ from grid north. The cone constant n is 1 for the stereographic. The forms are closed, so the only error is rounding.
/// </remarks>
internal sealed class SouthernCone : ConformalMap
{
    private readonly double _constant, _equatorRadius;

    /// <summary>The polar stereographic, true to scale at the pole.</summary>
    public SouthernCone(Ellipsoid ellipsoid)
        : base(ellipsoid)
    {
        double e = Math.Sqrt(ellipsoid.EccentricitySquared);
        (_constant, _equatorRadius) = (1, 2 * ellipsoid.SemiMajorAxisMetres / Math.Sqrt(Math.Pow(1 + e, 1 + e) * Math.Pow(1 - e, 1 - e)));
    }

    /// <summary>Lambert's cone, true to scale on two parallels: on each, nρ is the parallel's own radius.</summary>
    public SouthernCone(Ellipsoid ellipsoid, double firstParallel, double secondParallel)
        : base(ellipsoid)
    {
        Parallels = (firstParallel, secondParallel);
        double radius = ellipsoid.ParallelRadius(firstParallel);
        _constant = Math.Log(radius / ellipsoid.ParallelRadius(secondParallel)) / (Isometric(firstParallel) - Isometric(secondParallel));
        _equatorRadius = radius / (_constant * Math.Exp(_constant * Isometric(firstParallel)));
    }

    /// <summary>Lambert's standard parallels, or null for the stereographic.</summary>
    public (double First, double Second)? Parallels { get; }

    public override (double East, double North) Forward(double latitude, double longitude)
    {
        double rho = latitude switch { <= -90 => 0, < 90 => _equatorRadius * Math.Exp(_constant * Isometric(latitude)), _ => double.NaN };
        (double sin, double cos) = Angle.SinCos(_constant * longitude);
        return (rho * sin, rho * cos);
    }

    public override (double Latitude, double Longitude) Reverse(double east, double north)
    {
        // A cone laid flat leaves a wedge that is no part of the Earth.
        double longitude = Math.Atan2(east, north) * Angle.DegreesPerRadian / _constant;
        return Math.Abs(longitude) <= 180
            ? (LatitudeOf(Math.Sinh(Math.Log(double.Hypot(east, north) / _equatorRadius) / _constant)), longitude)
            : (double.NaN, double.NaN);
    }

    private double Isometric(double latitude) => Math.Asinh(ConformalTan(Math.Tan(latitude * Angle.RadiansPerDegree)));
}
