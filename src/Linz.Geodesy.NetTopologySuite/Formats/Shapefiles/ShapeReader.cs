using System.Buffers.Binary;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads one shape. Every vertex is kept in its order, whether or not the outline is valid.</summary>
internal static class ShapeReader
{
    private const int BoxBytes = 32, RangeBytes = 16;

    private static GeometryFactory Factory => FeatureReader.Factory;

    /// <exception cref="FormatException">The record is damaged.</exception>
    /// <exception cref="ArgumentException">A line or a ring is too short.</exception>
    public static Geometry? Read(byte[] record)
    {
        var type = new ShapeType(Integer(record, 0));
        if (type.Code == 0 || !type.IsKnown)
        {
            return type.IsKnown ? null : throw new FormatException(Invariant($"its type is {type.Code}"));
        }

        bool isPoint = type.Family == ShapeType.Points;
        int parts = type.HasParts ? Integer(record, 4 + BoxBytes) : 0, at = isPoint ? 4 : 4 + BoxBytes + (type.HasParts ? 8 : 4);
        int count = isPoint ? 1 : Integer(record, at - 4), range = isPoint ? 0 : RangeBytes;
        long plane = at + (4L * parts) + (16L * count), column = range + (8L * count), solid = plane + (type.HasZ ? column : 0);
        if (parts < 0 || count < 0 || solid > record.Length)
        {
            throw new FormatException("it has more vertices than its record holds");
        }

        double[] xyzm = new double[4 * count];
        bool hasM = type.MayHaveM && solid + column <= record.Length;
        for (int i = 0; i < count; i++)
        {
            xyzm[4 * i] = Number(record, at + (4 * parts) + (16 * i));
            xyzm[(4 * i) + 1] = Number(record, at + (4 * parts) + (16 * i) + 8);
            xyzm[(4 * i) + 2] = type.HasZ ? Number(record, (int)plane + range + (8 * i)) : double.NaN;
            xyzm[(4 * i) + 3] = hasM ? Number(record, (int)solid + range + (8 * i)) : double.NaN;
        }

        int[] starts = [.. Enumerable.Range(0, parts).Select(part => Integer(record, at + (4 * part))), count];
        if (type.HasParts && (starts[0] != 0 || starts.Zip(starts.Skip(1)).Any(pair => pair.First > pair.Second)))
        {
            throw new FormatException("its parts are out of order");
        }

        IEnumerable<double[]> runs =
            starts.Zip(starts.Skip(1)).Where(run => run.First < run.Second).Select(run => xyzm[(4 * run.First)..(4 * run.Second)]);
        return type.Family switch
        {
            ShapeType.Points => double.IsNaN(xyzm[0]) && double.IsNaN(xyzm[1]) ? null : Factory.CreatePoint(Sequences.Of(xyzm)),
            ShapeType.MultiPoints => Factory.CreateMultiPoint([.. xyzm.Chunk(4).Select(point => Factory.CreatePoint(Sequences.Of(point)))]),
            ShapeType.Lines => runs.Select(run => Factory.CreateLineString(Sequences.Of(run))).ToArray() is var lines && lines is [var line]
                ? line
                : Factory.CreateMultiLineString(lines),
            _ => Polygons([.. runs.Select(Ring)]) is var polygons && polygons is [var polygon]
                ? polygon
                : Factory.CreateMultiPolygon(polygons),
        };
    }

    private static int Integer(byte[] record, int at) =>
        at + 4 <= record.Length
            ? BinaryPrimitives.ReadInt32LittleEndian(record.AsSpan(at))
            : throw new FormatException("its record is too short");

    private static double Number(byte[] record, int at) =>
        BinaryPrimitives.ReadDoubleLittleEndian(record.AsSpan(at)) is var value && value >= ShapeType.NoData ? value : double.NaN;

    private static LinearRing Ring(double[] xyzm) =>
        Factory.CreateLinearRing(Sequences.Of(xyzm[0] == xyzm[^4] && xyzm[1] == xyzm[^3] ? xyzm : [.. xyzm, .. xyzm[..4]]));

    // A ring that runs anticlockwise is a hole in the smallest clockwise one around it. With none around it, it is an outline after all.
    private static Polygon[] Polygons(LinearRing[] rings)
    {
        if (rings is [var only])
        {
            return [Factory.CreatePolygon(only)];
        }

        double[] areas = Array.ConvertAll(rings, ring => Area.OfRingSigned(ring.CoordinateSequence));
        var outlines = new STRtree<int>();
        foreach (int ring in Enumerable.Range(0, rings.Length).Where(ring => areas[ring] > 0))
        {
            outlines.Insert(rings[ring].EnvelopeInternal, ring);
        }

        var insides = new IndexedPointInAreaLocator?[rings.Length];
        ILookup<int, int> byOutline = Enumerable.Range(0, rings.Length).ToLookup(ring => areas[ring] > 0 ? ring : OutlineOf(ring));
        return [.. byOutline.Select(
            group => Factory.CreatePolygon(rings[group.Key], [.. group.Where(ring => ring != group.Key).Select(ring => rings[ring])]))];

        int OutlineOf(int hole) => outlines.Query(rings[hole].EnvelopeInternal).OrderBy(outline => (areas[outline], outline))
            .FirstOrDefault(outline => Holds(outline, rings[hole]), hole);

        bool Holds(int outline, LinearRing hole) => rings[outline].EnvelopeInternal.Covers(hole.EnvelopeInternal)
            && Enumerable.Range(0, hole.NumPoints).Select(i => (insides[outline] ??= new(rings[outline])).Locate(hole.GetCoordinateN(i)))
                .FirstOrDefault(place => place != Location.Boundary, Location.Interior) == Location.Interior;
    }
}
