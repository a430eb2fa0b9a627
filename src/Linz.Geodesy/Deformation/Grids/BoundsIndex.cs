using System.Numerics;
using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>
/// Finds the first of a list of rectangles to hold a point, without trying those that are not within <see cref="MarginDegrees"/>.
/// </summary>
/// <remarks>
/// The area is cut into strips each way, and each strip has a bit for every rectangle that reaches it. A rectangle is a range of longitude
/// and a range of latitude, so the candidates are the bits that the point's two strips share. A second bit says that the rectangle covers
/// the strip with a margin to spare, and where both strips are covered there is nothing to test.
/// </remarks>
internal sealed class BoundsIndex
{
    /// <summary>About 100 m.</summary>
    public const double MarginDegrees = 1e-3;

    private const int WordBits = 64, Strips = 128;

    private readonly double _west, _south, _perLongitude, _perLatitude;
    private readonly GeographicBounds[] _rectangles;

    // For each word of rectangles, the strips of longitude and then those of latitude.
    private readonly (ulong Reached, ulong Covered)[] _strips;

    public BoundsIndex(GeographicBounds area, GeographicBounds[] rectangles)
    {
        (_west, _south, _rectangles) = (area.WestDegrees, area.SouthDegrees, rectangles);
        (_perLongitude, _perLatitude) = (Strips / (area.EastDegrees - _west), Strips / (area.NorthDegrees - _south));
        _strips = new (ulong, ulong)[(rectangles.Length + WordBits - 1) / WordBits * 2 * Strips];
        for (int index = 0; index < rectangles.Length; index++)
        {
            (GeographicBounds wide, GeographicBounds narrow) =
                (rectangles[index].Widen(MarginDegrees), rectangles[index].Widen(-MarginDegrees));
            Mark(index, Column(wide.WestDegrees), Column(narrow.WestDegrees), Column(narrow.EastDegrees), Column(wide.EastDegrees));
            Mark(index, Row(wide.SouthDegrees), Row(narrow.SouthDegrees), Row(narrow.NorthDegrees), Row(wide.NorthDegrees));
            Cover = index == 0 ? rectangles[0] : Cover.Union(rectangles[index]);
        }
    }

    /// <summary>A rectangle that holds them all.</summary>
    public GeographicBounds Cover { get; }

    /// <summary>How far outside a rectangle a point is, in degrees along the worse axis. It is negative inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Beyond(in GeographicBounds bounds, double latitude, double longitude) => double.MaxNative(
        double.MaxNative(bounds.WestDegrees - longitude, longitude - bounds.EastDegrees),
        double.MaxNative(bounds.SouthDegrees - latitude, latitude - bounds.NorthDegrees));

    /// <summary>The rectangle's place in the list, or -1. The reach is cut to the distance from the edge of each that is tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(double latitude, double longitude, ref double reach)
    {
        (int column, int row) = (Column(longitude), Row(latitude));
        for (int first = 0; first < _rectangles.Length; first += WordBits, column += 2 * Strips, row += 2 * Strips)
        {
            for (ulong near = _strips[column].Reached & _strips[row].Reached; near != 0; near &= near - 1)
            {
                int index = first + BitOperations.TrailingZeroCount(near);
                if (((_strips[column].Covered & _strips[row].Covered) >> index & 1) != 0)
                {
                    return index;
                }

                double beyond = Beyond(_rectangles[index], latitude, longitude);
                reach = double.MinNative(reach, Math.Abs(beyond));
                if (beyond <= 0)
                {
                    return index;
                }
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Strip(double place) => double.ConvertToIntegerNative<int>(double.MaxNative(double.MinNative(place, Strips - 1), 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(double longitude) => Strip((longitude - _west) * _perLongitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(double latitude) => Strips + Strip((latitude - _south) * _perLatitude);

    private void Mark(int index, int first, int firstInside, int lastInside, int last)
    {
        for (int strip = first; strip <= last; strip++)
        {
            ref (ulong Reached, ulong Covered) bits = ref _strips[(index / WordBits * 2 * Strips) + strip];
            bits.Reached |= 1UL << index;
            bits.Covered |= (strip > firstInside && strip < lastInside ? 1UL : 0) << index;
        }
    }
}
