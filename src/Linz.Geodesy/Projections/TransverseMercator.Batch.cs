using System.Numerics;
using System.Runtime.CompilerServices;
using static Linz.Geodesy.LaneMath;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy;

// The same projection on vectors. Near the meridian every hyperbolic function has a small argument, so each is a short Taylor series, and
// the functions of 2ζ′ that Clenshaw's sum needs are ratios of what is already at hand. The terms left out come to under 0.1 µm.
internal sealed partial class TransverseMercator
{
    // About 1,300 km from the meridian, and short of the poles. Beyond these a point is left to the definition.
    private const double NearEta = 0.2, NearLatitude = 80, NearTurn = 0.05;

    // The coefficients of φ = χ + Σ dⱼ sin 2jχ, which gives the geodetic latitude from the conformal.
    private readonly double[] _fromConformal;

    [MethodImpl(Lanes.Kernel)]
    public override void Forward(ref Lanes latitudeToEast, ref Lanes longitudeToNorth)
    {
        // The point on the conformal sphere, up to a common factor: towards the pole, out along the central meridian, and east.
        Lanes polar = default, outward = default, east = default, turn = default;
        double e2 = Ellipsoid.EccentricitySquared;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            SinCos(OnlyWhere(IsWithin(latitudeToEast[k], NearLatitude), latitudeToEast[k]), out Wide sin, out Wide cos);
            SinCos(longitudeToNorth[k], out Wide sinLon, out Wide cosLon);

            // As in ConformalTan, times cos φ: with w = e artanh(e sin φ), it is sin φ cosh w − sinh w.
            Wide x2 = sin * sin * e2;
            Wide w = Step(Step(Step(Step(Step(All(1 / 11.0), x2, 1 / 9.0), x2, 1 / 7.0), x2, 1 / 5.0), x2, 1 / 3.0), x2, 1) * sin * e2,
                w2 = w * w;
            polar[k] = (sin * Step(Step(All(1 / 24.0), w2, 0.5), w2, 1)) - (w * Step(Step(All(1 / 120.0), w2, 1 / 6.0), w2, 1));
            (outward[k], east[k]) = (OnlyWhere(Exceeds(cosLon, Wide.Zero), cos * cosLon), cos * sinLon);

            // ξ′ is the direction of (outward, polar). It is so close to φ that only the difference needs an arctangent.
            turn[k] = ((polar[k] * cos) - (outward[k] * sin)) / ((outward[k] * cos) + (polar[k] * sin));
        }

        Doubled twice = default;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Wide inPlane2 = (polar[k] * polar[k]) + (outward[k] * outward[k]), whole2 = inPlane2 + (east[k] * east[k]);
            Wide perPlane2 = Wide.One / inPlane2, whole = Vector.SquareRoot(whole2), tanh = east[k] / whole;
            (twice.Sin[k], twice.Cos[k]) =
                (polar[k] * outward[k] * perPlane2 * 2, (outward[k] - polar[k]) * (outward[k] + polar[k]) * perPlane2);
            (twice.Sinh[k], twice.Cosh[k]) = (east[k] * whole * perPlane2 * 2, (whole2 + (east[k] * east[k])) * perPlane2);

