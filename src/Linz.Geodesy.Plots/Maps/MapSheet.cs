using Linz.Geodesy.Deformation;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Linz.Geodesy.Plots.Maps;

/// <summary>A map being drawn: its frame and coast, and the layers that are added to it.</summary>
internal sealed class MapSheet
{
    private const double PixelsPerColour = 2.5, TitleHeight = 27;

    private static readonly OxyColor Land = OxyColor.Parse("#F1EFE6"), Shore = OxyColor.Parse("#777777");
    private static readonly OxyColor Graticule = OxyColor.Parse("#E4E8EC");
    private static readonly OxyColor[] Ramp = [.. new[] { "#FFFFE0", "#FEE08B", "#FDA546", "#E8502F", "#A3124A" }.Select(OxyColor.Parse)];

    private readonly MapArea _area;
    private readonly MapOptions _options;
    private readonly PlotModel _plot;
    private int _notes;
    private bool _hasData;

    public MapSheet(VelocityField? field, MapOptions options, bool hasColourScale)
    {
        (_area, _options) = (new MapArea(field, options), options);
        _plot = new PlotModel { TitleFontSize = 16, Padding = new OxyThickness(0, 10, 0, 0) };
        GeographicBounds box = _area.Bounds;

        // The labels of a small area have more decimals.
        double left = (box.NorthDegrees - box.SouthDegrees) switch { < 0.1 => 74, < 1.5 => 66, _ => 56 };
        _plot.PlotMargins = new OxyThickness(left, 8, hasColourScale ? 90 : 24, 34);
        _plot.Axes.Add(Degrees(AxisPosition.Bottom, box.WestDegrees, box.EastDegrees, "E", "W"));
        _plot.Axes.Add(Degrees(AxisPosition.Left, box.SouthDegrees, box.NorthDegrees, "N", "S"));
        AddCoast(hasColourScale ? OxyColors.Undefined : Land, hasColourScale ? AnnotationLayer.AboveSeries : AnnotationLayer.BelowSeries);
        Lattice =
        [
            .. Steps(_area.Height).SelectMany(up => Steps(_area.Width).Select(right => _area.At(right, up))).Where(at => at.IsDefined),
        ];

        IEnumerable<double> Steps(double pixels) =>
            Enumerable.Range(0, (int)Math.Round(pixels / _area.SpacingPixels)).Select(step => (step + 0.5) * _area.SpacingPixels);
    }

    /// <summary>Where arrows and bars go.</summary>
    public GeodeticPosition[] Lattice { get; }

    /// <summary>Colours the map by a quantity, which is NaN where it is unknown. The scale ignores the top half percent.</summary>
    public void AddColours(string unit, bool logarithmic, Func<GeodeticPosition, double> quantity)
    {
        double[,] values = new double[(int)(_area.Width / PixelsPerColour), (int)(_area.Height / PixelsPerColour)];
        (double wide, double high) = (_area.Width / values.GetLength(0), _area.Height / values.GetLength(1));
        for (int i = 0; i < values.Length; i++)
        {
            (int x, int y) = Math.DivRem(i, values.GetLength(1));
            double value = quantity(_area.At((x + 0.5) * wide, (y + 0.5) * high));
            values[x, y] = logarithmic ? Math.Log10(Math.Max(value, 1e-3)) : value;
        }

        double[] known = [.. values.Cast<double>().Where(double.IsFinite).Order()];
        _hasData |= known.Length > 0;
        double top = Math.Max(known.ElementAtOrDefault((int)(known.Length * 0.995)), logarithmic ? 0 : 0.01);
        _plot.Axes.Add(ColourScale(unit, logarithmic, top));
        GeographicBounds box = _area.Bounds;
        _plot.Series.Add(new HeatMapSeries
        {
            X0 = box.WestDegrees,
            X1 = box.EastDegrees,
            Y0 = box.SouthDegrees,
            Y1 = box.NorthDegrees,
            Data = values,
            Interpolate = false,
            CoordinateDefinition = HeatMapCoordinateDefinition.Edge,
        });
    }

