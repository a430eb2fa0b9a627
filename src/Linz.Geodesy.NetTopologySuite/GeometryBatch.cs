using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Gathers the vertices of some geometries, converts them together, and builds each geometry anew.</summary>
/// <remarks>
/// Vertices with heights and without take different routes, so each kind has a buffer, read back in the order of filling.
/// </remarks>
/// <param name="conversion">The conversion.</param>
/// <param name="rounds">Whether to round to 0.001 mm of latitude and 0.01 mm, as tables do, for results that become text.</param>
internal sealed class GeometryBatch(Conversion conversion, bool rounds = false) : IDisposable
{
    // Large enough that the collector never moves it, and small enough that a part which outlives the rest keeps little else.
    private const int SharedNumbers = 1 << 14;

    private readonly VertexBuffer _flat = new(2), _solid = new(3);
    private readonly List<(Geometry Geometry, int Flat, int FlatEnd, int Solid, int SolidEnd)> _added = [];
    private readonly bool _takesFlat = conversion.TakesHorizontal;
    private readonly bool _fromDegrees = Conversion.FormOf(conversion.Source) == CoordinateForm.Geodetic;
    private readonly bool _toDegrees = Conversion.FormOf(conversion.Target) == CoordinateForm.Geodetic;
    private (GeometryFactory Given, GeometryFactory Made)? _factory;

    // The state of the geometry that is being built.
    private int _nextFlat, _nextSolid;
    private bool _crosses180, _sharesArrays;
    private double[] _shared = [];
    private int _sharedUsed;

    /// <summary>Adds a geometry, and returns its place.</summary>
    public int Add(Geometry geometry, Epoch epoch)
    {
        (int flat, int solid) = (_flat.Count, _solid.Count);
        Gather(geometry);
        _flat.Date(epoch);
        _solid.Date(epoch);
        _added.Add((geometry, flat, _flat.Count, solid, _solid.Count));
        return _added.Count - 1;
    }

    /// <summary>Whether any vertex of a geometry has no height.</summary>
    public bool LacksHeight(int place) => _added[place].FlatEnd > _added[place].Flat;

    public void Run()
    {
        _flat.Run(conversion);
        _solid.Run(conversion);
    }

    /// <summary>A geometry's result, or null if any vertex failed.</summary>
    public Geometry? Result(int place, out VertexFailure failure)
    {
        (Geometry geometry, _nextFlat, int flatEnd, _nextSolid, int solidEnd) = _added[place];
        bool isDone = _flat.AreAllDone(_nextFlat, flatEnd) && _solid.AreAllDone(_nextSolid, solidEnd);
        failure = isDone ? default : FirstFailure(geometry);
        _sharesArrays = flatEnd - _nextFlat + solidEnd - _nextSolid > SharedNumbers;
        _crosses180 = isDone && _toDegrees && !_fromDegrees && Crosses180(flatEnd, solidEnd);
        return isDone ? Build(geometry, FactoryFor(geometry, hasHeights: solidEnd > _nextSolid)) : null;
    }

    public void Dispose()
    {
        _flat.Dispose();
        _solid.Dispose();
    }

    // A precision that suits metres would ruin degrees, so the result's is floating.
    private GeometryFactory FactoryFor(Geometry geometry, bool hasHeights)
    {
        (GeometryFactory given, int srid) = (geometry.Factory, conversion.Target.CodeFor(hasHeights) ?? 0);
        if (_factory is not var (before, made) || before != given || made.SRID != srid)
        {
            _factory = (given, new GeometryFactory(new PrecisionModel(), srid, given.CoordinateSequenceFactory, given.GeometryServices));
        }

        return _factory.Value.Made;
    }

