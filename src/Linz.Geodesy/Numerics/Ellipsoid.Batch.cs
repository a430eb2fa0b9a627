using System.Numerics;
using System.Runtime.CompilerServices;
using static Linz.Geodesy.LaneMath;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy;

// The ellipsoid's conversions for batches, on vectors.
public sealed partial class Ellipsoid
{
    // In radii. Two of Bowring's steps serve for heights from 0.1 below the surface to 9.9 above it: this middle, give or take the reach.
    private const double MiddleHeight = 4.9, HeightReach = 5;

    /// <summary>Converts a batch to X, Y and Z. An undefined position gives an undefined result.</summary>
    public void ToGeocentric(ReadOnlySpan<GeodeticPosition> positions, Span<GeocentricPosition> results)
    {
        Guard.OnePerPoint(results, positions.Length);
        ToGeocentricByBlocks(this, positions, results);
    }

    /// <summary>Converts a batch to latitude, longitude and height. An undefined position gives an undefined result.</summary>
    public void ToGeodetic(ReadOnlySpan<GeocentricPosition> positions, Span<GeodeticPosition> results)
    {
        Guard.OnePerPoint(results, positions.Length);
        ToGeodeticByBlocks(this, positions, results);
    }

    [MethodImpl(Lanes.Kernel)]
    private static void ToGeocentricByBlocks(
        Ellipsoid ellipsoid, ReadOnlySpan<GeodeticPosition> positions, Span<GeocentricPosition> results)
    {
        (double a, double e2) = (ellipsoid.SemiMajorAxisMetres, ellipsoid.EccentricitySquared);
        Lanes first = default, second = default, third = default;
        for (int start = 0; start < positions.Length; start += Lanes.Points)
        {
            int count = Math.Min(Lanes.Points, positions.Length - start);
            Lanes.Load(positions.Slice(start, count), ref first, ref second, ref third);
            for (int k = 0; k * Lanes.Width < count; k++)
            {
                SinCos(first[k], out Wide sinLat, out Wide cosLat);
                SinCos(second[k], out Wide sinLon, out Wide cosLon);
                Wide normal = All(a) / Vector.SquareRoot(All(1) - (sinLat * sinLat * e2));
                Wide fromAxis = (normal + third[k]) * cosLat;
                first[k] = fromAxis * cosLon;
                second[k] = fromAxis * sinLon;
                third[k] = ((normal * (1 - e2)) + third[k]) * sinLat;
            }

            Lanes.Store(ref first, ref second, ref third, results.Slice(start, count));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void ToGeodeticByBlocks(
        Ellipsoid ellipsoid, ReadOnlySpan<GeocentricPosition> positions, Span<GeodeticPosition> results)
    {
        Lanes first = default, second = default, third = default;
        for (int start = 0; start < positions.Length; start += Lanes.Points)
        {
            int count = Math.Min(Lanes.Points, positions.Length - start);
            Lanes.Load(positions.Slice(start, count), ref first, ref second, ref third);
            bool allDone = true;
            for (int k = 0; k * Lanes.Width < count; k++)
            {
                ToGeodetic(ellipsoid, ref first[k], ref second[k], ref third[k]);
                allDone &= Vector.EqualsAll(third[k], third[k]);
            }

            Lanes.Store(ref first, ref second, ref third, results.Slice(start, count));
            for (int i = start; !allDone && i < start + count; i++)
            {
                results[i] = results[i].IsDefined ? results[i] : ellipsoid.ToGeodetic(positions[i]);
            }
        }
    }

    // Two of Bowring's steps, in units of the semi-major axis and with no division. The height is NaN for a point
    // on the axis, or so deep that two steps are not enough.
    [MethodImpl(Lanes.Kernel)]
    private static void ToGeodetic(Ellipsoid ellipsoid, ref Wide xToLatitude, ref Wide yToLongitude, ref Wide zToHeight)
    {
        (double a, double e2) = (ellipsoid.SemiMajorAxisMetres, ellipsoid.EccentricitySquared);
        double axisRatio = ellipsoid.SemiMinorAxisMetres / a;
        Wide x = xToLatitude * (1 / a), y = yToLongitude * (1 / a), z = zToHeight * (1 / a);
        Wide fromAxis = Vector.SquareRoot((x * x) + (y * y));
        Wide rise = z, run = fromAxis * (1 - e2);
        for (int step = 0; step < 2; step++)
        {
            Wide sin = rise * axisRatio, squared = (sin * sin) + (run * run), cubed = squared * Vector.SquareRoot(squared);
            rise = (z * cubed) + (sin * sin * sin * (e2 / axisRatio));
            run = (fromAxis * cubed) - (run * run * run * e2);
        }

        Wide length2 = (rise * rise) + (run * run);
        Wide height = ((fromAxis * run) + (z * rise) - Vector.SquareRoot(length2 - (rise * rise * e2))) / Vector.SquareRoot(length2);
        xToLatitude = Atan2(rise, run);
        yToLongitude = Atan2(y, x);
        zToHeight = OnlyWhere(Exceeds(fromAxis, Wide.Zero) & IsWithin(height - All(MiddleHeight), HeightReach), height * a);
    }
}