    /// <summary>Colours polygons by a quantity, the largest on top. Each has an outline, so that one seen edge-on still shows.</summary>
    public void AddPolygons(string unit, IReadOnlyList<(GeodeticPosition[] Corners, double Value)> polygons)
    {
        LinearColorAxis scale = ColourScale(unit, logarithmic: false, polygons.Max(polygon => polygon.Value) is > 0 and var top ? top : 1);
        _plot.Axes.Add(scale);
        foreach ((GeodeticPosition[] corners, double value) in polygons.OrderBy(polygon => polygon.Value))
        {
            OxyColor colour = scale.Palette.Colors[(int)Math.Round(value / scale.Maximum * (scale.Palette.Colors.Count - 1))];
            var shape = new PolygonAnnotation { Fill = colour, Stroke = colour.ChangeIntensity(0.9), StrokeThickness = 0.6 };
            (shape.Layer, shape.MinimumSegmentLength) = (AnnotationLayer.BelowSeries, 0);
            shape.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
            shape.Points.AddRange(corners.Select(_area.Plot));
            _plot.Annotations.Add(shape);
            _hasData |= corners.Any(_area.Bounds.Contains);
        }
    }

    /// <summary>Draws a closed line.</summary>
    public void AddRing(OxyColor colour, IReadOnlyList<GeodeticPosition> ring) => AddLines(colour, ring.Append(ring[0]).Select(_area.Plot));

    /// <summary>Marks a point with a triangle.</summary>
    public void AddMarker(OxyColor colour, GeodeticPosition position)
    {
        _plot.Series.Add(
            new LineSeries { MarkerType = MarkerType.Triangle, MarkerSize = 7, MarkerFill = colour, Points = { _area.Plot(position) } });
        _hasData |= _area.Bounds.Contains(position);
    }

    /// <summary>Draws layers of arrows to one scale, at which all but the longest few are under two spacings long.</summary>
    public void AddArrows(IReadOnlyList<ArrowLayer> layers, string unit = "mm/yr")
    {
        double[] speeds = [.. layers.SelectMany(Shown).Select(arrow => arrow.Velocity.HorizontalMillimetresPerYear).Order()];
        _hasData |= speeds.Length > 0;
        double fast = Math.Max(speeds.ElementAtOrDefault((int)(speeds.Length * 0.95)), 0.01);
        double pixelsPerSpeed = Math.Clamp(1.5 * _area.SpacingPixels, 20, 60) / fast;
        foreach (ArrowLayer layer in layers)
        {
            if (layers.Count > 1)
            {
                AddNote(layer.Name, layer.Colour);
            }

            AddLines(layer.Colour, Shown(layer).SelectMany(arrow => Arrow(
                _area.Plot(arrow.Position),
                arrow.Velocity.EastMillimetresPerYear * pixelsPerSpeed,
                arrow.Velocity.NorthMillimetresPerYear * pixelsPerSpeed)), layer.IsBold);
        }

        AddScale(fast, pixelsPerSpeed, unit);

        IEnumerable<(GeodeticPosition Position, LocalVelocity Velocity)> Shown(ArrowLayer layer) =>
            layer.Arrows.Where(arrow => _area.Bounds.Contains(arrow.Position) && arrow.Velocity.Vector.IsFinite);
    }

    public void AddBars(OxyColor colour, IEnumerable<(GeodeticPosition Position, double AzimuthDegrees)> bars) =>
        AddLines(colour, bars.SelectMany(bar =>
        {
            ((double east, double north), double half) = (Angle.SinCos(bar.AzimuthDegrees), Math.Min(0.3 * _area.SpacingPixels, 12));
            DataPoint middle = _area.Plot(bar.Position);
            (east, north) = (east * half, north * half);
            return new[] { _area.Shift(middle, -east, -north), _area.Shift(middle, east, north), DataPoint.Undefined };
        }));

    /// <summary>Adds a line of text at the top left.</summary>
    public void AddNote(string text, OxyColor colour) =>
        AddText(text, _area.Shift(new DataPoint(_area.Bounds.WestDegrees, _area.Bounds.NorthDegrees), 10, -4 - (17 * ++_notes)), colour);

    public SvgPlot Finish(string title)
    {
        if (!_hasData)
        {
            throw new GeodesyException(
                $"There is nothing to draw in {_area.Bounds}: the model covers none of it, or the arrows are too far apart.");
        }

        var sites =
            new LineSeries { LineStyle = LineStyle.None, MarkerType = MarkerType.Circle, MarkerSize = 1.5, MarkerFill = OxyColors.Black };
        sites.Points.AddRange(_options.Sites.Select(site => _area.Plot(site.Position)));
        _plot.Series.Add(sites);
        _plot.Title = SvgPlot.Label(string.IsNullOrWhiteSpace(_options.Title) ? title : _options.Title);

        // The margins are fixed, so adding them and the title's height to the size leaves the map to scale.
        OxyThickness margins = _plot.PlotMargins;
        return SvgPlot.Stack(
            (int)(_area.Width + margins.Left + margins.Right), (int)(_area.Height + margins.Top + margins.Bottom + TitleHeight), _plot);
    }

