using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Linz.Geodesy.Frames;
using Row = System.Runtime.Intrinsics.Vector256<double>;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// The fast path of <see cref="SplineVelocityField"/>. Each stage runs over a whole block, so that one point's cache misses overlap the
/// next's.
/// </summary>
/// <remarks>
/// A look-up table guesses a point's place (u, v) in the grid. Newton's step is J⁻¹ (the point − the grid's position at (u, v)), where J
/// holds the slopes of longitude and latitude by u and v. A bicubic's 16 coefficients are four rows: Horner's rule in v collapses them to
/// one, and a dot product with the powers of u ends the sum. A point that does not settle is NaN, and is left to the plain path.
/// </remarks>
internal static class SplineBatch
{
    private const int MostSteps = 4;

    // The error after a Newton step is about its square times the grid's curvature: under 1e-7 of a cell.
    private const double SettledStep = 5e-4;

    [MethodImpl(Lanes.Kernel)]
    public static void Evaluate(
        SplineVelocityField field, SplineLocator locator, ReadOnlySpan<GeodeticPosition> positions, Span<LocalVelocity> velocities)
    {
        SplineGrid grid = field.Grid;
        Lanes latitude = default, longitude = default, x = default, y = default, z = default;
        Span<(double X, double Y)> places = stackalloc (double, double)[Lanes.Points];
        Span<CellPoint> points = stackalloc CellPoint[Lanes.Points];
        for (int start = 0; start < positions.Length; start += Lanes.Points)
        {
            int count = Math.Min(Lanes.Points, positions.Length - start);
            Lanes.Load(positions.Slice(start, count), ref latitude, ref longitude, ref z);
            for (int k = 0; k < Lanes.Vectors; k++)
            {
                longitude[k] = LaneMath.Wrap(longitude[k], grid.Bounds.CentreLongitude);
            }

            for (int i = 0; i < count; i++)
            {
                Vector2 guess = locator.Guess(latitude.Values[i], longitude.Values[i]);
                places[i] = (guess.X, guess.Y);
            }

            Locate(grid, latitude.Values, longitude.Values, places[..count], points);
            Interpolate(field, points[..count], x.Values, y.Values, z.Values);
            ToVelocities(ref latitude, ref longitude, ref x, ref y, ref z);
            Lanes.Store(ref x, ref y, ref z, velocities.Slice(start, count));
        }
    }

    // Every point takes one Newton step before any takes the next, so that none waits on its own last result.
    // A point that does not settle inside a cell gets a NaN for its U.
    [MethodImpl(Lanes.Kernel)]
    private static void Locate(
        SplineGrid grid, Span<double> latitude, Span<double> longitude, Span<(double X, double Y)> places, Span<CellPoint> points)
    {
        (Bicubic Longitude, Bicubic Latitude)[] geometry = grid.Geometry;
        (int cellsX, int cellsY) = (grid.CellsX, grid.CellsY);
        ulong pending = ulong.MaxValue >> (Lanes.Points - places.Length);
        for (int step = 0; step < MostSteps && pending != 0; step++)
        {
            for (ulong left = pending; left != 0; left &= left - 1)
            {
                int i = BitOperations.TrailingZeroCount(left);
                (double x, double y) = places[i];
                if (!(x >= 0 && x < cellsX && y >= 0 && y < cellsY))
                {
                    continue;
                }

                int column = double.ConvertToIntegerNative<int>(x);
                int row = double.ConvertToIntegerNative<int>(y);
                int cell = (row * cellsX) + column;
                (double u, double v) = (x - column, y - row);
                Row powers = Powers(u), slopes = Vector256.Create(0, 1, 2 * u, 3 * u * u), across = Vector256.Create(v);
                Row lon = Collapse(geometry[cell].Longitude, across, out Row lonPerV);
                Row lat = Collapse(geometry[cell].Latitude, across, out Row latPerV);
                (double lonU, double lonV) = (Vector256.Dot(lon, slopes), Vector256.Dot(lonPerV, powers));
                (double latU, double latV) = (Vector256.Dot(lat, slopes), Vector256.Dot(latPerV, powers));
                (double east, double north) = (longitude[i] - Vector256.Dot(lon, powers), latitude[i] - Vector256.Dot(lat, powers));
                double inverse = 1 / ((lonU * latV) - (lonV * latU));
                (double du, double dv) = (((east * latV) - (north * lonV)) * inverse, ((north * lonU) - (east * latU)) * inverse);
                (places[i], points[i]) = ((x + du, y + dv), new CellPoint(cell, u + du, v + dv));

                // No branch here: which points need a second step cannot be predicted.
                bool inCell = (Math.Abs(u + du - 0.5) <= 0.5) & (Math.Abs(v + dv - 0.5) <= 0.5);
                pending ^= (inCell & (Math.Abs(du) + Math.Abs(dv) < SettledStep) ? 1UL : 0) << i;
            }
        }

        for (; pending != 0; pending &= pending - 1)
        {
            points[BitOperations.TrailingZeroCount(pending)] = new CellPoint(0, double.NaN, 0);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private static void Interpolate(SplineVelocityField field, Span<CellPoint> points, Span<double> x, Span<double> y, Span<double> z)
    {
        for (int i = 0; i < points.Length; i++)
        {
            ref readonly (Bicubic X, Bicubic Y, Bicubic Z) w = ref field.CellRotations[points[i].Cell];
            Row powers = Powers(points[i].U), across = Vector256.Create(points[i].V);
            x[i] = Vector256.Dot(Collapse(w.X, across, out _), powers);
            y[i] = Vector256.Dot(Collapse(w.Y, across, out _), powers);
            z[i] = Vector256.Dot(Collapse(w.Z, across, out _), powers);
        }
    }

    // Replaces W's X, Y and Z with the velocity's east, north and up. In W × r, W's north part drives east, and its east part south.
    [MethodImpl(Lanes.Kernel)]
    private static void ToVelocities(ref Lanes latitude, ref Lanes longitude, ref Lanes x, ref Lanes y, ref Lanes z)
    {
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            LaneMath.SinCos(latitude[k], out Wide sinLat, out Wide cosLat);
            LaneMath.SinCos(longitude[k], out Wide sinLon, out Wide cosLon);
            Wide east = (z[k] * cosLat) - (((x[k] * cosLon) + (y[k] * sinLon)) * sinLat), north = (x[k] * sinLon) - (y[k] * cosLon);
            x[k] = east * EulerPole.MetresPerYearPerUnit;
            y[k] = north * EulerPole.MetresPerYearPerUnit;
            z[k] = Wide.Zero;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Powers(double u) => Vector256.Create(1, u, u * u, u * u * u);

    // Fixes v, leaving the coefficients of a cubic in u, and those of its derivative by v.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Row Collapse(in Bicubic polynomial, Row v, out Row perV)
    {
        ref readonly double first = ref polynomial[0];
        Row top = Vector256.LoadUnsafe(in first, 12);
        Row quadratic = Vector256.MultiplyAddEstimate(top, v, Vector256.LoadUnsafe(in first, 8));
        Row linear = Vector256.MultiplyAddEstimate(quadratic, v, Vector256.LoadUnsafe(in first, 4));
        perV = Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(top, v, quadratic), v, linear);
        return Vector256.MultiplyAddEstimate(linear, v, Vector256.LoadUnsafe(in first));
    }
}
