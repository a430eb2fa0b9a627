using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Between a geometry's sequences and the plain numbers that files hold.</summary>
internal static class Sequences
{
    /// <summary>Makes a sequence from X, Y, Z and M for each vertex, leaving out Z or M if it is NaN throughout.</summary>
    public static CoordinateSequence Of(ReadOnlySpan<double> xyzm)
    {
        (bool hasZ, bool hasM) = (false, false);
        for (int at = 0; at < xyzm.Length; at += 4)
        {
            (hasZ, hasM) = (hasZ || !double.IsNaN(xyzm[at + 2]), hasM || !double.IsNaN(xyzm[at + 3]));
        }

        int step = 2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0), next = 0;
        double[] raw = new double[xyzm.Length / 4 * step];
        for (int at = 0; at < xyzm.Length; at++)
        {
            if ((at % 4) switch { 2 => hasZ, 3 => hasM, _ => true })
            {
                raw[next++] = xyzm[at];
            }
        }

        return new PackedDoubleCoordinateSequence(raw, step, hasM ? 1 : 0);
    }

    /// <summary>Whether any vertex of a geometry has a Z, and whether any has an M.</summary>
    public static (bool HasZ, bool HasM) OrdinatesOf(Geometry geometry)
    {
        bool hasZ = false, hasM = false;
        foreach (CoordinateSequence sequence in Parts(geometry).SelectMany(Within))
        {
            for (int i = 0; i < sequence.Count && ((sequence.HasZ && !hasZ) || (sequence.HasM && !hasM)); i++)
            {
                hasZ |= !double.IsNaN(sequence.GetZ(i));
                hasM |= !double.IsNaN(sequence.GetM(i));
            }
        }

        return (hasZ, hasM);

        static IEnumerable<CoordinateSequence> Within(Geometry part) => part switch
        {
            Point point => [point.CoordinateSequence],
            LineString line => [line.CoordinateSequence],
            _ => ((Polygon)part).Holes.Prepend(((Polygon)part).Shell).Select(ring => ring.CoordinateSequence),
        };
    }

    /// <summary>A geometry's points, lines and polygons, however they are nested, without the empty ones.</summary>
    public static IEnumerable<Geometry> Parts(Geometry geometry) =>
        geometry is GeometryCollection collection ? collection.Geometries.SelectMany(Parts) : geometry.IsEmpty ? [] : [geometry];
}
