using System.Buffers.Binary;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.Files;

/// <summary>
/// Reads well-known binary. A curved type whose edges are all straight, as ArcGIS exports them, is read as the plain one.
/// </summary>
/// <remarks>NetTopologySuite's reader refuses those, recurses without limit, and believes a count before it has seen the bytes.</remarks>
internal ref struct WkbGeometry
{
    private ReadOnlySpan<byte> _rest;

    private WkbGeometry(ReadOnlySpan<byte> wkb) => _rest = wkb;

    private static GeometryFactory Factory => FeatureReader.Factory;

    /// <exception cref="FormatException">It is damaged.</exception>
    /// <exception cref="NotSupportedException">It has an arc, or is a surface in three dimensions.</exception>
    /// <exception cref="ArgumentException">A line is too short, or a ring is not closed.</exception>
    public static Geometry Read(ReadOnlySpan<byte> wkb)
    {
        var reader = new WkbGeometry(wkb);
        Geometry geometry = reader.Next(depth: 0);
        return reader._rest.IsEmpty ? geometry : throw new FormatException("there are bytes after its end");
    }

    private static Polygon PolygonOf(CoordinateSequence[] rings) =>
        Array.ConvertAll(rings, Factory.CreateLinearRing) is [var shell, .. var holes]
            ? Factory.CreatePolygon(shell, holes)
            : Factory.CreatePolygon();

    // Each piece starts where the one before ends.
    private static LineString Joined(LineString[] pieces)
    {
        var xyzm = new List<double>();
        foreach (CoordinateSequence piece in pieces.Select(piece => piece.CoordinateSequence))
        {
            bool continues = xyzm.Count > 0 && piece.Count > 0 && xyzm[^4] == piece.GetX(0) && xyzm[^3] == piece.GetY(0);
            for (int i = continues ? 1 : 0; i < piece.Count; i++)
            {
                xyzm.AddRange(piece.GetX(i), piece.GetY(i), piece.GetZ(i), piece.GetM(i));
            }
        }

        return Factory.CreateLineString(Sequences.Of([.. xyzm]));
    }

    private Geometry Next(int depth)
    {
        if (depth > InputLimits.Nesting)
        {
            throw new FormatException(Invariant($"it is nested deeper than the limit of {InputLimits.Nesting}"));
        }

        var type = WkbType.At(Take(5));
        return type.Kind switch
        {
            WkbKind.Point => Vertices(type, 1) is var one && double.IsNaN(one.GetX(0)) && double.IsNaN(one.GetY(0))
                ? Factory.CreatePoint()
                : Factory.CreatePoint(one),
            WkbKind.LineString => Factory.CreateLineString(Vertices(type, Count(type))),
            WkbKind.Polygon => PolygonOf(Rings(type)),
            WkbKind.MultiPoint => Factory.CreateMultiPoint(Parts<Point>(type, depth)),
            WkbKind.MultiLineString or WkbKind.MultiCurve => Factory.CreateMultiLineString(Parts<LineString>(type, depth)),
            WkbKind.MultiPolygon or WkbKind.MultiSurface => Factory.CreateMultiPolygon(Parts<Polygon>(type, depth)),
            WkbKind.Collection => Factory.CreateGeometryCollection(Parts<Geometry>(type, depth)),
            WkbKind.CompoundCurve => Joined(Parts<LineString>(type, depth)),
            WkbKind.CurvePolygon => PolygonOf(Array.ConvertAll(Parts<LineString>(type, depth), ring => ring.CoordinateSequence)),
            WkbKind.CircularString => throw new NotSupportedException("it has an arc, and only straight edges are converted"),
            WkbKind.PolyhedralSurface or WkbKind.Tin or WkbKind.Triangle =>
                throw new NotSupportedException("it is a surface of facets, and only points, lines and polygons are converted"),
            _ => throw new FormatException("its type is not one that is known"),
        };
    }

    private T[] Parts<T>(WkbType type, int depth)
        where T : Geometry
    {
        var parts = new List<T>();
        for (uint left = Count(type); left > 0; left--)
        {
            parts.Add(Next(depth + 1) as T ?? throw new FormatException("one of its parts is of the wrong type"));
        }

        return [.. parts];
    }

    private CoordinateSequence[] Rings(WkbType type)
    {
        var rings = new List<CoordinateSequence>();
        for (uint left = Count(type); left > 0; left--)
        {
            rings.Add(Vertices(type, Count(type)));
        }

        return [.. rings];
    }

    private CoordinateSequence Vertices(WkbType type, uint count)
    {
        ReadOnlySpan<byte> bytes = Take(8L * count * (2 + (type.HasZ ? 1 : 0) + (type.HasM ? 1 : 0)));
        double[] xyzm = new double[4 * count];
        for (int place = 0, at = 0; place < xyzm.Length; place++)
        {
            bool isGiven = (place % 4) switch { 2 => type.HasZ, 3 => type.HasM, _ => true };
            xyzm[place] = !isGiven ? double.NaN
                : type.IsLittleEndian ? BinaryPrimitives.ReadDoubleLittleEndian(bytes[at..])
                : BinaryPrimitives.ReadDoubleBigEndian(bytes[at..]);
            at += isGiven ? 8 : 0;
        }

        return Sequences.Of(xyzm);
    }

    private uint Count(WkbType type) =>
        type.IsLittleEndian ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4)) : BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > _rest.Length)
        {
            throw new FormatException("it is cut short");
        }

        ReadOnlySpan<byte> taken = _rest[..(int)count];
        _rest = _rest[(int)count..];
        return taken;
    }
}
