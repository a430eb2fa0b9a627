using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Tables;

/// <summary>
/// A column of well-known text beside a table's positions. It is converted with them, on the same datum and at the row's epoch.
/// </summary>
internal sealed class GeometryColumn
{
    private readonly string _heading;
    private readonly int _index;
    private readonly CoordinateSystem _source, _target;
    private readonly bool _anywhere;

    private GeometryColumn(string heading, int index, CoordinateSystem source, CoordinateSystem target, bool anywhere) =>
        (_heading, _index, _source, _target, _anywhere) = (heading, index, source, target, anywhere);

    public static Column Heading { get; } = new("wkt", "geometry", "geom", "shape", "the geom", "wkt geom", "geom wkt", "geometry wkt");

    /// <summary>Takes over the table's column of geometry, if it has one that can be converted. One that cannot draws a warning.</summary>
    /// <param name="points">The input.</param>
    /// <param name="plan">Its conversion.</param>
    /// <param name="layout">The output.</param>
    /// <param name="anywhere">Whether a projection may be used beyond its area.</param>
    public static GeometryColumn? In(PointColumns points, ConversionPlan plan, TableLayout layout, bool anywhere)
    {
        CoordinateSystem target = plan.Target;
        int index = Find(points.Table.Reader, out string? first);
        if (index < 0 || !(plan.Moves || points.System.Projection != target.Projection || points.System.HeightDatum != target.HeightDatum))
        {
            return null;
        }

        string heading = points.Header.Headings[index].Trim();
        WktText? sample = first is null ? null : WktText.Read(first);
        bool isProjected = sample?.Vertices is [var vertex, ..]
            ? Math.Abs(vertex.X) > 360 || Math.Abs(vertex.Y) > 360
            : points.System.Projection is not null;
        Projection? grid = isProjected ? SystemOf(sample)?.Projection ?? points.System.Projection : null;
        if ((first is not null && !WktText.StartsAsOne(first)) || (isProjected && grid is null))
        {
            string reason = sample is null ? "it is not WKT" : "it is projected, and the table's positions are not";
            plan.Remarks.Warn(
                RemarkCodes.CoordinatesLeft,
                $"The '{heading}' column is not converted, and still holds the old position: {reason}.",
                column: heading);
            return null;
        }

        layout.Remove([index]);
        layout.Roles[index] = "geometry";
        layout.AddText(points.Header.Titles[index], row => row.Problem is null ? row.Geometry : "", index);
        return new GeometryColumn(heading, index, InForm(points.System, grid), InForm(target, target.Projection), anywhere);

        static CoordinateSystem InForm(CoordinateSystem system, Projection? projection) =>
            system.InForm(projection is null ? CoordinateForm.Geodetic : CoordinateForm.Projected, projection);
    }

    /// <summary>The column of geometry or -1, with a cell from the rows that have arrived. Well-known text is preferred for both.</summary>
    public static int Find(TableReader table, out string? first)
    {
        TableHeader header = table.Header;
        IEnumerable<int> columns = header.Stated(Heading) is not null
            ? header.Find(Heading) is >= 0 and var stated ? [stated] : []
            : Enumerable.Range(0, header.Headings.Count)
                .Where(index => !header.IsStated(index) && Heading.RankOf(header.KeyOf(index)) >= 0);
        (int index, first) = !header.Has(Heading) ? (-1, null) : columns
            .Select(index => (Index: index, Cell: FirstCell(index)))
            .OrderBy(column => !WktText.StartsAsOne(column.Cell ?? "")).FirstOrDefault((-1, null));
        return index;

        string? FirstCell(int column) => table.Sample().Select(row => row.Text(column)).Where(text => text.Length > 0)
            .OrderBy(text => !WktText.StartsAsOne(text)).FirstOrDefault();
    }

    /// <summary>The system that a geometry's code names, if it is one that we know.</summary>
    public static CoordinateSystem? SystemOf(WktText? wkt) =>
        wkt?.Srid is { } code && CoordinateSystem.TryParse(Invariant($"{code}"), out CoordinateSystem? system) ? system : null;

    /// <summary>Converts a row's geometry, or fails the row.</summary>
    public void Convert(TableRow row, Epoch epoch, Route withHeights, Route horizontal)
    {
        row.Geometry = "";
        if (row.Problem is not null || row.IsEmpty(_index))
        {
            return;
        }

        WktText? wkt = WktText.Read(row.Text(_index));
        if (wkt is null || (SystemOf(wkt) is { } own && (!own.Allows(_source) || own.Projection != _source.Projection)))
        {
            row.Fail($"{_heading} {LineReader.Quote(row.Cells[_index])} is not WKT{(wkt is null ? "" : $" in {_source}")}");
            return;
        }

        (PositionCodec from, PositionCodec to) = (Codec(_source), Codec(_target));
        (var given, var wanted) = (new Axes(_source, AxisOrder.EastNorth), new Axes(_target, AxisOrder.EastNorth));
        var results = new Vector3D[wkt.Vertices.Count];
        for (int i = 0; i < results.Length; i++)
        {
            (double east, double north, double height) = wkt.Vertices[i];
            (Route route, Vector3D vertex) =
                (double.IsNaN(height) ? horizontal : withHeights, given.Read(east, north, double.IsNaN(height) ? 0 : height));
            if (route.Apply(from, vertex, epoch, to, out Vector3D result) != PointStatus.Ok)
            {
                row.Fail(Invariant($"{_heading}, vertex {i + 1}: {route.Explain(from, vertex, epoch, to)}"));
                return;
            }

            // A longitude keeps its spelling, or follows the one before, so that an outline across 180° stays whole.
            (double x, double y) = wanted.Write(result);
            x = _target.Projection is not null ? x : Angle.Wrap(x, _source.Projection is null ? east : i > 0 ? results[i - 1].X : 0);
            results[i] = new Vector3D(x, y, result.Z);
        }

        row.Geometry =
            wkt.With(results, _target.Projection is null ? 11 : 5, _target.CodeFor(wkt.Vertices.Any(vertex => !double.IsNaN(vertex.Z))));
    }

    private PositionCodec Codec(CoordinateSystem system) => new(system.Form, system.Datum.Ellipsoid, system.Projection, _anywhere);
}
