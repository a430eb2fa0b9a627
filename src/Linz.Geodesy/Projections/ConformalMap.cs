namespace Linz.Geodesy;

/// <summary>The mathematics of a projection at unit scale, before its false origin is added.</summary>
/// <remarks>
/// Angles are in degrees, and longitudes are counted from the central meridian. Where the map has no answer, it gives NaN.
/// </remarks>
internal abstract class ConformalMap(Ellipsoid ellipsoid)
{
    private readonly double _eccentricity = Math.Sqrt(ellipsoid.EccentricitySquared);

    public Ellipsoid Ellipsoid { get; } = ellipsoid;

    /// <summary>Metres east and north.</summary>
    public abstract (double East, double North) Forward(double latitude, double longitude);

    public abstract (double Latitude, double Longitude) Reverse(double east, double north);

    /// <summary>Replaces a block's latitudes and longitudes with metres east and north. A fast form may leave any point NaN.</summary>
    public virtual void Forward(ref Lanes latitudeToEast, ref Lanes longitudeToNorth)
    {
        Span<double> first = latitudeToEast.Values, second = longitudeToNorth.Values;
        for (int i = 0; i < Lanes.Points; i++)
        {
            (first[i], second[i]) = Forward(first[i], second[i]);
        }
    }

    /// <summary>The reverse for a block.</summary>
    public virtual void Reverse(ref Lanes eastToLatitude, ref Lanes northToLongitude)
    {
        Span<double> first = eastToLatitude.Values, second = northToLongitude.Values;
        for (int i = 0; i < Lanes.Points; i++)
        {
            (first[i], second[i]) = Reverse(first[i], second[i]);
        }
    }

    /// <summary>
    /// The tangent τ′ of the conformal latitude, from the tangent τ of the geodetic: τ′ = τ √(1 + σ²) − σ √(1 + τ²), where
    /// σ = sinh(e artanh(e sin φ)). Tangents keep their relative precision at the poles, where angles lose it.
    /// </summary>
    protected double ConformalTan(double tan)
    {
        double secant = Math.Sqrt(1 + (tan * tan)), sigma = Math.Sinh(_eccentricity * Math.Atanh(_eccentricity * tan / secant));
        return (tan * Math.Sqrt(1 + (sigma * sigma))) - (sigma * secant);
    }

    /// <summary>The geodetic latitude whose <see cref="ConformalTan"/> is given.</summary>
    protected double LatitudeOf(double conformalTan)
    {
        // Beyond this the latitude is 90° to the last bit, and the squares in ConformalTan would overflow.
        const double Pole = 1e17;
        conformalTan = Math.Clamp(conformalTan, -Pole, Pole);

        // The two tangents differ by a factor that is almost constant, so each correction gains five digits.
        double ratio = 1 - Ellipsoid.EccentricitySquared, tan = conformalTan / ratio;
        for (int pass = 0; pass < 2; pass++)
        {
            tan += (conformalTan - ConformalTan(tan)) / ratio;
        }

        return Math.Atan(tan) * Angle.DegreesPerRadian;
    }
}
