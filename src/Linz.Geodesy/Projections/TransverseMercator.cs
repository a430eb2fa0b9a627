using System.Numerics;

namespace Linz.Geodesy;

/// <summary>The transverse Mercator projection, with northings from the equator.</summary>
/// <remarks>
/// The point goes to the conformal sphere, whose own transverse Mercator is ζ′ = ξ′ + iη′. Krüger's series then gives the ellipsoid's,
/// north + i east = A (ζ′ + Σ αⱼ sin 2jζ′), where A is the radius of a sphere with the same length of meridian. The α are series in the
/// third flattening n, here to n⁶, and the reverse has its own. The first term left out is about A n⁷ cosh 14η′: under 1 µm for 6,000 km
/// from the meridian, and under 0.1 mm at <see cref="GreatestEta"/>, beyond which there is no answer.
/// The series are those of Karney (2011), Journal of Geodesy 85, doi:10.1007/s00190-011-0445-3.
/// </remarks>
internal sealed partial class TransverseMercator : ConformalMap
{
    private const double GreatestEta = 1.3;

    public TransverseMercator(Ellipsoid ellipsoid)
        : base(ellipsoid)
    {
        double n = 1 / ((2 * ellipsoid.InverseFlattening) - 1);
        RectifyingRadius = ellipsoid.SemiMajorAxisMetres / (1 + n) * (1 + InN(0, 1 / 4.0, 0, 1 / 64.0, 0, 1 / 256.0));
        FromSphere =
        [
            InN(1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0, -127 / 288.0, 7891 / 37_800.0),
            InN(0, 13 / 48.0, -3 / 5.0, 557 / 1440.0, 281 / 630.0, -1_983_433 / 1_935_360.0),
            InN(0, 0, 61 / 240.0, -103 / 140.0, 15_061 / 26_880.0, 167_603 / 181_440.0),
            InN(0, 0, 0, 49_561 / 161_280.0, -179 / 168.0, 6_601_661 / 7_257_600.0),
            InN(0, 0, 0, 0, 34_729 / 80_640.0, -3_418_889 / 1_995_840.0),
            InN(0, 0, 0, 0, 0, 212_378_941 / 319_334_400.0),
        ];
        ToSphere =
        [
            -InN(1 / 2.0, -2 / 3.0, 37 / 96.0, -1 / 360.0, -81 / 512.0, 96_199 / 604_800.0),
            -InN(0, 1 / 48.0, 1 / 15.0, -437 / 1440.0, 46 / 105.0, -1_118_711 / 3_870_720.0),
            -InN(0, 0, 17 / 480.0, -37 / 840.0, -209 / 4480.0, 5569 / 90_720.0),
            -InN(0, 0, 0, 4397 / 161_280.0, -11 / 504.0, -830_251 / 7_257_600.0),
            -InN(0, 0, 0, 0, 4583 / 161_280.0, -108_847 / 3_991_680.0),
            -InN(0, 0, 0, 0, 0, 20_648_693 / 638_668_800.0),
        ];
        _fromConformal =
        [
            InN(2, -2 / 3.0, -2, 116 / 45.0, 26 / 45.0, 0), InN(0, 7 / 3.0, -8 / 5.0, -227 / 45.0, 2704 / 315.0, 0),
            InN(0, 0, 56 / 15.0, -136 / 35.0, -1262 / 105.0, 0), InN(0, 0, 0, 4279 / 630.0, -332 / 35.0, 0),
            InN(0, 0, 0, 0, 4174 / 315.0, 0),
        ];

        // The coefficients of n, n² and so on.
        double InN(double a, double b, double c, double d, double e, double f) =>
            n * (a + (n * (b + (n * (c + (n * (d + (n * (e + (n * f))))))))));
    }

    public static TransverseMercator Grs80 { get; } = new(Ellipsoid.Grs80);

    public static TransverseMercator International { get; } = new(Ellipsoid.International1924);

    /// <summary>A, in metres.</summary>
    public double RectifyingRadius { get; }

    /// <summary>The α.</summary>
    public double[] FromSphere { get; }

    /// <summary>The coefficients of the reverse series.</summary>
    public double[] ToSphere { get; }

    public override (double East, double North) Forward(double latitude, double longitude)
    {
        double conformalTan = ConformalTan(Math.Tan(latitude * Angle.RadiansPerDegree));
        (double sin, double cos) = Angle.SinCos(longitude);
        var sphere = new Complex(Math.Atan2(conformalTan, cos), Math.Asinh(sin / double.Hypot(conformalTan, cos)));
        Complex grid = Holds(sphere) ? AddSeries(sphere, FromSphere) * RectifyingRadius : Complex.NaN;
        return (grid.Imaginary, grid.Real);
    }

    public override (double Latitude, double Longitude) Reverse(double east, double north)
    {
        Complex grid = new Complex(north, east) / RectifyingRadius, sphere = Holds(grid) ? AddSeries(grid, ToSphere) : Complex.NaN;
        (double sin, double cos) = Math.SinCos(sphere.Real);
        double sinh = Math.Sinh(sphere.Imaginary);
        return (LatitudeOf(sin / double.Hypot(sinh, cos)), Math.Atan2(sinh, cos) * Angle.DegreesPerRadian);
    }

    // The series repeat beyond the poles, and diverge far from the meridian.
    private static bool Holds(Complex zeta) => Math.Abs(zeta.Real) <= Math.PI / 2 && Math.Abs(zeta.Imaginary) <= GreatestEta;

    // z + Σ cⱼ sin(2jz), by Clenshaw's recurrence, which needs only the one sine and cosine.
    private static Complex AddSeries(Complex z, double[] coefficients)
    {
        (double sin, double cos) = Math.SinCos(2 * z.Real);
        double growth = Math.Exp(2 * z.Imaginary), cosh = (growth + (1 / growth)) / 2, sinh = (growth - (1 / growth)) / 2;
        Complex twiceCos = 2 * new Complex(cos * cosh, -sin * sinh), sum = 0, previous = 0;
        for (int j = coefficients.Length - 1; j >= 0; j--)
        {
            (sum, previous) = (coefficients[j] + (twiceCos * sum) - previous, sum);
        }

        return z + (sum * new Complex(sin * cosh, cos * sinh));
    }
}
