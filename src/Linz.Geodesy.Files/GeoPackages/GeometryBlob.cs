using System.Buffers.Binary;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Linz.Geodesy.Files;

/// <summary>A GeoPackage's geometry: a short header, and then well-known binary.</summary>
/// <remarks>
/// The header is "GP", a version, a byte of flags, the system's id and an envelope. From the lowest bit, the flags are the byte order,
/// three bits for the size of the envelope, one for an empty geometry, and one for a type that is not the standard's.
/// </remarks>
internal static class GeometryBlob
{
    private const int FixedBytes = 8, LittleEndian = 1, FlatEnvelope = 1 << 1, Empty = 1 << 4, Extended = 1 << 5;

    private static readonly NtsGeometryServices Packed = new(FeatureReader.Factory.CoordinateSequenceFactory);

    public static bool IsOne(ReadOnlySpan<byte> blob) => blob.Length > FixedBytes && blob is [(byte)'G', (byte)'P', 0, ..];

    /// <summary>Whether a geometry has Z, from its first bytes alone.</summary>
    public static bool HasZ(ReadOnlySpan<byte> blob) =>
        IsOne(blob) && HeaderBytes(blob) is var start && blob.Length >= start + 5 && WkbType.At(blob[start..]).HasZ;

    /// <exception cref="FormatException">It is damaged, curved, or in a system other than its layer's.</exception>
    /// <exception cref="ArgumentException">A line is too short, or a ring is not closed.</exception>
    public static Geometry Read(byte[] blob, long systemId)
    {
        if (!IsOne(blob) || (blob[3] & Extended) != 0 || HeaderBytes(blob) > blob.Length)
        {
            throw new FormatException("its header is not that of a GeoPackage's geometry");
        }

        // Some programs leave the system of every geometry undefined, as 0 or -1.
        int own = (int)Number(blob.AsSpan(4), isLittleEndian: (blob[3] & LittleEndian) != 0);
        if (own != systemId && own > 0)
        {
            throw new FormatException(Invariant($"its system is number {own}, and its layer's is {systemId}"));
        }

        int start = HeaderBytes(blob);
        if (Skip(blob, start, depth: 0) != blob.Length)
        {
            throw new FormatException("there are bytes after its end");
        }

        return FromWkb(new MemoryStream(blob, start, blob.Length - start));
    }

    public static Geometry FromWkb(Stream wkb) => new WKBReader(Packed) { IsStrict = true }.Read(wkb);

    public static byte[] ToWkb(Geometry geometry, bool withZ, bool withM) =>
        new WKBWriter(ByteOrder.LittleEndian, handleSRID: false, withZ, withM).Write(geometry);

    /// <summary>Puts a header before well-known binary. A point needs no envelope, and an empty geometry has none.</summary>
    public static byte[] Wrap(byte[] wkb, Envelope envelope, int systemId)
    {
        bool hasEnvelope = !envelope.IsNull && WkbType.At(wkb).Kind != WkbType.Point;
        ReadOnlySpan<double> edges = hasEnvelope ? [envelope.MinX, envelope.MaxX, envelope.MinY, envelope.MaxY] : [];
        byte[] blob = new byte[FixedBytes + (8 * edges.Length) + wkb.Length];
        "GP"u8.CopyTo(blob);
        blob[3] = (byte)(LittleEndian | (hasEnvelope ? FlatEnvelope : 0) | (envelope.IsNull ? Empty : 0));
        BinaryPrimitives.WriteInt32LittleEndian(blob.AsSpan(4), systemId);
        for (int i = 0; i < edges.Length; i++)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(blob.AsSpan(FixedBytes + (8 * i)), edges[i]);
        }

        wkb.CopyTo(blob, blob.Length - wkb.Length);
        return blob;
    }

    private static int HeaderBytes(ReadOnlySpan<byte> blob) => ((blob[3] >> 1) & 7) switch
    {
        0 => FixedBytes,
        1 => FixedBytes + 32,
        2 or 3 => FixedBytes + 48,
        4 => FixedBytes + 64,
        _ => int.MaxValue / 2,
    };

    private static uint Number(ReadOnlySpan<byte> bytes, bool isLittleEndian) =>
        isLittleEndian ? BinaryPrimitives.ReadUInt32LittleEndian(bytes) : BinaryPrimitives.ReadUInt32BigEndian(bytes);

    // Finds the end of a geometry. The library's reader recurses without limit, and believes each count before it has seen the bytes.
    private static long Skip(byte[] wkb, long at, int depth)
    {
        WkbType type = WkbType.At(Take(5));
        if (type.Kind is > WkbType.Collection or < WkbType.Point)
        {
            throw new FormatException(type.Kind is > WkbType.Collection and < 18
                ? "it is a curve or a surface, and only straight edges are converted. Make the layer linear first"
                : "its type is not one that is known");
        }

        if (depth > InputLimits.Nesting)
        {
            throw new FormatException(Invariant($"it is nested deeper than the limit of {InputLimits.Nesting}"));
        }

        long vertexBytes = 16 + (type.HasZ ? 8 : 0) + (type.HasM ? 8 : 0);
        if (type.Kind <= WkbType.Line)
        {
            Take(vertexBytes * (type.Kind == WkbType.Point ? 1 : Count()));
            return at;
        }

        for (uint parts = Count(); parts > 0; parts--)
        {
            if (type.Kind == WkbType.Polygon)
            {
                Take(vertexBytes * Count());
            }
            else
            {
                at = Skip(wkb, at, depth + 1);
            }
        }

        return at;

        uint Count() => Number(Take(4), type.IsLittleEndian);

        ReadOnlySpan<byte> Take(long count)
        {
            at += count;
            return at <= wkb.Length ? wkb.AsSpan((int)(at - count), (int)count) : throw new FormatException("it is cut short");
        }
    }

    // ISO adds 1000 to the type for Z, and 2000 for M. Older programs set the top two bits instead.
    private readonly record struct WkbType(bool IsLittleEndian, int Kind, bool HasZ, bool HasM)
    {
        public const int Point = 1, Line = 2, Polygon = 3, Collection = 7;

        public static WkbType At(ReadOnlySpan<byte> wkb)
        {
            uint code = Number(wkb[1..], isLittleEndian: wkb[0] == 1), iso = code & 0x3FFF_FFFF;
            int kind = wkb[0] <= 1 && iso < 4000 ? (int)(iso % 1000) : 0;
            bool hasZ = (code & 0x8000_0000) != 0 || iso / 1000 is 1 or 3;
            bool hasM = (code & 0x4000_0000) != 0 || iso / 1000 is 2 or 3;
            return new WkbType(wkb[0] == 1, kind, hasZ, hasM);
        }
    }
}
