using System.Numerics;

namespace Linz.Geodesy;

/// <summary>The New Zealand Map Grid (Reilly 1973), with northings from 41° S.</summary>
/// <remarks>
/// With d the latitude from the origin in units of 100,000″, the isometric latitude is ψ = Σ Aₙdⁿ. With θ = ψ + iλ in radians,
/// north + i east = a Σ Bₙθⁿ. The two polynomials are the definition. The reverse solves each by Newton's method, so that it undoes the
/// forward to rounding. Far from New Zealand the second folds over, and there is no answer beyond <see cref="GreatestTheta"/>.
/// </remarks>
internal sealed class NewZealandMapGrid() : ConformalMap(Ellipsoid.International1924)
{
    private const double OriginLatitude = -41, DegreesPerUnit = 100_000 / 3600.0;
    private const double GreatestTheta = 0.3;

    private static readonly Complex[] A =
        [0.6399175073, -0.1358797613, 0.063294409, -0.02526853, 0.0117879, -0.0055161, 0.0026906, -0.001333, 0.00067, -0.00034];

    private static readonly Complex[] B =
    [
        0.7557853228, new(0.249204646, 0.003371507), new(-0.001541739, 0.041058560), new(-0.10162907, 0.01727609),
        new(-0.26623489, -0.36249218), new(-0.6870983, -1.1651967),
    ];

    public override (double East, double North) Forward(double latitude, double longitude)
    {
        var theta = new Complex(Sum(A, (latitude - OriginLatitude) / DegreesPerUnit).Value.Real, longitude * Angle.RadiansPerDegree);
        Complex grid = theta.Magnitude <= GreatestTheta && Math.Abs(latitude - OriginLatitude) < DegreesPerUnit
            ? Sum(B, theta).Value * Ellipsoid.SemiMajorAxisMetres
            : Complex.NaN;
        return (grid.Imaginary, grid.Real);
    }

    public override (double Latitude, double Longitude) Reverse(double east, double north)
    {
        Complex theta = Solve(B, new Complex(north, east) / Ellipsoid.SemiMajorAxisMetres);
        return theta.Magnitude <= GreatestTheta
            ? (OriginLatitude + (Solve(A, theta.Real).Real * DegreesPerUnit), theta.Imaginary * Angle.DegreesPerRadian)
            : (double.NaN, double.NaN);
    }

    // Σ cₙzⁿ from n = 1, and its derivative, by Horner's rule.
    private static (Complex Value, Complex Slope) Sum(Complex[] coefficients, Complex z)
    {
        Complex value = 0, slope = 0;
        for (int n = coefficients.Length - 1; n >= 0; n--)
        {
            (value, slope) = ((value + coefficients[n]) * z, (slope * z) + value + coefficients[n]);
        }

        return (value, slope);
    }

    private static Complex Solve(Complex[] coefficients, Complex wanted)
    {
        // The error left is about the square of the last step.
        const double Settled = 1e-9;
        Complex z = wanted / coefficients[0];
        for (int pass = 0; pass < 8; pass++)
        {
            (Complex value, Complex slope) = Sum(coefficients, z);
            Complex step = (wanted - value) / slope;
            z += step;
            if (step.Magnitude < Settled)
            {
                return z;
            }
        }

        return Complex.NaN;
    }
}