    private static LinearAxis Degrees(AxisPosition side, double least, double greatest, string positive, string negative) => new()
    {
        Position = side,
        Minimum = least,
        Maximum = greatest,
        IntervalLength = side == AxisPosition.Bottom && greatest - least < 1.5 ? 75 : 55,
        MinorTickSize = 0,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = Graticule,
        LabelFormatter = value => Math.Round(Angle.Wrap(value), 6) is var degrees
            ? Invariant($"{Math.Abs(degrees):0.####}°{(degrees is 0 or 180 ? "" : degrees > 0 ? positive : negative)}")
            : "",
    };

    private static LinearColorAxis ColourScale(string unit, bool logarithmic, double top) => new()
    {
        Position = AxisPosition.Right,
        Title = unit,
        Palette = OxyPalette.Interpolate(64, Ramp),
        InvalidNumberColor = OxyColors.Transparent,
        Minimum = logarithmic ? top - 2 : 0,
        Maximum = top,
        MajorStep = logarithmic ? 0.5 : double.NaN,
        MinorTickSize = 0,
        AxisDistance = 10,
        AxisTitleDistance = 14,
        IntervalLength = 100,
        LabelFormatter = value => Invariant($"{(logarithmic ? Math.Round(Math.Pow(10, value), value < 1 ? 2 : 0) : value):0.###}"),
    };

    // The head is open, so that an arrow is one line.
    private DataPoint[] Arrow(DataPoint tail, double right, double up)
    {
        double head = Math.Min(0.4, 6 / double.Hypot(right, up));
        DataPoint tip = _area.Shift(tail, right, up);
        return [tail, tip, Barb(0.4), tip, Barb(-0.4), DataPoint.Undefined];

        DataPoint Barb(double side) => _area.Shift(tip, -head * (right + (side * up)), -head * (up - (side * right)));
    }

    private void AddLines(OxyColor colour, IEnumerable<DataPoint> points, bool isBold = false)
    {
        var lines = new LineSeries { Color = colour, MinimumSegmentLength = 0, LineJoin = LineJoin.Round };
        lines.StrokeThickness = isBold ? 2 : 1.1;
        lines.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
        lines.Points.AddRange(points);
        _plot.Series.Add(lines);
    }

    // A round speed, on a white panel that hides any arrows beneath it.
    private void AddScale(double fast, double pixelsPerSpeed, string unit)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(fast))), speed = power * (fast >= 4 * power ? 5 : fast >= 2 * power ? 2 : 1);
        DataPoint start = _area.Shift(new DataPoint(_area.Bounds.EastDegrees, _area.Bounds.SouthDegrees), -92, 16);
        (DataPoint low, DataPoint high) = (_area.Shift(start, -8, -10), _area.Shift(start, 86, 28));
        _plot.Annotations.Add(
            new RectangleAnnotation { MinimumX = low.X, MinimumY = low.Y, MaximumX = high.X, MaximumY = high.Y, Fill = OxyColors.White });
        var arrow = new PolylineAnnotation { Color = OxyColors.Black, LineStyle = LineStyle.Solid, MinimumSegmentLength = 0 };
        arrow.EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy;
        arrow.Points.AddRange(Arrow(start, speed * pixelsPerSpeed, 0).Where(point => point.IsDefined()));
        _plot.Annotations.Add(arrow);
        AddText(Invariant($"{speed:0.###} {unit}"), _area.Shift(start, 0, 7), OxyColors.Black);
    }

    private void AddText(string text, DataPoint bottomLeft, OxyColor colour) => _plot.Annotations.Add(new TextAnnotation
    {
        Text = SvgPlot.Label(text),
        TextColor = colour,
        TextPosition = bottomLeft,
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Bottom,
        StrokeThickness = 0,
        Background = OxyColors.White,
        Padding = new OxyThickness(0, 2, 2 * text.Length, 2),
    });

    private void AddCoast(OxyColor fill, AnnotationLayer layer)
    {
        foreach (Island island in Coastline.Islands.Where(island => island.Outline.Any(_area.Bounds.Contains)))
        {
            // The whole island takes the turn of longitude that its middle does, or it would be torn at the map's far side.
            double turn = Angle.Wrap(island.Bounds.CentreLongitude, _area.Bounds.CentreLongitude) - island.Bounds.CentreLongitude;
            var outline =
                new PolygonAnnotation { Fill = fill, Stroke = Shore, StrokeThickness = 0.7, Layer = layer, MinimumSegmentLength = 1.5 };
            outline.Points.AddRange(island.Outline.Select(at => new DataPoint(at.LongitudeDegrees + turn, at.LatitudeDegrees)));
            _plot.Annotations.Add(outline);
        }
    }
}
