namespace Linz.Geodesy.Deformation;

/// <summary>
/// The surface displacement from a rectangular dislocation in an elastic half-space: Okada (1985), BSSA 75(4), 1135-1154.
/// </summary>
/// <remarks>
/// The symbols are the paper's. x runs along strike from one end, y is 90° anticlockwise of it and z is up.
/// The fault's edge below y = 0 is at <paramref name="depth"/>. All lengths are in any one unit.
/// </remarks>
internal readonly struct OkadaHalfSpace(double depth, double dipDegrees, double length, double width, double poissonRatio)
{
    // Nearer vertical than this, the general formulas lose more to cancellation than the vertical ones are in error.
    private const double VerticalCosine = 1e-5;

    private readonly double _sin = Angle.SinCos(dipDegrees).Sin;
    private readonly double _cos = Angle.SinCos(dipDegrees).Cos is var cos && Math.Abs(cos) > VerticalCosine ? cos : 0;

    /// <summary>The displacement at (x, y), for a slip whose components are along strike, up dip and opening.</summary>
    public Vector3D Displacement(double x, double y, Vector3D slip)
    {
        double p = (y * _cos) + (depth * _sin), q = (y * _sin) - (depth * _cos);
        return (Corner(x, p, q, slip) - Corner(x, p - width, q, slip)
            - Corner(x - length, p, q, slip) + Corner(x - length, p - width, q, slip)) / Math.Tau;
    }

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
