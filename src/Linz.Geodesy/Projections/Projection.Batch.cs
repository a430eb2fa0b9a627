using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Linz.Geodesy.LaneMath;
using Wide = System.Numerics.Vector<double>;

namespace Linz.Geodesy;

// The projection of batches, on vectors. A point that the vectors leave undefined is done again by the definition.
public sealed partial class Projection
{
    /// <summary>Converts up to <see cref="Lanes.Points"/> positions either way, and returns whether each has a result.</summary>
    [MethodImpl(Lanes.Kernel)]
    internal bool ConvertBlock(ReadOnlySpan<Vector3D> positions, bool isForward, bool anywhere, Span<Vector3D> results)
    {
        Lanes first = default, second = default, height = default;
        Lanes.Load(positions, ref first, ref second, ref height);
        (Wide easting, Wide northing, Wide meridian, double scale) = (All(_easting), All(_northing), All(_centralMeridian), _scale);
        GeographicBounds area = anywhere ? new(-360, -90, 360, 90) : Bounds;
        double centre = area.CentreLongitude;
        if (isForward)
        {
            for (int k = 0; k < Lanes.Vectors; k++)
            {
                (first[k], second[k]) = (OnlyWhere(Holds(area, first[k], Wrap(second[k], centre)), first[k]), Wrap(second[k] - meridian));
            }

            _map.Forward(ref first, ref second);
        }
        else
        {
            for (int k = 0; k < Lanes.Vectors; k++)
            {
                (first[k], second[k]) = ((first[k] - easting) * (1 / scale), (second[k] - northing) * (1 / scale));
            }

            _map.Reverse(ref first, ref second);
        }

        Wide total = Wide.Zero;
        for (int k = 0; k < Lanes.Vectors; k++)
        {
            (first[k], second[k]) = isForward
                ? (easting + (first[k] * scale), northing + (second[k] * scale))
                : (OnlyWhere(Holds(area, first[k], Wrap(second[k] + meridian, centre)), first[k]), Wrap(second[k] + meridian));
            total += first[k] + second[k] + height[k];
        }

        Lanes.Store(ref first, ref second, ref height, results);
        return double.IsFinite(Vector.Sum(total));
    }

    private static ReadOnlySpan<Vector3D> PositionsOf<T>(ReadOnlySpan<T> positions)
        where T : struct => MemoryMarshal.Cast<T, Vector3D>(positions);

    [MethodImpl(Lanes.Kernel)]
    private int Convert(ReadOnlySpan<Vector3D> positions, bool isForward, Span<Vector3D> results, Span<PointStatus> statuses)
    {
        Guard.Batch(positions.Length, results, statuses);
        statuses.Clear();
        Span<Vector3D> room = stackalloc Vector3D[Lanes.Points];
        for (int start = 0; start < positions.Length; start += Lanes.Points)
        {
            Span<Vector3D> done = room[..Math.Min(Lanes.Points, positions.Length - start)];
            bool isWorthwhile = done.Length >= Lanes.LeastWorthwhile;
            bool allDone = isWorthwhile && ConvertBlock(positions.Slice(start, done.Length), isForward, anywhere: false, done);
            for (int i = 0; !allDone && i < done.Length; i++)
            {
                if (!isWorthwhile || !done[i].IsFinite)
                {
                    statuses[start + i] = isForward
                        ? Project(
                            Unsafe.BitCast<Vector3D, GeodeticPosition>(positions[start + i]), false, out As<ProjectedPosition>(ref done[i]))
                        : Unproject(Unsafe.BitCast<Vector3D, ProjectedPosition>(positions[start + i]), false,
                            out As<GeodeticPosition>(ref done[i]));
                }
            }

            done.CopyTo(results[start..]);
        }

        return statuses.CountFailures();

        static ref T As<T>(ref Vector3D numbers) => ref Unsafe.As<Vector3D, T>(ref numbers);
    }
}
