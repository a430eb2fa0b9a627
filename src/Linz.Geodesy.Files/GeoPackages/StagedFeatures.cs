using System.Text;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.Files;

/// <summary>
/// Holds a layer's features in a temporary file until all have been seen, since a table's types are declared before its rows.
/// </summary>
internal sealed class StagedFeatures : IDisposable
{
    private readonly FileStream _spool = Spool.Create();
    private readonly BinaryWriter _writer;
    private readonly FeatureTable? _existing;
    private readonly HashSet<OgcGeometryType> _types = [];
    private long _count, _drawn, _withZ, _withM;

    /// <param name="fields">The attributes.</param>
    /// <param name="existing">The table that they go back into, if there is one.</param>
    public StagedFeatures(IEnumerable<Field> fields, FeatureTable? existing)
    {
        _writer = new BinaryWriter(_spool, Encoding.UTF8);
        _existing = existing;
        Columns = [.. fields.Select(field => new ColumnType(field))];
    }

    public ColumnType[] Columns { get; }

    public Envelope Extent { get; } = new();

    public bool HasZ => _withZ > 0;

    public Presence Z => _existing?.Z ?? PresenceOf(_withZ);

    public Presence M => _existing?.M ?? PresenceOf(_withM);

    /// <summary>The type that every geometry has, as a GeoPackage names it.</summary>
    public string GeometryType => (_types.Count == 1 || IsSingleAndMultiple ? $"{_types.Max()}" : "Geometry").ToUpperInvariant();

    // A shapefile does not tell one polygon from several, and GIS programs expect a layer to have one type.
    private bool IsSingleAndMultiple =>
        _existing is null && _types.Count == 2 && _types.Min() <= OgcGeometryType.Polygon && _types.Max() == _types.Min() + 3;

    public void Add(Geometry? geometry, FieldValue[] values)
    {
        _count++;
        byte[] wkb = geometry is null ? [] : Encode(geometry);
        _writer.Write(wkb.Length);
        _writer.Write(wkb);
        foreach ((ColumnType column, FieldValue value) in Columns.Zip(values))
        {
            column.Take(value);
            _writer.Write((byte)(value.Text is null ? ValueKind.Null : value.Kind));
            _writer.Write(value.Text ?? "");
        }
    }

    /// <summary>Each feature again, with its geometry as well-known binary that suits the layer.</summary>
    public IEnumerable<(byte[]? Wkb, Envelope Envelope, FieldValue[] Values)> Read()
    {
        _spool.Position = 0;
        using var reader = new BinaryReader(_spool, Encoding.UTF8, leaveOpen: true);
        for (long feature = 0; feature < _count; feature++)
        {
            byte[] wkb = reader.ReadBytes(reader.ReadInt32());
            var values = new FieldValue[Columns.Length];
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = new FieldValue((ValueKind)reader.ReadByte(), reader.ReadString());
            }

            Geometry? geometry = wkb is [] ? null : WkbGeometry.Read(wkb);
            yield return geometry is null ? (null, new Envelope(), values) : (Suit(geometry) ?? wkb, geometry.EnvelopeInternal, values);
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        _spool.Dispose();
    }

    private Presence PresenceOf(long count) => count == 0 ? Presence.None : count == _drawn ? Presence.All : Presence.Some;

    private byte[] Encode(Geometry geometry)
    {
        (bool hasZ, bool hasM) = Sequences.OrdinatesOf(geometry);
        _types.Add(geometry.OgcGeometryType);
        _drawn += geometry.IsEmpty ? 0 : 1;
        _withZ += hasZ ? 1 : 0;
        _withM += hasM ? 1 : 0;
        Extent.ExpandToInclude(geometry.EnvelopeInternal);
        return GeometryBlob.ToWkb(geometry, hasZ || _existing?.Z == Presence.All, hasM || _existing?.M == Presence.All);
    }

    // Null if it suits already.
    private byte[]? Suit(Geometry geometry)
    {
        bool joinsMultiples = IsSingleAndMultiple && geometry is not GeometryCollection;
        if (!joinsMultiples && !geometry.IsEmpty)
        {
            return null;
        }

        (bool hasZ, bool hasM) = Sequences.OrdinatesOf(geometry);
        Geometry suited = (joinsMultiples ? geometry : null) switch
        {
            Point point => geometry.Factory.CreateMultiPoint(point.IsEmpty ? [] : [point]),
            LineString line => geometry.Factory.CreateMultiLineString(line.IsEmpty ? [] : [line]),
            Polygon polygon => geometry.Factory.CreateMultiPolygon(polygon.IsEmpty ? [] : [polygon]),
            _ => geometry,
        };
        return GeometryBlob.ToWkb(suited, hasZ || Z == Presence.All, hasM || M == Presence.All);
    }
}
