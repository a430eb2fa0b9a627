using System.Runtime.CompilerServices;

namespace Linz.Geodesy.Deformation;

/// <summary>Finds which of a list of rectangles may hold a point, or come within <see cref="MarginDegrees"/> of it.</summary>
/// <remarks>
/// The area is cut into strips each way, and each strip has a bit for every rectangle that reaches it. A rectangle is a range of longitude
/// and a range of latitude, so the candidates are the bits that the point's two strips share.
/// </remarks>
internal sealed class BoundsIndex
{
    /// <summary>About 100 m.</summary>
    public const double MarginDegrees = 1e-3;

    public const int WordBits = 64;

    private const int Strips = 128;

    private readonly double _west, _south, _perLongitude, _perLatitude;

    // For each word of rectangles, the strips of longitude and then those of latitude.
    private readonly ulong[] _strips;

    public BoundsIndex(GeographicBounds area, GeographicBounds[] rectangles)
    {
        (_west, _south, Words) = (area.WestDegrees, area.SouthDegrees, (rectangles.Length + WordBits - 1) / WordBits);
        (_perLongitude, _perLatitude) = (Strips / (area.EastDegrees - _west), Strips / (area.NorthDegrees - _south));
        _strips = new ulong[Words * 2 * Strips];
        for (int index = 0; index < rectangles.Length; index++)
        {
            GeographicBounds wide = rectangles[index].Widen(MarginDegrees);
            Mark(index, Column(wide.WestDegrees), Column(wide.EastDegrees));
            Mark(index, Row(wide.SouthDegrees), Row(wide.NorthDegrees));
        }
    }

    public int Words { get; }

    /// <summary>How far outside a rectangle a point is, in degrees along the worse axis. It is negative inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Beyond(GeographicBounds bounds, double latitude, double longitude) => double.MaxNative(
        double.MaxNative(bounds.WestDegrees - longitude, longitude - bounds.EastDegrees),
        double.MaxNative(bounds.SouthDegrees - latitude, latitude - bounds.NorthDegrees));

    /// <summary>A bit for each candidate among the rectangles of one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Near(double latitude, double longitude, int word) =>
        _strips[(word * 2 * Strips) + Column(longitude)] & _strips[(word * 2 * Strips) + Row(latitude)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Strip(double place) => double.ConvertToIntegerNative<int>(double.MaxNative(double.MinNative(place, Strips - 1), 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(double longitude) => Strip((longitude - _west) * _perLongitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(double latitude) => Strips + Strip((latitude - _south) * _perLatitude);

    private void Mark(int index, int first, int last)
    {
        for (int strip = first; strip <= last; strip++)
        {
            _strips[(index / WordBits * 2 * Strips) + strip] |= 1UL << index;
        }
    }
}
