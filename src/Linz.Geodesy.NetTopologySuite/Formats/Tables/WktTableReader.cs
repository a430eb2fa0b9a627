using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads a table whose geometry is a column of well-known text. Its other cells are text.</summary>
internal sealed class WktTableReader : FeatureReader
{
    private readonly WKTReader _parser = new();
    private readonly LineReader _lines;
    private readonly TableReader _table;
    private readonly int? _srid;

    public WktTableReader(LineReader lines, TextOptions options)
        : base(lines.Name)
    {
        (_lines, _table) = (lines, TableReader.Open(lines, options, IsHeader, "a column of WKT"));
        Place = GeometryColumn.Find(_table, out string? first);
        Fields.AddRange(_table.Header.Headings.Where((_, index) => index != Place).Select(heading => new Field(heading)));
        WktText? sample = WktText.Read(first ?? "");
        (_srid, HasHeights) = (sample?.Srid, sample?.Vertices.Any(vertex => !double.IsNaN(vertex.Z)) == true);
        Stated = _srid > 0 ? StatedSystem.OfCode(Invariant($"EPSG:{_srid}"), "the SRID") : null;
    }

    public override string Format => "a table of WKT";

    /// <summary>The column of the geometry.</summary>
    public int Place { get; }

    public string Heading => _table.Header.Titles[Place];

    public static bool IsHeader(TableHeader header) => header.Has(GeometryColumn.Heading);

    public override IEnumerable<Feature> Read()
    {
        TableRow row = _table.NewRow(strict: false);
        long number = 0;
        while (TryLoad(row))
        {
            FieldValue[] values = [.. Enumerable.Range(0, Fields.Count + 1).Where(index => index != Place).Select(Value)];
            var feature = new Feature(++number, row.LineNumber, values);
            if (row.Problem is not null)
            {
                feature.Fail(row.Problem);
            }

            yield return row.Problem is null && !row.IsEmpty(Place) ? feature.WithGeometry(() => Parse(row.Text(Place))) : feature;
        }

        if (_lines.HasLegacyText)
        {
            Note("The table is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }

        FieldValue Value(int column) => row.Cells[column].IsEmpty ? new(ValueKind.Null) : new(ValueKind.Text, row.Cells[column].ToString());
    }

    public override void Dispose()
    {
        _lines.Dispose();
        base.Dispose();
    }

    private bool TryLoad(TableRow row)
    {
        while (_table.TryReadRecord(out ReadOnlySpan<char> record, out long line))
        {
            if (row.Load(record, line))
            {
                return true;
            }
        }

        return false;
    }

    // The parser recurses, and passes over whatever follows a geometry, so the text is checked first.
    private Geometry Parse(string text) => WktText.Read(text) switch
    {
        null or { Depth: > InputLimits.Nesting } => throw new FormatException($"found {LineReader.Quote(text)}; expected WKT"),
        { Srid: { } srid } when srid != _srid => throw new FormatException(Invariant($"its SRID is {srid}, and the first row's is not")),
        { Vertices.Count: var count } => _parser.Read(text) is var geometry && geometry.NumPoints >= count
            ? geometry
            : throw new FormatException($"found {LineReader.Quote(text)}; expected one geometry"),
    };
}
