using Linz.Geodesy.Stations;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Linz.Geodesy.Plots;

/// <summary>
/// One axis of a <see cref="StationPlot"/>. From the top it has bands for the events' labels, the data and the residuals.
/// </summary>
internal sealed class StationPanel
{
    public const int Width = 1000;

    private const int ModelPoints = 1500, SideMargin = 76, LabelRows = 2, LongestLabel = 32;
    private const double ResidualTop = 0.26, DataBottom = 0.29, DataTop = 0.87, PixelsPerLetter = 6.5;
    private const string ResidualAxis = "residual", WholeAxis = "whole";

    // Some formats count from the equator, which would make the labels unreadable.
    private const double LargestLabelMillimetres = 1e4;

    private readonly StationFit _fit;
    private readonly AxisFit _result;
    private readonly int _axis;
    private readonly bool _isDetrended;
    private readonly double _first, _last, _zero;

    public StationPanel(StationFit fit, AxisFit result, bool isDetrended)
    {
        (_fit, _result, _axis, _isDetrended) = (fit, result, (int)result.Axis, isDetrended);
        (_first, _last) = (fit.Series.Values.Days[0], fit.Series.Values.Days[^1]);
        double start = fit.Model.Millimetres(_first)[_axis];
        _zero = isDetrended ? start : Math.Abs(start) > LargestLabelMillimetres ? Math.Round(start) : 0;
    }

    public static OxyColor Red { get; } = OxyColor.FromRgb(214, 60, 50);

    public static OxyColor Blue { get; } = OxyColor.FromRgb(20, 60, 190);

    public static OxyColor Grey { get; } = OxyColor.FromRgb(150, 150, 150);

    private static OxyColor Green { get; } = OxyColor.FromRgb(20, 120, 70);

    private static OxyColor Orange { get; } = OxyColor.FromRgb(240, 160, 30);

