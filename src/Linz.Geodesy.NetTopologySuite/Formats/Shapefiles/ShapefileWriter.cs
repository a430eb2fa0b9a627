using System.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes a shapefile's parts, none of them before every feature is in.</summary>
internal sealed class ShapefileWriter : FeatureWriter
{
    private const int LongestStatus = 240;

    /// <summary>The spatial indexes, and QGIS's copy of the system, that programs leave beside a shapefile and then trust.</summary>
    private static readonly string[] Derived = [".qix", ".sbn", ".sbx", ".qpj"];

    private readonly FeatureOutput _output;
    private readonly CoordinateSystem _system;
    private readonly DbfEncoding _encoding;
    private readonly ShapeWriter _shapes;
    private readonly DbfWriter _attributes;
    private bool _hasFailures;

    public ShapefileWriter(FeatureOutput output, FeatureReader reader, IReadOnlyList<Field> fields, CoordinateSystem system)
    {
        (_output, _system, _encoding) = (output, system, (reader as ShapefileReader)?.Encoding ?? DbfEncoding.Unicode);
        _shapes = new ShapeWriter((reader as ShapefileReader)?.Type ?? default);
        _attributes = new DbfWriter(
            [.. fields, new Field(StatusName(fields))], _encoding.Declared ?? Encoding.UTF8, findsDates: reader is GeoJsonReader);
        NoteRenamed(fields, _attributes.Names, "A shapefile's fields have names of their own, of at most ten bytes");
    }

    public override void Write(Feature feature)
    {
        _hasFailures |= feature.Problem is not null;
        _shapes.Add(feature.Geometry, feature.Number);
        string status = feature.Status;
        while (Encoding.UTF8.GetByteCount(status) > LongestStatus)
        {
            status = status[..(status.Length * 9 / 10)] + "...";
        }

        _attributes.Add([.. feature.Values, new FieldValue(ValueKind.Text, status)], feature.Number);
    }

    public override void End()
    {
        _output(".dbf", stream => _attributes.WriteTo(stream, _encoding.Driver, _hasFailures));
        _output(".shx", _shapes.WriteIndex);
        Text(".prj", PrjWriter.Write(_system.WithHeights(_shapes.HasZ ? _system.HeightDatum : null)));
        Text(".cpg", _encoding.CodePage);
        _output(".shp", _shapes.WriteShapes);
        Array.ForEach(Derived, extension => Text(extension, null));
        Remarks.AddRange(_shapes is { HasZ: true, LacksZ: true }
            ? [("Some vertices have heights and some have none. Those have a Z of NaN.", false)]
            : []);
        if (_hasFailures)
        {
            NoteStatus(_attributes.Names[^1]);
        }
    }

    public override void Dispose()
    {
        _shapes.Dispose();
        _attributes.Dispose();
        base.Dispose();
    }

    private void Text(string extension, string? text) =>
        _output(extension, text is null ? null : stream => stream.Write(Encoding.UTF8.GetBytes(text)));
}
