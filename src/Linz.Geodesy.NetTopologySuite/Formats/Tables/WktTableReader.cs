using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads a table whose geometry is a column of well-known text. Its other cells are text.</summary>
internal sealed class WktTableReader : FeatureReader
{
    private readonly LineReader _lines;
    private readonly TableReader _table;
    private readonly int? _srid;

    public WktTableReader(FeatureInput input, TextOptions options)
        : base(input.Name)
    {
        _lines = Lines(input.Stream, Name);
        _table = TableReader.Open(_lines, options, IsHeader, "a column of WKT");
        Place = GeometryColumn.Find(_table, out string? first);
        Fields.AddRange(_table.Header.Headings.Where((_, index) => index != Place).Select(heading => new Field(heading)));
        ReadOnlySpan<char> sample = first;
        _srid = WktGeometry.TakeSrid(ref sample);
        HasHeights = _table.Sample().Any(row => WktGeometry.StartsWithZ(row.Cells[Place]));
        Stated = _srid > 0 ? StatedSystem.OfCode(Invariant($"EPSG:{_srid}"), "the SRID") : null;
    }

    public override string Format => "a table of WKT";

    /// <summary>The column of the geometry.</summary>
    public int Place { get; }

    public override string GeometryHeading => _table.Header.Titles[Place];

    /// <summary>Whether a file is a table whose geometry is to be converted as features.</summary>
    /// <remarks>
    /// A table that has positions too stays a table, unless it is the geometry that is wanted or that the source describes.
    /// </remarks>
    public static bool Recognises(InputFile file, ConversionOperation operation, bool wantsGeometry)
    {
        TextOptions options = (operation.TextOptions ?? new()) with { OnNote = null };
        if (!wantsGeometry && !MayHaveGeometry(file.Head, options.Columns))
        {
            return false;
        }

        using Stream text = TextDecoding.Open(file.Rewound(), file.Name);
        using LineReader lines = Lines(new Start(text), file.Name);
        if (TableReader.TryOpen(lines, options, header => IsHeader(header) || PointColumns.AreIn(header)) is not { } table
            || GeometryColumn.Find(table, out string? first) < 0)
        {
            return false;
        }

        ColumnSet[] sets = ColumnSet.In(table.Header, anglesArePacked: true);
        bool describesGeometry = (operation.Source?.Projection ?? operation.InputProjection) is not null
            && !sets.Any(set => set.Form == CoordinateForm.Projected);
        return first is null ? sets is [] : WktText.StartsAsOne(first) && (sets is [] || wantsGeometry || describesGeometry);
    }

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

            yield return row.Problem is null && !row.IsEmpty(Place) ? feature.WithGeometry(() => Parse(row.Cells[Place].Trim())) : feature;
        }

        if (_lines.HasLegacyText)
        {
            TextDecoding.NoteLegacyText(Remarks);
        }

        FieldValue Value(int column) => FieldValue.OfCell(row.Cells[column]);
    }

    public override void Dispose()
    {
        _lines.Dispose();
        base.Dispose();
    }

    private static bool IsHeader(TableHeader header) => header.Has(GeometryColumn.Heading);

    private static LineReader Lines(Stream stream, string name)
    {
        var lines = LineReader.Open(stream, name);
        lines.LongestLine = FeatureBytes;
        return lines;
    }

    // The full trial waits for a hundred rows, which a live pipe of points must not. Gzip and UTF-16 hide their words.
    private static bool MayHaveGeometry(ReadOnlySpan<byte> head, ColumnMap? columns)
    {
        string text = $"{Encoding.Latin1.GetString(head)} {columns}";
        return head is [0x1F, 0x8B, ..]
            || ((string[])["\0", "wkt", "geom", "shape"]).Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));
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

    private Geometry Parse(ReadOnlySpan<char> text)
    {
        if (WktGeometry.TakeSrid(ref text) is { } srid && srid != _srid)
        {
            throw new FormatException(Invariant($"its SRID is {srid}, and the first row's is not"));
        }

        return WktGeometry.Read(text);
    }

    /// <summary>As much of a text as the longest line of any other table, which is enough to tell what this one is.</summary>
    private sealed class Start(Stream text) : ForwardStream
    {
        private int _left = InputLimits.LineLength;

        public override int Read(Span<byte> buffer)
        {
            int count = _left == 0 ? 0 : text.Read(buffer[..Math.Min(buffer.Length, _left)]);
            _left -= count;
            return count;
        }
    }
}
