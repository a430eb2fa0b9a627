using System.Globalization;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;
using NetTopologySuite.Geometries;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>
/// Keeps attributes that repeat a point's latitude, longitude and height in step with it, and warns of others that are left behind.
/// </summary>
/// <remarks>
/// The GeoJSON that a table is written as has such attributes. Any others could be on any datum, or of any part of the feature.
/// </remarks>
internal sealed class PositionAttributes(ConversionPlan plan, List<Field> fields)
{
    private const double SameDegrees = 1e-8, SameMetres = 0.001;

    private readonly int _latitude = Find(fields, Column.Latitude), _longitude = Find(fields, Column.Longitude),
        _height = Find(fields, Column.Height);
    private readonly bool _moves = plan.Moves;
    private bool _hasUpdated, _hasLeft, _hasLeftHeight;

    public void Update(Feature feature, Geometry given)
    {
        if (!_moves || _latitude < 0 || _longitude < 0 || feature.Values[_latitude].Text is null)
        {
            return;
        }

        GeodeticPosition before = PlaceOf(given, plan.Conversion.Source), after = PlaceOf(feature.Geometry!, plan.Target);
        double longitude = Number(feature.Values[_longitude]);
        if (!(Math.Abs(Number(feature.Values[_latitude]) - before.LatitudeDegrees) < SameDegrees
            && Math.Abs(Angle.Wrap(longitude - before.LongitudeDegrees)) < SameDegrees))
        {
            _hasLeft = true;
            return;
        }

        _hasUpdated = true;
        Set(ref feature.Values[_latitude], after.LatitudeDegrees, "F11");
        Set(ref feature.Values[_longitude], Angle.Wrap(after.LongitudeDegrees, longitude), "F11");
        if (_height >= 0 && !double.IsNaN(given.Coordinate.Z)
            && Math.Abs(Number(feature.Values[_height]) - before.HeightMetres) < SameMetres)
        {
            bool isSameKind = plan.Conversion.Source.HeightDatum == plan.Target.HeightDatum;
            _hasLeftHeight |= !isSameKind;
            if (isSameKind)
            {
                Set(ref feature.Values[_height], after.HeightMetres, "F5");
            }
        }
    }

    public void End()
    {
        if (_hasUpdated)
        {
            plan.Remarks.Note(
                RemarkCodes.CoordinatesUpdated,
                $"{Names(_latitude, _longitude)} repeat the position of a point, and are converted with it.");
        }

        int[][] others = [[Find(fields, Column.Easting), Find(fields, Column.Northing)], [Find(fields, Column.X), Find(fields, Column.Y)]];
        bool changes = _moves || plan.Conversion.Source.Projection is { } grid && grid != (plan.Target.Projection ?? grid);
        int[] left =
        [
            .. _hasLeft ? [_latitude, _longitude] : Array.Empty<int>(), .. _hasLeftHeight ? [_height] : Array.Empty<int>(),
            .. others.Where(pair => changes && pair.Min() >= 0).SelectMany(pair => pair),
        ];
        if (left.Length > 0)
        {
            plan.Remarks.Warn(
                RemarkCodes.CoordinatesLeft,
                $"Attributes that look like coordinates are not converted, and still hold the old position: {Names(left)}.",
                column: fields[left[0]].Name);
        }
    }

    private static int Find(List<Field> fields, Column column) => fields.FindIndex(field => column.RankOf(Column.Key(field.Name)) >= 0);

    private static double Number(FieldValue value) =>
        double.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private static void Set(ref FieldValue value, double number, string format) =>
        value = new FieldValue(value.Kind, number.ToString(format, CultureInfo.InvariantCulture));

    private static GeodeticPosition PlaceOf(Geometry geometry, CoordinateSystem system)
    {
        GeodeticPosition place = GeodeticPosition.Undefined;
        if (geometry is Point { IsEmpty: false } point)
        {
            new PositionCodec(system.Form, system.Datum.Ellipsoid, system.Projection, Anywhere: true)
                .Read(new Axes(system, AxisOrder.EastNorth).Read(point.X, point.Y, double.IsNaN(point.Z) ? 0 : point.Z), out place);
        }

        return place;
    }

    private string Names(params int[] places) => UserText.List(places.Select(place => fields[place].Name));
}
