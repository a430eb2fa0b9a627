using System.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes a shapefile's parts, none of them before every feature is in.</summary>
internal sealed class ShapefileWriter : FeatureWriter
{
    private const int LongestStatus = 240;

    /// <summary>The spatial indexes, and QGIS's copy of the system, that programs leave beside a shapefile and then trust.</summary>
    private static readonly string[] Derived = [".qix", ".sbn", ".sbx", ".qpj"];

    private readonly FeatureOutput _output;
    private readonly DbfEncoding _encoding;
    private readonly ShapeWriter _shapes;
    private readonly DbfWriter _attributes;
    private bool _hasFailures;

    public ShapefileWriter(FeatureOutput output, FeatureLayer layer)
        : base(layer)
    {
        if (layer.System.Form == CoordinateForm.Geocentric)
        {
            throw new GeodesyException(
                $"A shapefile cannot be in a geocentric system, as {layer.System} is. Write GeoJSON or CSV instead.");
        }

        var origin = layer.Origin as ShapefileReader;
        _output = output;
        _encoding = origin?.Encoding ?? DbfEncoding.Unicode;
        _shapes = new ShapeWriter(origin?.Type ?? default, layer.Origin?.DeclaredShapes ?? default);
        _attributes = new DbfWriter(
            [.. layer.Fields, new Field(StatusName)], _encoding.Declared ?? Encoding.UTF8,
            findsDates: layer.Origin is null or GeoJsonReader);
        NoteRenamed(_attributes.Names, "A shapefile's fields have names of their own, of at most ten bytes");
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
        _output(".dbf", stream => _attributes.WriteTo(stream, _encoding.Driver, _hasFailures || Layer.AlwaysHasStatus));
        _output(".shx", _shapes.WriteIndex);
        Text(".prj", Layer.System.At(null).WithHeights(_shapes.HasZ ? Layer.System.HeightDatum : null).ToWkt(WktDialect.Esri));
        Text(".cpg", _encoding.CodePage);
        _output(".shp", _shapes.WriteShapes);
        Array.ForEach(Derived, extension => Text(extension, null));
        if (_shapes is { HasZ: true, LacksZ: true })
        {
            Layer.Remarks.Note(RemarkCodes.ValuesChanged, "Some vertices have heights and some have none. Those have a Z of NaN.");
        }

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
