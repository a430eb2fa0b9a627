using System.Numerics;

namespace Linz.Geodesy;

/// <summary>The transverse Mercator projection of GRS80 at unit scale, from the equator and a central meridian.</summary>
/// <remarks>
/// It uses Krüger's series to the fourth power of the third flattening n, whose error is under 1 µm within 1,000 km of the meridian.
/// </remarks>
internal static class TransverseMercator
{
    private static readonly double N = 1 / ((2 * Ellipsoid.Grs80.InverseFlattening) - 1);
    private static readonly double Eccentricity = Math.Sqrt(Ellipsoid.Grs80.EccentricitySquared);
    private static readonly double RectifyingRadius =
        Ellipsoid.Grs80.SemiMajorAxisMetres / (1 + N) * (1 + (N * N / 4) + (Math.Pow(N, 4) / 64));

    private static readonly double[] FromSphere =
    [
        InN(1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0), InN(0, 13 / 48.0, -3 / 5.0, 557 / 1440.0),
        InN(0, 0, 61 / 240.0, -103 / 140.0), InN(0, 0, 0, 49_561 / 161_280.0),
    ];

    private static readonly double[] ToSphere =
    [
        -InN(1 / 2.0, -2 / 3.0, 37 / 96.0, -1 / 360.0), -InN(0, 1 / 48.0, 1 / 15.0, -437 / 1440.0),
        -InN(0, 0, 17 / 480.0, -37 / 840.0), -InN(0, 0, 0, 4397 / 161_280.0),
    ];

    /// <summary>Metres east and north, for a latitude and a longitude from the central meridian in degrees.</summary>
    public static (double East, double North) Forward(double latitude, double longitude)
    {
        double conformalTan = ConformalTan(Math.Tan(latitude * Angle.RadiansPerDegree));
        (double sin, double cos) = Angle.SinCos(longitude);
        Complex grid = AddSeries(new Complex(Math.Atan2(conformalTan, cos), Math.Asinh(sin / double.Hypot(conformalTan, cos))), FromSphere);
        return (grid.Imaginary * RectifyingRadius, grid.Real * RectifyingRadius);
    }

    public static (double Latitude, double Longitude) Reverse(double east, double north)
    {
        Complex sphere = AddSeries(new Complex(north, east) / RectifyingRadius, ToSphere);
        (double sin, double cos) = Math.SinCos(sphere.Real);
        double sinh = Math.Sinh(sphere.Imaginary), conformalTan = sin / double.Hypot(sinh, cos);

        // The two tangents differ by a factor that is almost constant, so each correction gains five digits.
        double tan = conformalTan / (1 - Ellipsoid.Grs80.EccentricitySquared);
        for (int pass = 0; pass < 2; pass++)
        {
            tan += (conformalTan - ConformalTan(tan)) / (1 - Ellipsoid.Grs80.EccentricitySquared);
        }

        return (Math.Atan(tan) * Angle.DegreesPerRadian, Math.Atan2(sinh, cos) * Angle.DegreesPerRadian);
    }

    private static double InN(double first, double second, double third, double fourth) =>
        N * (first + (N * (second + (N * (third + (N * fourth))))));

    private static double ConformalTan(double tan)
    {
        double secant = Math.Sqrt(1 + (tan * tan)), sigma = Math.Sinh(Eccentricity * Math.Atanh(Eccentricity * tan / secant));
        return (tan * Math.Sqrt(1 + (sigma * sigma))) - (sigma * secant);
    }

    // z + Σ cⱼ sin(2jz), by Clenshaw's recurrence.
    private static Complex AddSeries(Complex z, double[] coefficients)
    {
        Complex twiceCos = 2 * Complex.Cos(2 * z), sum = 0, previous = 0;
        for (int j = coefficients.Length - 1; j >= 0; j--)
        {
            (sum, previous) = (coefficients[j] + (twiceCos * sum) - previous, sum);
        }

        return z + (sum * Complex.Sin(2 * z));
    }
}
