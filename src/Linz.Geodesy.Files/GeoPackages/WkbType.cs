using System.Buffers.Binary;

namespace Linz.Geodesy.Files;

/// <summary>What the first five bytes of some well-known binary say.</summary>
internal readonly record struct WkbType(bool IsLittleEndian, WkbKind Kind, bool HasZ, bool HasM)
{
    // ISO adds 1000 to the type for Z, and 2000 for M. Older programs set the top two bits instead.
    public static WkbType At(ReadOnlySpan<byte> wkb)
    {
        uint code = wkb[0] == 1 ? BinaryPrimitives.ReadUInt32LittleEndian(wkb[1..]) : BinaryPrimitives.ReadUInt32BigEndian(wkb[1..]);
        uint iso = code & 0x3FFF_FFFF;
        bool hasZ = (code & 0x8000_0000) != 0 || iso / 1000 is 1 or 3;
        bool hasM = (code & 0x4000_0000) != 0 || iso / 1000 is 2 or 3;
        return new WkbType(wkb[0] == 1, wkb[0] <= 1 && iso < 4000 ? (WkbKind)(iso % 1000) : WkbKind.Unknown, hasZ, hasM);
    }
}

/// <summary>The kinds of geometry, with the standard's numbers.</summary>
internal enum WkbKind
{
    Unknown = 0,
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPoint = 4,
    MultiLineString = 5,
    MultiPolygon = 6,
    Collection = 7,
    CircularString = 8,
    CompoundCurve = 9,
    CurvePolygon = 10,
    MultiCurve = 11,
    MultiSurface = 12,
    PolyhedralSurface = 15,
    Tin = 16,
    Triangle = 17,
}
