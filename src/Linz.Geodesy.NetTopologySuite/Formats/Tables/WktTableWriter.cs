using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.IO;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes CSV with the geometry as well-known text, and a status column as every table has.</summary>
internal sealed class WktTableWriter : FeatureWriter
{
    private const int MostVerticesHeld = 1 << 12;

    private readonly WKTWriter _wkt = new(4);
    private readonly CsvWriter _csv = new();
    private readonly Stream _output;
    private readonly int _place;
    private int _unwritten;

    public WktTableWriter(Stream output, FeatureLayer layer)
        : base(layer)
    {
        var origin = layer.Origin as WktTableReader;
        _output = output;
        _place = origin?.Place ?? 0;
        string heading = origin?.GeometryHeading ?? "WKT";
        Field[] fields =
            [.. layer.Fields.Select(
                field => Column.Key(field.Name) == TableLayout.Status ? field with { Name = $"input_{field.Name.Trim()}" } : field)];
        string[] names = Field.UniqueNames(fields, string.Concat, heading);
        NoteRenamed(names, "Each column needs a heading of its own");
        _csv.Row([.. names[.._place], heading, .. names[_place..], TableLayout.Status]);
    }

    public override bool WritesText => true;

    public override void Write(Feature feature)
    {
        for (int i = 0; i <= feature.Values.Length; i++)
        {
            if (i != _place)
            {
                Add(feature.Values[i < _place ? i : i - 1].Text);
            }
            else if (feature.Geometry is { NumPoints: > MostVerticesHeld } large)
            {
                _csv.LongText(_output, text => _wkt.Write(large, text));
            }
            else
            {
                Add(feature.Geometry is null ? "" : _wkt.Write(feature.Geometry));
            }
        }

        _csv.Text(feature.Status).EndRow();
        if (_unwritten > 1 << 16)
        {
            End();
        }
    }

    public override void End()
    {
        _csv.FlushTo(_output);
        _unwritten = 0;
    }

    private void Add(string? cell)
    {
        _csv.Text(cell);
        _unwritten += 1 + (cell?.Length ?? 0);
    }
}
