using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.IO;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Writes CSV with the geometry as well-known text, and a status column as every table has.</summary>
internal sealed class WktTableWriter : FeatureWriter
{
    private readonly WKTWriter _wkt = new(4);
    private readonly CsvWriter _csv = new();
    private readonly Stream _output;
    private readonly int _place;
    private int _unwritten;

    public WktTableWriter(Stream output, FeaturePlan plan)
    {
        (_output, _place, string heading) = plan.Reader is WktTableReader table ? (output, table.Place, table.Heading) : (output, 0, "WKT");
        Field[] fields =
            [.. plan.Fields.Select(
                field => Column.Key(field.Name) == TableLayout.Status ? field with { Name = $"input_{field.Name.Trim()}" } : field)];
        string[] names = Field.UniqueNames(fields, string.Concat, heading);
        NoteRenamed(plan.Fields, names, "Each column needs a heading of its own");
        _csv.Row([.. names[.._place], heading, .. names[_place..], TableLayout.Status]);
    }

    public override void Write(Feature feature)
    {
        string wkt = feature.Geometry is null ? "" : _wkt.Write(feature.Geometry);
        for (int i = 0; i <= feature.Values.Length; i++)
        {
            string? cell = i == _place ? wkt : feature.Values[i < _place ? i : i - 1].Text;
            _csv.Text(cell);
            _unwritten += 1 + (cell?.Length ?? 0);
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
}