    private void Gather(Geometry geometry)
    {
        switch (geometry)
        {
            case Point point:
                Gather(point.CoordinateSequence);
                break;
            case LineString line:
                Gather(line.CoordinateSequence);
                break;
            case Polygon polygon:
                Gather(polygon.Shell.CoordinateSequence);
                foreach (LinearRing hole in polygon.Holes)
                {
                    Gather(hole.CoordinateSequence);
                }

                break;
            case GeometryCollection collection:
                foreach (Geometry part in collection.Geometries)
                {
                    Gather(part);
                }

                break;
            default:
                throw new ArgumentException($"A {geometry.GeometryType} cannot be converted. Make it linear first.", nameof(geometry));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(CoordinateSequence sequence)
    {
        _flat.Reserve(sequence.Count);
        _solid.Reserve(sequence.Count);
        if (sequence is CoordinateArraySequence)
        {
            foreach (Coordinate vertex in sequence.ToCoordinateArray())
            {
                Put(vertex.X, vertex.Y, vertex.Z);
            }

            return;
        }

        ReadOnlySpan<double> raw = Numbers(sequence);
        (int step, bool hasZ) = (sequence.Dimension, sequence.HasZ);
        for (int at = 0; at < raw.Length; at += step)
        {
            Put(raw[at], raw[at + 1], hasZ ? raw[at + 2] : double.NaN);
        }
    }

    private static Span<double> Numbers(CoordinateSequence sequence) => sequence is SliceSequence slice
        ? slice.Numbers
        : (sequence as PackedDoubleCoordinateSequence)?.GetRawCoordinates() ?? Unpacked(sequence);

    private static double[] Unpacked(CoordinateSequence sequence) =>
    [
        .. Enumerable.Range(0, sequence.Count * sequence.Dimension)
            .Select(at => sequence.GetOrdinate(at / sequence.Dimension, at % sequence.Dimension)),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(double x, double y, double z) => (_takesFlat && double.IsNaN(z) ? _flat : _solid).Add(x, y, z);

    private Geometry Build(Geometry geometry, GeometryFactory factory)
    {
        Geometry result = geometry switch
        {
            Point point => factory.CreatePoint(Build(point.CoordinateSequence)),
            LinearRing ring => factory.CreateLinearRing(Build(ring.CoordinateSequence)),
            LineString line => factory.CreateLineString(Build(line.CoordinateSequence)),
            Polygon polygon => factory.CreatePolygon((LinearRing)Build(polygon.Shell, factory), Parts<LinearRing>(polygon.Holes, factory)),
            MultiPoint points => factory.CreateMultiPoint(Parts<Point>(points.Geometries, factory)),
            MultiLineString lines => factory.CreateMultiLineString(Parts<LineString>(lines.Geometries, factory)),
            MultiPolygon polygons => factory.CreateMultiPolygon(Parts<Polygon>(polygons.Geometries, factory)),
            _ => factory.CreateGeometryCollection(Parts<Geometry>(((GeometryCollection)geometry).Geometries, factory)),
        };
        result.UserData = geometry.UserData;
        return result;
    }

    private T[] Parts<T>(Geometry[] parts, GeometryFactory factory)
        where T : Geometry
    {
        T[] results = parts.Length == 0 ? [] : new T[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            results[i] = (T)Build(parts[i], factory);
        }

        return results;
    }

    // The result is packed whatever the input was, because an object for each vertex would cost several times the conversion.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CoordinateSequence Build(CoordinateSequence sequence)
    {
        (int step, int measures) = (sequence.Dimension, sequence.Measures);
        CoordinateSequence result;
        Span<double> raw;
        if (sequence is CoordinateArraySequence)
        {
            Coordinate[] vertices = sequence.ToCoordinateArray();
            int spatial =
                step - measures > 2 || Array.Exists(vertices, vertex => !double.IsNaN(vertex.Z)) ? Math.Max(step - measures, 3) : 2;
            result = Allocate(vertices.Length, spatial + measures, measures, out raw);
            for (int i = 0, at = 0; i < vertices.Length; i++, at += spatial + measures)
            {
                Take(vertices[i].X, vertices[i].Z, raw.Slice(at, Math.Min(spatial, 3)));
                for (int extra = 3; extra < spatial; extra++)
                {
                    raw[at + extra] = sequence.GetOrdinate(i, extra);
                }

                for (int measure = 1; measure <= measures; measure++)
                {
                    raw[at + spatial + measures - measure] = sequence.GetOrdinate(i, step - measure);
                }
            }

            step = spatial + measures;
        }
        else
        {
            result = Allocate(sequence.Count, step, measures, out raw);
            Numbers(sequence).CopyTo(raw);
            for (int at = 0, spatial = sequence.HasZ ? 3 : 2; at < raw.Length; at += step)
            {
                Take(raw[at], spatial > 2 ? raw[at + 2] : double.NaN, raw.Slice(at, spatial));
            }
        }

        // An iteration may stop sooner in one block than in another, and a closed line must stay closed.
        int last = sequence.Count - 1;
        if (last > 0 && sequence.GetX(0) == sequence.GetX(last) && sequence.GetY(0) == sequence.GetY(last)
            && (sequence.GetZ(0).Equals(sequence.GetZ(last)) || conversion.Target.Form != CoordinateForm.Geocentric))
        {
            (raw[last * step], raw[(last * step) + 1]) = (raw[0], raw[1]);
        }

        return result;
    }

    private CoordinateSequence Allocate(int count, int dimension, int measures, out Span<double> numbers)
    {
        int length = count * dimension;
        if (!_sharesArrays || length > SharedNumbers / 8)
        {
            double[] own = GC.AllocateUninitializedArray<double>(length);
            numbers = own;
            return new PackedDoubleCoordinateSequence(own, dimension, measures);
        }

        if (_sharedUsed + length > _shared.Length)
        {
            (_shared, _sharedUsed) = (GC.AllocateUninitializedArray<double>(SharedNumbers), 0);
        }

        var slice = new SliceSequence(_shared, _sharedUsed, count, dimension, measures);
        numbers = slice.Numbers;
        _sharedUsed += length;
        return slice;
    }

    /// <summary>Writes the next result, for a vertex that had this X and Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(double givenX, double givenZ, Span<double> result)
    {
        (double x, double y, double z) = double.IsNaN(givenZ)
            ? (_flat[_nextFlat, 0], _flat[_nextFlat++, 1], double.NaN)
            : (_solid[_nextSolid, 0], _solid[_nextSolid, 1], _solid[_nextSolid++, 2]);
        x = _toDegrees && _fromDegrees ? (Math.Abs(x - givenX) > 180 ? Angle.Wrap(x, givenX) : x) : _crosses180 && x < 0 ? x + 360 : x;
        (result[0], result[1]) = rounds ? (Math.Round(x, _toDegrees ? 11 : 5), Math.Round(y, _toDegrees ? 11 : 5)) : (x, y);
        if (result.Length > 2)
        {
            result[2] = rounds ? Math.Round(z, 5) : z;
        }
    }

    private bool Crosses180(int flatEnd, int solidEnd)
    {
        (bool east, bool west, bool elsewhere) = (false, false, false);
        ReadOnlySpan<(VertexBuffer, int, int)> runs = [(_flat, _nextFlat, flatEnd), (_solid, _nextSolid, solidEnd)];
        foreach ((VertexBuffer buffer, int start, int end) in runs)
        {
            for (int i = start; i < end; i++)
            {
                double longitude = buffer[i, 0];
                (east, west, elsewhere) = (east || longitude > 90, west || longitude < -90, elsewhere || Math.Abs(longitude) <= 90);
            }
        }

        return east && west && !elsewhere;
    }

    private VertexFailure FirstFailure(Geometry geometry) => geometry.Coordinates
        .Select((vertex, index) => new VertexFailure(
            _takesFlat && double.IsNaN(vertex.Z) ? _flat.StatusOf(_nextFlat++) : _solid.StatusOf(_nextSolid++), index + 1, vertex.X,
            vertex.Y, vertex.Z))
        .First(vertex => vertex.Status != PointStatus.Ok);
}
