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
    private readonly int[] _levels = FindAll(fields, Column.Height, HeightColumn.AboveSeaLevel, Column.Z);
    private readonly LabelledHeading[] _namedLevels = [.. plan.LabelledHeadings.Where(heading => heading.HeightDatum is not null)];
    private readonly int[] _shapes = FindAll(fields, GeometryColumn.Heading);
    private readonly bool _moves = plan.Moves, _changesKindOfHeight = plan.Source.HeightDatum != plan.Target.HeightDatum;
    private readonly CoordinateCopies _copies = new(fields.Count, plan.Source.Form == CoordinateForm.Geodetic);
    private readonly SortedSet<int> _left = [], _updated = [];

    public void Update(Feature feature, Geometry given)
    {
        bool repeatsPlace = _moves && UpdatePlace(feature, given);
        _copies.Sample(feature.Values, given);
        foreach (int level in _levels)
        {
            UpdateLevel(feature, given, level, mayConvert: repeatsPlace && level == _height);
        }

        foreach (LabelledHeading level in _moves ? _namedLevels : [])
        {
            UpdateLevel(feature, given, level.Index, mayConvert: level.HeightDatum == plan.Source.HeightDatum);
        }

        foreach (int shape in _shapes)
        {
            if (feature.Values[shape].Text is { } text && WktText.StartsAsOne(text) && !given.EqualsExact(feature.Geometry, SameDegrees))
            {
                _left.Add(shape);
            }
        }
    }

    public void End()
    {
        if (_updated.Count > 0)
        {
            plan.Remarks.Note(
                RemarkCodes.CoordinatesUpdated,
                $"{Names(_updated)} repeat the position of a point, and are converted with it.");
        }

        int[][] pairs = [[Find(fields, Column.Easting), Find(fields, Column.Northing)], [Find(fields, Column.X), Find(fields, Column.Y)]];
        if (_moves || (plan.Source.Projection is { } grid && grid != (plan.Target.Projection ?? grid)))
        {
            _left.UnionWith(pairs.Where(pair => pair.Min() >= 0).SelectMany(pair => pair));
            _left.UnionWith(_copies.Found().Except(_updated));
        }

        if (_left.Count > 0)
        {
            plan.Remarks.Warn(
                RemarkCodes.CoordinatesLeft,
                $"Attributes that look like coordinates are not converted, and still hold the old position: {Names(_left)}.",
                column: fields[_left.Min].Name);
        }
    }

    private static int Find(List<Field> fields, Column column) => FindAll(fields, column).FirstOrDefault(-1);

    private static int[] FindAll(List<Field> fields, params Column[] columns) =>
        [.. Enumerable.Range(0, fields.Count).Where(index => columns.Any(column => column.RankOf(Column.Key(fields[index].Name)) >= 0))];

    // The height is NaN if the point has none.
    private static GeodeticPosition PlaceOf(Geometry geometry, CoordinateSystem system)
    {
        if (geometry is not Point { IsEmpty: false } point)
        {
            return GeodeticPosition.Undefined;
        }

        bool hasHeight = !double.IsNaN(point.Z);
        new PositionCodec(system.Form, system.Datum.Ellipsoid, system.Projection, Anywhere: true)
            .Read(new Axes(system, AxisOrder.EastNorth).Read(point.X, point.Y, hasHeight ? point.Z : 0), out GeodeticPosition place);
        return hasHeight ? place : new GeodeticPosition(place.LatitudeDegrees, place.LongitudeDegrees, double.NaN);
    }

    // Returns whether they repeated the point, and so were converted.
    private bool UpdatePlace(Feature feature, Geometry given)
    {
        if (_latitude < 0 || _longitude < 0 || feature.Values[_latitude].Text is null)
        {
            return false;
        }

        GeodeticPosition before = PlaceOf(given, plan.Source), after = PlaceOf(feature.Geometry!, plan.Target);
        double longitude = feature.Values[_longitude].Number;
        bool repeatsPlace = Math.Abs(feature.Values[_latitude].Number - before.LatitudeDegrees) < SameDegrees
            && Math.Abs(Angle.Wrap(longitude - before.LongitudeDegrees)) < SameDegrees;
        if (!repeatsPlace || fields[_latitude].IsInteger || fields[_longitude].IsInteger)
        {
            _left.UnionWith([_latitude, _longitude]);
            return false;
        }

        Set(feature, _latitude, after.LatitudeDegrees, "F11");
        Set(feature, _longitude, Angle.Wrap(after.LongitudeDegrees, longitude), "F11");
        return true;
    }

    // Where the kind of height changes, any level is left in the old one, whether it is that of the geometry or of a pipe below it.
    private void UpdateLevel(Feature feature, Geometry given, int field, bool mayConvert)
    {
        double level = feature.Values[field].Number;
        if (double.IsNaN(level) || !(_moves || _changesKindOfHeight))
        {
            return;
        }

        double before = PlaceOf(given, plan.Source).HeightMetres, after = PlaceOf(feature.Geometry!, plan.Target).HeightMetres;
        bool repeatsHeight = Math.Abs(level - before) < SameMetres;

        // Beside a latitude and a longitude, or under a name that says so, it is the height that a flat geometry lacks.
        bool standsForZ = double.IsNaN(before) && (mayConvert || Column.Height.RankOf(Column.Key(fields[field].Name)) == 0);
        if (repeatsHeight && mayConvert && !_changesKindOfHeight && !fields[field].IsInteger)
        {
            Set(feature, field, after, "F5");
        }
        else if (_changesKindOfHeight || standsForZ || (repeatsHeight && Math.Abs(after - before) >= SameMetres))
        {
            _left.Add(field);
        }
    }

    private void Set(Feature feature, int field, double number, string format)
    {
        feature.Values[field] = new FieldValue(feature.Values[field].Kind, number.ToString(format, CultureInfo.InvariantCulture));
        _updated.Add(field);
    }

    private string Names(IEnumerable<int> places) => UserText.List(places.Select(place => fields[place].Name));
}
