using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// The surface displacement from a rectangular dislocation in an elastic half-space: Okada (1985), BSSA 75(4), 1135-1154.
/// </summary>
/// <remarks>
/// <para>
/// The symbols are the paper's. x runs along strike from one end, y is 90° anticlockwise of it and z is up. The fault is L long and W wide
/// and dips at δ, and its bottom edge is below y = 0 at <paramref name="depth"/> d. All lengths are in any one unit.
/// </para>
/// <para>
/// The site is p = y cos δ + d sin δ up dip from that edge, and q = y sin δ − d cos δ from the plane. The point source integrates in closed
/// form to a function f(ξ, η) of the site's distance from a corner, along strike and up dip, so the displacement is
/// (f(x, p) − f(x, p − W) − f(x − L, p) + f(x − L, p − W)) / 2π. In f, R² = ξ² + η² + q², and ȳ and d̄ are the corner's level distance
/// across strike and its depth. Only the terms I₁ to I₅ depend on the rock, through k = μ / (λ + μ) = 1 − 2ν.
/// </para>
/// <para>
/// The formulas are exact for the half-space. Far away the four corners nearly cancel, so the rounding error is a fixed share of the slip,
/// and not of the result. That share grows as 1 / cos² δ towards the vertical, where formulas of their own take over.
/// </para>
/// </remarks>
internal readonly struct OkadaHalfSpace(double depth, double dipDegrees, double length, double width, double poissonRatio)
{
    // Nearer vertical than this, the general formulas lose more to cancellation than the vertical ones are in error.
    private const double VerticalCosine = 1e-5;

    // The nodes of two-point Gauss-Legendre quadrature on 0 to 1, which are (1 ∓ 1/√3) / 2.
    private const double Near = 0.211_324_865_405_187_1, Far = 1 - Near;

    private readonly double _sin = Angle.SinCos(dipDegrees).Sin;
    private readonly double _cos = Angle.SinCos(dipDegrees).Cos is var cos && Math.Abs(cos) > VerticalCosine ? cos : 0;

    /// <summary>The displacement at (x, y), for a slip whose components are along strike, up dip and opening.</summary>
    public Vector3D Displacement(double x, double y, Vector3D slip)
    {
        double p = (y * _cos) + (depth * _sin), q = (y * _sin) - (depth * _cos);
        return (Corner(x, p, q, slip) - Corner(x, p - width, q, slip)
            - Corner(x - length, p, q, slip) + Corner(x - length, p - width, q, slip)) / Math.Tau;
    }

    /// <summary>The displacement far from the rectangle, as the sum of the paper's point source at four Gauss points.</summary>
    /// <remarks>It needs no logarithm or arctangent. The relative error falls as the fourth power of size over distance.</remarks>
    public Vector3D DistantDisplacement(double atX, double atY, double strikeSlip, double dipSlip)
    {
        Four upDip = Vector256.Create(Near, Near, Far, Far) * width, one = Four.One;
        Four x = Vector256.Create(atX) - (Vector256.Create(Near, Far, Near, Far) * length);
        Four y = Vector256.Create(atY) - (upDip * _cos), d = Vector256.Create(depth) - (upDip * _sin);
        Four p = (y * _cos) + (d * _sin), q = (y * _sin) - (d * _cos), r = Vector256.Sqrt((x * x) + (y * y) + (d * d));

        // Each of the paper's five integrals is made of the same few reciprocals, and k = μ / (λ + μ).
        double k = 1 - (2 * poissonRatio);
        Four overBoth = one / (r * (r + d)), overR = overBoth * (r + d), overSum = overBoth * r, overR3 = overR * overR * overR;
        Four second = overR3 * overSum * overSum * ((r * 2) + d), third = overR3 * overSum * overSum * overSum * ((r * 3) + d);
        Four i1 = y * ((overBoth * overSum) - (x * x * third)), i2 = x * ((overBoth * overSum) - (y * y * third));
        Four i3 = (x * overR3) - i2, i4 = -x * y * second, i5 = overBoth - (x * x * second);

        Four radial = ((x * strikeSlip) + (p * dipSlip)) * q * overR3 * overR * overR * 3;
        (double strike, double dip) = (k * strikeSlip * _sin, k * dipSlip * _sin * _cos);
        return new Vector3D(
            Vector256.Sum((x * radial) + (i1 * strike) - (i3 * dip)),
            Vector256.Sum((y * radial) + (i2 * strike) - (i1 * dip)),
            Vector256.Sum((d * radial) + (i4 * strike) - (i5 * dip))) * (-length * width / 4 / Math.Tau);
    }

    // f(ξ, η), for each of the three kinds of slip.
    private Vector3D Corner(double xi, double eta, double q, Vector3D slip)
    {
        (double sin, double cos) = (_sin, _cos);
        double r = Math.Sqrt((xi * xi) + (eta * eta) + (q * q));
        double yBar = (eta * cos) + (q * sin), dBar = (eta * sin) - (q * cos);

        // The paper's rules for the singular lines: terms in 1/(R + η) vanish, ln(R + η) becomes -ln(R - η), and the arctangent is zero.
        double rEta = SumWithRadius(r, eta, (xi * xi) + (q * q)), rXi = SumWithRadius(r, xi, (eta * eta) + (q * q));
        double overEta = rEta == 0 ? 0 : q / (r * rEta), overXi = rXi == 0 ? 0 : q / (r * rXi);
        double logEta = rEta == 0 ? -Math.Log(r - eta) : Math.Log(rEta);
        double angle = q == 0 ? 0 : Math.Atan(xi * eta / (q * r));
        (double i1, double i3, double i4, double i5) = Integrals(xi, eta, q, r, yBar, r + dBar, logEta);
        double i2 = (-(1 - (2 * poissonRatio)) * logEta) - i3;

        var strike = new Vector3D(
            (xi * overEta) + angle + (i1 * sin), ((yBar + (r * cos)) * overEta) + (i2 * sin), ((dBar + (r * sin)) * overEta) + (i4 * sin));
        var dip = new Vector3D(
            (q / r) - (i3 * sin * cos),
            (yBar * overXi) + (cos * angle) - (i1 * sin * cos),
            (dBar * overXi) + (sin * angle) - (i5 * sin * cos));
        var tensile = new Vector3D(
            (q * overEta) - (i3 * sin * sin),
            (-dBar * overXi) - (sin * ((xi * overEta) - angle)) - (i1 * sin * sin),
            (yBar * overXi) + (cos * ((xi * overEta) - angle)) - (i5 * sin * sin));
        return (tensile * slip.Z) - (strike * slip.X) - (dip * slip.Y);
    }

    // R + t, without the cancellation that it suffers when t is close to -R.
    private static double SumWithRadius(double r, double t, double otherSquares) => t >= 0 ? r + t : otherSquares / (r - t);

    // The general forms divide by cos δ, so a vertical fault takes their limits. X is the distance from the corner's line down dip.
    private (double I1, double I3, double I4, double I5) Integrals(
        double xi, double eta, double q, double r, double yBar, double rD, double logEta)
    {
        (double sin, double cos, double k) = (_sin, _cos, 1 - (2 * poissonRatio));
        if (cos == 0)
        {
            return (-k / 2 * xi * q / (rD * rD), k / 2 * ((eta / rD) + (yBar * q / (rD * rD)) - logEta), -k * q / rD, -k * xi * sin / rD);
        }

        double x = double.Hypot(xi, q);
        double i5 = xi == 0 ? 0 : 2 * k / cos * Math.Atan(((eta * (x + (q * cos))) + (x * (r + x) * sin)) / (xi * (r + x) * cos));
        double i4 = k / cos * (Math.Log(rD) - (sin * logEta));
        return ((-k * xi / (cos * rD)) - (sin / cos * i5), (k * ((yBar / (cos * rD)) - logEta)) + (sin / cos * i4), i4, i5);
    }
}