            Wide t = OnlyWhere(IsWithin(turn[k], NearTurn), turn[k]), t2 = t * t, h2 = tanh * tanh;
            Wide arctan = Step(Step(Step(Step(All(1 / 9.0), t2, -1 / 7.0), t2, 1 / 5.0), t2, -1 / 3.0), t2, 1) * t;
            Wide artanh = Step(Step(Step(Step(All(1 / 17.0), h2, 1 / 15.0), h2, 1 / 13.0), h2, 1 / 11.0), h2, 1 / 9.0);
            artanh = Step(Step(Step(Step(artanh, h2, 1 / 7.0), h2, 1 / 5.0), h2, 1 / 3.0), h2, 1) * tanh;
            longitudeToNorth[k] = (latitudeToEast[k] * Angle.RadiansPerDegree) + arctan;
            latitudeToEast[k] = OnlyWhere(IsWithin(tanh, NearEta), artanh);
        }

        AddSeries(ref longitudeToNorth, ref latitudeToEast, ref twice, FromSphere, RectifyingRadius);
    }

    [MethodImpl(Lanes.Kernel)]
    public override void Reverse(ref Lanes eastToLatitude, ref Lanes northToLongitude)
    {
        Doubled twice = default;
        double perMetre = 1 / RectifyingRadius;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Wide xi = northToLongitude[k] * perMetre, eta = eastToLatitude[k] * perMetre;
            xi = OnlyWhere(IsWithin(xi, NearLatitude * Angle.RadiansPerDegree) & IsWithin(eta, NearEta), xi);
            SinCos(xi * (2 * Angle.DegreesPerRadian), out twice.Sin[k], out twice.Cos[k]);
            Wide sinh = Sinh(eta);
            (twice.Sinh[k], twice.Cosh[k]) = (sinh * Vector.SquareRoot(Step(sinh, sinh, 1)) * 2, Step(sinh + sinh, sinh, 1));
            (northToLongitude[k], eastToLatitude[k]) = (xi, eta);
        }

        AddSeries(ref northToLongitude, ref eastToLatitude, ref twice, ToSphere, 1);
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            // On the sphere the point is (cos ξ′, sinh η′, sin ξ′), of length cosh η′.
            SinCos(northToLongitude[k] * Angle.DegreesPerRadian, out Wide polar, out Wide outward);
            Wide east = Sinh(eastToLatitude[k]), perLength2 = Wide.One / Step(east, east, 1);
            Wide fromAxis = Vector.SquareRoot((east * east) + (outward * outward));
            (twice.Sin[k], twice.Cos[k]) = (polar * fromAxis * perLength2 * 2, (fromAxis - polar) * (fromAxis + polar) * perLength2);
            (twice.Sinh[k], twice.Cosh[k]) = (polar, fromAxis);
            northToLongitude[k] = Atan2(east, outward);
        }

        for (int k = 0; k < Lanes.Vectors; k++)
        {
            Wide twiceCos = twice.Cos[k] * 2, sum = Wide.Zero, previous = Wide.Zero;
            for (int j = _fromConformal.Length - 1; j >= 0; j--)
            {
                (sum, previous) = (Step(twiceCos, sum, _fromConformal[j]) - previous, sum);
            }

            eastToLatitude[k] = Atan2(twice.Sinh[k], twice.Cosh[k]) + (sum * twice.Sin[k] * Angle.DegreesPerRadian);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Wide Sinh(Wide x)
    {
        Wide x2 = x * x;
        return Step(
            Step(Step(Step(Step(All(1 / 39_916_800.0), x2, 1 / 362_880.0), x2, 1 / 5040.0), x2, 1 / 120.0), x2, 1 / 6.0), x2, 1) * x;
    }

    // Replaces z = ξ + iη with scale (z + Σ cⱼ sin 2jz), as the plain AddSeries does. This near, the sixth term is under 0.001 µm.
    [MethodImpl(Lanes.Kernel)]
    private static void AddSeries(ref Lanes xi, ref Lanes eta, ref Doubled twice, double[] coefficients, double scale)
    {
        (Wide c1, Wide c2, Wide c3) = (All(coefficients[0]), All(coefficients[1]), All(coefficients[2]));
        (Wide c4, Wide c5) = (All(coefficients[3]), All(coefficients[4]));
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            // p + iq = 2 cos 2z, and the recurrence is bⱼ = cⱼ + (p + iq) bⱼ₊₁ − bⱼ₊₂, with real parts r and imaginary parts i.
            Wide p = twice.Cos[k] * twice.Cosh[k] * 2, q = twice.Sin[k] * twice.Sinh[k] * -2;
            Wide r4 = Fused(p, c5, c4), i4 = q * c5;
            Wide r3 = Fused(p, r4, c3 - c5) - (q * i4), i3 = Fused(p, i4, q * r4);
            Wide r2 = Fused(p, r3, c2 - r4) - (q * i3), i2 = Fused(p, i3, (q * r3) - i4);
            Wide r1 = Fused(p, r2, c1 - r3) - (q * i2), i1 = Fused(p, i2, (q * r2) - i3);
            Wide real = twice.Sin[k] * twice.Cosh[k], imaginary = twice.Cos[k] * twice.Sinh[k];
            xi[k] = (xi[k] + ((r1 * real) - (i1 * imaginary))) * scale;
            eta[k] = (eta[k] + Fused(r1, imaginary, i1 * real)) * scale;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Wide Fused(Wide first, Wide second, Wide addend) => Vector.MultiplyAddEstimate(first, second, addend);
    }

    /// <summary>sin 2ξ, cos 2ξ, sinh 2η and cosh 2η.</summary>
    private struct Doubled
    {
        public Lanes Sin, Cos, Sinh, Cosh;
    }
}
