using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Gathers shapes in a temporary file, and writes the .shp and .shx once their common type, extent and length are known.</summary>
/// <param name="given">The type of the shapefile that they came from, or the default.</param>
/// <param name="ifEmpty">The type to write if there are no shapes to show it, or the default.</param>
internal sealed class ShapeWriter(ShapeType given, ShapeType ifEmpty) : IDisposable
{
    private const double NoMeasure = -double.MaxValue;

    private readonly FileStream _spool = Spool.Create();
    private readonly List<double> _xyzm = [];
    private readonly List<int> _starts = [];
    private double[] _extent = Extent([]);
    private int _family = given.Family, _count;
    private long _shapes, _parts, _vertices;

    public bool HasZ => given.HasZ || _extent[4] <= _extent[5];

    /// <summary>Whether any vertex has no Z.</summary>
    public bool LacksZ { get; private set; }

    private bool HasM => _extent[6] <= _extent[7] || (given.MayHaveM && !HasZ);

    private ShapeType Type =>
        _family == 0 && ifEmpty != default ? ifEmpty : new(Math.Max(_family, ShapeType.Points) + (HasZ ? 10 : HasM ? 20 : 0));

    public void Add(Geometry? geometry, long feature)
    {
        _xyzm.Clear();
        _starts.Clear();
        foreach (Geometry part in geometry is null ? [] : Sequences.Parts(geometry))
        {
            int points = geometry is Point ? ShapeType.Points : ShapeType.MultiPoints;
            Join(part switch { Polygon => ShapeType.Polygons, LineString => ShapeType.Lines, _ => points }, feature);
            if (part is Polygon polygon)
            {
                // Outlines run clockwise, and holes the other way.
                foreach ((int index, LinearRing ring) in polygon.Holes.Prepend(polygon.Shell).Index().Where(ring => !ring.Item.IsEmpty))
                {
                    Add(ring.CoordinateSequence, backwards: Area.OfRingSigned(ring.CoordinateSequence) * (index == 0 ? 1 : -1) < 0);
                }
            }
            else
            {
                Add((part as Point)?.CoordinateSequence ?? ((LineString)part).CoordinateSequence, backwards: false);
            }
        }

        Span<double> numbers = CollectionsMarshal.AsSpan(_xyzm);
        _spool.Write(MemoryMarshal.AsBytes<int>([_starts.Count, numbers.Length]));
        _spool.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_starts)));
        _spool.Write(MemoryMarshal.AsBytes(numbers));
        _extent = Extent(numbers, _extent);
        (_count, _shapes, _parts, _vertices) =
            (_count + 1, _shapes + Math.Sign(numbers.Length), _parts + _starts.Count, _vertices + (numbers.Length / 4));
    }

    public void WriteShapes(Stream output)
    {
        using BinaryWriter file = Begin(output, (12L * _count) + ContentBytes(_shapes, _parts, _vertices));
        foreach ((int index, (int[] starts, double[] xyzm)) in Shapes().Index())
        {
            (int count, double[] extent) = (xyzm.Length / 4, Extent(xyzm));
            WriteWords(file, 2L * (index + 1), 4 + ContentBytes(Math.Sign(count), starts.Length, count));
            file.Write(count == 0 ? 0 : Type.Code);
            bool hasRanges = count > 0 && _family != ShapeType.Points;
            if (hasRanges)
            {
                WriteNumbers(file, 0, extent[0], extent[2], extent[1], extent[3]);
                Array.ForEach<int>(Type.HasParts ? [starts.Length, count, .. starts] : [count], file.Write);
            }

            for (int at = 0; at < xyzm.Length; at += 4)
            {
                WriteNumbers(file, 0, xyzm[at], xyzm[at + 1]);
            }

            for (int axis = HasZ ? 2 : 3; axis < (HasM ? 4 : 3); axis++)
            {
                WriteNumbers(file, axis == 2 ? 0 : NoMeasure, hasRanges ? extent.AsSpan(2 * axis, 2) : []);
                for (int at = axis; at < xyzm.Length; at += 4)
                {
                    WriteNumbers(file, axis == 2 ? double.NaN : NoMeasure, xyzm[at]);
                }
            }
        }
    }

    public void WriteIndex(Stream output)
    {
        using BinaryWriter file = Begin(output, 8L * _count);
        long start = ShapeType.HeaderBytes;
        foreach ((int[] starts, double[] xyzm) in Shapes())
        {
            long length = 4 + ContentBytes(Math.Sign(xyzm.Length), starts.Length, xyzm.Length / 4);
            WriteWords(file, start, length);
            start += 8 + length;
        }
    }

    public void Dispose() => _spool.Dispose();

    /// <summary>
    /// The least and the greatest of each of X, Y, Z and M, widening those so far. They are infinite where there is none.
    /// </summary>
    private static double[] Extent(ReadOnlySpan<double> xyzm, double[]? extent = null)
    {
        const double None = double.PositiveInfinity;
        extent ??= [None, -None, None, -None, None, -None, None, -None];
        for (int at = 0; at < xyzm.Length; at++)
        {
            int least = 2 * (at % 4);
            (extent[least], extent[least + 1]) = (double.MinNumber(extent[least], xyzm[at]), double.MaxNumber(extent[least + 1], xyzm[at]));
        }

        return extent;
    }

    private static void WriteNumbers(BinaryWriter file, double none, params ReadOnlySpan<double> numbers)
    {
        foreach (double number in numbers)
        {
            file.Write(double.IsFinite(number) ? number : none);
        }
    }

    // Places and lengths are big-endian, and in words of two bytes.
    private static void WriteWords(BinaryWriter file, params ReadOnlySpan<long> bytes)
    {
        foreach (long count in bytes)
        {
            file.Write(BinaryPrimitives.ReverseEndianness(count / 2 <= int.MaxValue
                ? (int)(count / 2)
                : throw new GeodesyException("The shapes are more than the 4 GB that a shapefile holds. Write GeoJSON or CSV instead.")));
        }
    }

    /// <summary>The bytes of some shapes that are not null, without their record headers and types.</summary>
    private long ContentBytes(long shapes, long parts, long vertices)
    {
        int columns = (HasZ ? 1 : 0) + (HasM ? 1 : 0);
        return (vertices * 8 * (2 + columns))
            + (_family == ShapeType.Points ? 0 : (shapes * (36 + (16 * columns))) + (Type.HasParts ? 4 * (shapes + parts) : 0));
    }

    private BinaryWriter Begin(Stream output, long bytes)
    {
        var file = new BinaryWriter(output, Encoding.ASCII, leaveOpen: true);
        WriteWords(file, 2 * ShapeType.FileCode, 0, 0, 0, 0, 0, ShapeType.HeaderBytes + bytes);
        file.Write(1000);
        file.Write(Type.Code);
        WriteNumbers(file, 0, [_extent[0], _extent[2], _extent[1], _extent[3], .. _extent[4..]]);
        return file;
    }

    private void Join(int family, long feature) => _family = _family == 0 || _family == family ? family
        : _family + family == ShapeType.Points + ShapeType.MultiPoints ? ShapeType.MultiPoints
        : throw new GeodesyException(
            Invariant($"A shapefile holds only points, only lines or only polygons, and feature {feature} brings a second kind. ")
            + "Write GeoJSON or CSV instead.");

    private void Add(CoordinateSequence sequence, bool backwards)
    {
        _starts.Add(_xyzm.Count / 4);
        for (int step = 0; step < sequence.Count; step++)
        {
            int i = backwards ? sequence.Count - 1 - step : step;
            _xyzm.AddRange(sequence.GetX(i), sequence.GetY(i), sequence.GetZ(i), sequence.GetM(i));
            LacksZ |= double.IsNaN(sequence.GetZ(i));
        }
    }

    private IEnumerable<(int[] Starts, double[] Xyzm)> Shapes()
    {
        _spool.Position = 0;
        for (int shape = 0; shape < _count; shape++)
        {
            int[] counts = Take<int>(2);
            yield return (Take<int>(counts[0]), Take<double>(counts[1]));
        }
    }

    private T[] Take<T>(int count)
        where T : struct
    {
        var items = new T[count];
        _spool.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
