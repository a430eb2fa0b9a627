using System.Numerics;
using System.Runtime.CompilerServices;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy;

/// <summary>Functions of a vector of numbers, in degrees, good to a few units in the last place.</summary>
internal static class LaneMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide All(double value) => Vector.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Select(Wide mask, Wide whereSet, Wide elsewhere) => Vector.ConditionalSelect<double>(mask, whereSet, elsewhere);

    /// <summary>A mask of the lanes in which the first is greater.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Exceeds(Wide first, Wide second) => Vector.GreaterThan<double>(first, second);

    /// <summary>The value where the mask is set, and NaN elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide OnlyWhere(Wide mask, Wide value) => value | ~mask;

    /// <summary>A mask of the lanes whose size is no more than a limit. NaN is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide IsWithin(Wide value, double limit) => Vector.LessThanOrEqual<double>(Vector.Abs(value), All(limit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Holds(GeographicBounds bounds, Wide latitude, Wide longitude) =>
        IsBetween(latitude, bounds.SouthDegrees, bounds.NorthDegrees) & IsBetween(longitude, bounds.WestDegrees, bounds.EastDegrees);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide IsBetween(Wide value, double least, double greatest) =>
        Vector.GreaterThanOrEqual<double>(value, All(least)) & Vector.LessThanOrEqual<double>(value, All(greatest));

    /// <inheritdoc cref="Angle.Wrap"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Wrap(Wide degrees, double centre = 0) =>
        degrees - (Vector.Ceiling(((degrees - All(centre)) / 360) - All(0.5)) * 360);

    // In degrees the reduction to ±90° is exact and needs no branch, unlike that of Vector.SinCos.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCos(Wide degrees, out Wide sin, out Wide cos)
    {
        Wide halfTurns = Vector.Round(degrees * (1.0 / 180));

        // Adding 1.5 × 2⁵² leaves a whole number in a double's low bits, and the last of them moves to the sign.
        Wide sign = Vector.AsVectorDouble(Vector.AsVectorInt64(halfTurns + All(3L << 51)) << 63);

        // Taylor series of half the angle, which is within 45°, then the double-angle formulas.
        Wide x = (degrees - (halfTurns * 180)) * (Angle.RadiansPerDegree / 2), x2 = x * x;
        Wide s = Step(Step(Step(All(-1 / 1_307_674_368_000.0), x2, 1 / 6_227_020_800.0), x2, -1 / 39_916_800.0), x2, 1 / 362_880.0);
        Wide c = Step(Step(Step(All(1 / 20_922_789_888_000.0), x2, -1 / 87_178_291_200.0), x2, 1 / 479_001_600.0), x2, -1 / 3_628_800.0);
        s = Step(Step(Step(Step(s, x2, -1 / 5040.0), x2, 1 / 120.0), x2, -1 / 6.0), x2, 1) * x;
        c = Step(Step(Step(Step(Step(c, x2, 1 / 40_320.0), x2, -1 / 720.0), x2, 1 / 24.0), x2, -0.5), x2, 1);
        sin = ((s + s) * c) ^ sign;
        cos = ((c - s) * (c + s)) ^ sign;
    }

    /// <summary>The direction of (x, y) in degrees, or NaN at the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Atan2(Wide y, Wide x)
    {
        // Fold into 0 to 45°, turn back by the nearest multiple of 22.5°, and sum Taylor's series on the 11.25° that are left.
        const double Tan11 = 0.198912367379658, Tan22 = 0.41421356237309503, Tan34 = 0.6681786379192989;
        Wide steep = Exceeds(Vector.Abs(y), Vector.Abs(x));
        Wide rise = Vector.Abs(Select(steep, x, y)), run = Vector.Abs(Select(steep, y, x));
        Wide past11 = Exceeds(rise, run * Tan11), past34 = Exceeds(rise, run * Tan34);
        Wide turn = Select(past34, All(1), past11 & All(Tan22));
        Wide t = (rise - (run * turn)) / (run + (rise * turn)), t2 = t * t;
        Wide series = Step(Step(Step(Step(All(-1 / 19.0), t2, 1 / 17.0), t2, -1 / 15.0), t2, 1 / 13.0), t2, -1 / 11.0);
        series = Step(Step(Step(Step(Step(series, t2, 1 / 9.0), t2, -1 / 7.0), t2, 1 / 5.0), t2, -1 / 3.0), t2, 1);

        Wide degrees = (series * t * Angle.DegreesPerRadian) + (past11 & All(22.5)) + (past34 & All(22.5));
        degrees = Select(steep, All(90) - degrees, degrees);
        degrees = Select(Exceeds(Wide.Zero, x), All(180) - degrees, degrees);
        return Select(Exceeds(Wide.Zero, y), -degrees, degrees);
    }

    /// <summary>One step of Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Step(Wide sum, Wide x, double coefficient) => Vector.MultiplyAddEstimate(sum, x, All(coefficient));
}
