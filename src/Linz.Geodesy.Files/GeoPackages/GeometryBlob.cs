using System.Buffers.Binary;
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

    public static bool IsOne(ReadOnlySpan<byte> blob) => blob.Length > FixedBytes && blob is [(byte)'G', (byte)'P', 0, ..];

    /// <summary>Whether a geometry has Z, from its first bytes alone.</summary>
    public static bool HasZ(ReadOnlySpan<byte> blob) =>
        IsOne(blob) && HeaderBytes(blob) is var start && blob.Length >= start + 5 && WkbType.At(blob[start..]).HasZ;

    /// <exception cref="FormatException">It is damaged, or in a system other than its layer's.</exception>
    /// <exception cref="NotSupportedException">It is curved.</exception>
    /// <exception cref="ArgumentException">A line is too short, or a ring is not closed.</exception>
    public static Geometry Read(byte[] blob, long systemId)
    {
        if (!IsOne(blob) || (blob[3] & Extended) != 0 || HeaderBytes(blob) > blob.Length)
        {
            throw new FormatException("its header is not that of a GeoPackage's geometry");
        }

        // Some programs leave the system of every geometry undefined, as 0 or -1.
        int own = (blob[3] & LittleEndian) != 0
            ? BinaryPrimitives.ReadInt32LittleEndian(blob.AsSpan(4))
            : BinaryPrimitives.ReadInt32BigEndian(blob.AsSpan(4));
        if (own != systemId && own > 0)
        {
            throw new FormatException(Invariant($"its system is number {own}, and its layer's is {systemId}"));
        }

        return WkbGeometry.Read(blob.AsSpan(HeaderBytes(blob)));
    }

    public static byte[] ToWkb(Geometry geometry, bool withZ, bool withM) =>
        new WKBWriter(ByteOrder.LittleEndian, handleSRID: false, withZ, withM).Write(geometry);

    /// <summary>Puts a header before well-known binary. A point needs no envelope, and an empty geometry has none.</summary>
    public static byte[] Wrap(byte[] wkb, Envelope envelope, int systemId)
    {
        bool hasEnvelope = !envelope.IsNull && WkbType.At(wkb).Kind != WkbKind.Point;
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
}
