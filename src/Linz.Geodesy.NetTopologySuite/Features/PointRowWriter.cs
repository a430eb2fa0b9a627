using System.Globalization;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Makes a point of each converted row, with the columns as its attributes.</summary>
/// <param name="columns">The attributes.</param>
/// <param name="system">The system of the points.</param>
/// <param name="hasHeights">Whether they have Z.</param>
/// <param name="writer">Takes the features.</param>
/// <param name="nextNumber">Counts the features of every block.</param>
internal sealed class PointRowWriter(
    OutputColumn[] columns, CoordinateSystem system, bool hasHeights, FeatureWriter writer, Func<long> nextNumber) : RowWriter
{
    private readonly PositionCodec _codec = new(system.Form, system.Datum.Ellipsoid, system.Projection, Anywhere: true);
    private readonly Axes _axes = new(system, AxisOrder.EastNorth);
    private readonly List<(FieldValue[] Values, Point? Point, string? Problem)> _rows = [];

    public override void Add(RowBatch batch)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            TableRow row = batch.Rows[i];
            var values = new FieldValue[columns.Length];
            for (int column = 0; column < values.Length; column++)
            {
                values[column] = ValueOf(columns[column], row, batch.Results(i));
            }

            _rows.Add((values, row.Problem is null ? PointAt(batch.Positions[i]) : null, row.Problem));
        }
    }

    public override void Deliver(bool areFirstRows)
    {
        foreach ((FieldValue[] values, Point? point, string? problem) in _rows)
        {
            var feature = new Feature(nextNumber(), 0, values) { Geometry = point };
            if (problem is not null)
            {
                feature.Fail(problem);
            }

            writer.Write(feature);
        }

        _rows.Clear();
    }

    public override void End() => writer.End();

    // Input cells stay text, since a code such as 0104 is not a number. Of our own text, only an epoch can be one.
    private static FieldValue ValueOf(OutputColumn column, TableRow row, ReadOnlySpan<double> results)
    {
        if (column.Text?.Invoke(row) is { } text)
        {
            return NumberText.TryParse(text, out double year)
                ? new FieldValue(ValueKind.Number, Invariant($"{year:0.0##############}"))
                : FieldValue.OfCell(text);
        }

        if (column.Decimals is not { } decimals)
        {
            return FieldValue.OfCell(row.Cells[column.Index]);
        }

        double result = results[column.Index];
        return row.Problem is null && double.IsFinite(result)
            ? new FieldValue(ValueKind.Number, result.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture))
            : FieldValue.Null;
    }

    private Point PointAt(GeodeticPosition position)
    {
        _codec.Write(new GeodeticPosition(position.LatitudeDegrees, position.LongitudeDegrees, 0), out Vector3D place);
        (double x, double y) = _axes.Write(place);
        return FeatureReader.Factory.CreatePoint(Sequences.Of([x, y, hasHeights ? position.HeightMetres : double.NaN, double.NaN]));
    }
}