    public static ScatterSeries Dots(IEnumerable<ScatterPoint> points, OxyColor colour, double size = 1, string? axisKey = null)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = size, MarkerFill = colour, YAxisKey = axisKey };
        dots.Points.AddRange(points);
        return dots;
    }

    public PlotModel Draw()
    {
        EventTerm[] events =
        [
            .. _fit.Model.Terms.OfType<EventTerm>()
                .Where(term => term.ActiveAmplitude(_axis) != 0 && term.Day >= _first - 1 && term.Day <= _last),
        ];
        LineSeries model = ModelLine(events);
        ScatterPoint[] quiet = Observed(_fit.QuietResiduals.Days);
        double[] heights = [.. quiet.Select(point => point.Y), .. model.Points.Select(point => point.Y)];
        double margin = Math.Max(0.05 * (heights.Max() - heights.Min()), 0.1), low = heights.Min() - margin, high = heights.Max() + margin;

        var panel = new PlotModel
        {
            Title = SvgPlot.Label(Title()),
            TitleFontSize = 14,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinPlotArea,
            PlotMargins = new OxyThickness(SideMargin, 4, SideMargin, 24),
        };
        AddAxes(panel, low, high);
        SeriesValues residuals = _fit.QuietResiduals;
        IEnumerable<ScatterPoint> left =
            residuals.DaysWithData(_axis).Zip(residuals.Known(_axis), (day, mm) => new ScatterPoint(Year(day), mm));
        double size = _fit.Series.Values.IsCampaign ? 2 : 1;
        panel.Series.Add(Dots(left, Grey, size, ResidualAxis));
        panel.Series.Add(Dots(Within(_fit.Residuals.Values.Days.Except(residuals.Days)), Orange));
        panel.Series.Add(Dots(quiet, Red, size));
        panel.Series.Add(model);
        ScatterSeries rejected = Dots(Within(_fit.Rejected.Select(day => day.Epoch.DaysSince2000)), OxyColors.Black, 2.5);
        (rejected.MarkerType, rejected.MarkerStroke) = (MarkerType.Cross, OxyColors.Black);
        panel.Series.Add(rejected);
        foreach (Annotation mark in Shades().Concat(Markers(events)))
        {
            panel.Annotations.Add(mark);
        }

        return panel;

        // A wild day must not set the scale for the rest.
        IEnumerable<ScatterPoint> Within(IEnumerable<double> days) =>
            Observed(days).Select(point => new ScatterPoint(point.X, Math.Clamp(point.Y, low + (margin / 3), high - (margin / 3))));
    }

    private static double Year(double day) => Epoch.FromDaysSince2000(day).DecimalYear;

    private static TextAnnotation Label(string text, DataPoint place, bool isFlipped) => new()
    {
        Text = SvgPlot.Label(text),
        TextPosition = place,
        YAxisKey = WholeAxis,
        TextHorizontalAlignment = isFlipped ? HorizontalAlignment.Right : HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
        Offset = new ScreenVector(isFlipped ? -3 : 3, 0),
        TextColor = Green,
        FontSize = 11,
        StrokeThickness = 0,
    };

    private static RectangleAnnotation Shade(double firstDay, double lastDay, OxyColor colour) => new()
    {
        MinimumX = Year(firstDay),
        MaximumX = Year(lastDay),
        MinimumY = 0,
        MaximumY = 1,
        YAxisKey = WholeAxis,
        Fill = OxyColor.FromAColor(45, colour),
        Layer = AnnotationLayer.BelowSeries,
    };

    private double Level(double day) =>
        _zero + (_isDetrended ? _result.PresentVelocityMillimetresPerYear * (day - _first) / StationTerm.DaysPerYear : 0);

    private string Title() => $"{_fit.Model.Code} {_result.Axis.Word()}"
        + (_isDetrended ? $" less {TextTable.Number(_result.PresentVelocityMillimetresPerYear, 2)} mm/yr" : "")
        + Invariant($": residual mean {TextTable.Number(_result.MeanResidualMillimetres, 2)} mm, RMS {_result.RmsMillimetres:F2} mm");

    private ScatterPoint[] Observed(IEnumerable<double> days) =>
    [
        .. days.Select(
            day => new ScatterPoint(Year(day), _fit.Series.Values.Millimetres[_axis][_fit.Series.Values.IndexOf(day)] - Level(day)))
            .Where(point => double.IsFinite(point.Y)),
    ];

    private LineSeries ModelLine(EventTerm[] events)
    {
        IEnumerable<double> days = Enumerable.Range(0, ModelPoints + 1)
            .Select(index => double.Lerp(_first, _last, (double)index / ModelPoints))
            .Concat(events.SelectMany(term => (double[])[term.Day, term.Day + 0.01]).Where(day => day >= _first)).Order();
        var line = new LineSeries { Color = Blue, StrokeThickness = 1.2, MinimumSegmentLength = 0.5 };
        line.Points.AddRange(days.Select(day => new DataPoint(Year(day), _fit.Model.Millimetres(day)[_axis] - Level(day))));
        return line;
    }

    private void AddAxes(PlotModel panel, double low, double high)
    {
        double margin = 0.01 * (Year(_last) - Year(_first));
        panel.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            StringFormat = "0.###",
            Minimum = Year(_first) - margin,
            Maximum = Year(_last) + margin,
        });
        panel.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Left,
            Title = _isDetrended ? "detrended, mm" : _zero == 0 ? "data and model, mm" : Invariant($"mm from {_zero / 1000:F3} m"),
            AxisTitleDistance = 20,
            StartPosition = DataBottom,
            EndPosition = DataTop,
            IntervalLength = 25,
            Minimum = low,
            Maximum = high,
        });
        panel.Axes.Add(new LinearAxis
        {
            Key = ResidualAxis,
            Position = AxisPosition.Right,
            Title = "residual, mm",
            AxisTitleDistance = 20,
            EndPosition = ResidualTop,
            IntervalLength = 16,
            MinorTickSize = 0,
            MinimumRange = Math.Max(8 * _result.RmsMillimetres, 0.2),
            ExtraGridlines = [0],
            ExtraGridlineColor = Grey,
        });
        panel.Axes.Add(new LinearAxis { Key = WholeAxis, Position = AxisPosition.Left, Minimum = 0, Maximum = 1, IsAxisVisible = false });
    }

    private IEnumerable<Annotation> Shades() =>
    [
        .. _fit.NoisySpells.Select(spell => Shade(spell.First.DaysSince2000, spell.Last.DaysSince2000, Orange)),
        .. _fit.Model.ExcludedPeriods.Where(period => period.LastDay >= _first && period.FirstDay <= _last)
            .Select(period => Shade(Math.Max(period.FirstDay, _first), Math.Min(period.LastDay + 1, _last), Grey)),
    ];

    // Each label takes the first row above the data that has room, and its line stops there, or below a label that it would cross.
    private IEnumerable<Annotation> Markers(EventTerm[] events)
    {
        const double PlotWidth = Width - (2 * SideMargin), RowHeight = (1 - DataTop) / LabelRows;
        double[] taken = [.. Enumerable.Repeat(double.NegativeInfinity, LabelRows)];
        foreach (IGrouping<double, EventTerm> together in events.GroupBy(term => term.Day).OrderBy(group => group.Key))
        {
            string text = together.Select(term => term.Name).FirstOrDefault(name => name is not null)
                ?? string.Join(" + ", together.Select(term => term.IsDecay ? "decay" : term.Kind.Replace('_', ' ')).Distinct());
            text = text.Length > LongestLabel ? $"{text[..LongestLabel]}…" : text;
            (double pixel, double length) = ((together.Key - _first) / (_last - _first) * PlotWidth, (text.Length + 1) * PixelsPerLetter);
            bool isFlipped = pixel + length > PlotWidth;
            int row = Array.FindIndex(taken, end => end < (isFlipped ? pixel - length : pixel));
            double top = row < 0 ? DataTop : 1 - (row * RowHeight);
            yield return new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = Year(together.Key),
                MaximumY = taken.Skip(row + 1).Any(end => end > pixel) ? DataTop : top,
                YAxisKey = WholeAxis,
                Color = Green,
                LineStyle = together.Any(term => term is StepTerm) ? LineStyle.Solid : LineStyle.Dash,
                StrokeThickness = 0.7,
                Layer = AnnotationLayer.BelowSeries,
            };
            if (row >= 0)
            {
                taken[row] = isFlipped ? pixel : pixel + length;
                yield return Label(text, new DataPoint(Year(together.Key), top - (RowHeight / 2)), isFlipped);
            }
        }
    }
}
