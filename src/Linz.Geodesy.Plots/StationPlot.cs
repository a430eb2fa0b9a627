using Linz.Geodesy.Stations;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Linz.Geodesy.Plots;

/// <summary>The plot of the report's Appendix C: data in red, the model in blue, and the residual in grey against the right axis.</summary>
public static class StationPlot
{
    private const int Width = 1000, PanelHeight = 300, ModelPoints = 1500, LabelWidth = 16;
    private const string ResidualAxis = "residual";

    private static readonly OxyColor Red = OxyColor.FromRgb(214, 60, 50), Blue = OxyColor.FromRgb(20, 60, 190);
    private static readonly OxyColor Grey = OxyColor.FromRgb(150, 150, 150), Green = OxyColor.FromRgb(20, 120, 70);

    /// <summary>Draws a panel for each axis, with events marked and the mean and RMS of the residual in its title.</summary>
    public static SvgPlot Draw(StationFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return SvgPlot.Stack(Width, PanelHeight, [.. fit.Axes.Select(axis => Panel(fit, axis))]);
    }

    private static double Year(double day) => Epoch.FromDaysSince2000(day).DecimalYear;

    private static PlotModel Panel(StationFit fit, AxisFit result)
    {
        int axis = (int)result.Axis;
        SeriesValues data = fit.Series.Values;
        (double first, double last) = (data.Days[0], data.Days[^1]);
        EventTerm[] events =
        [
            .. fit.Model.Terms.OfType<EventTerm>().Where(term => term.ActiveAmplitude(axis) != 0 && term.Day >= first && term.Day <= last),
        ];

        // Some formats count from the equator, which would make the labels unreadable.
        double zero = fit.Model.Millimetres(first)[axis] is var start && Math.Abs(start) > 1e4 ? Math.Round(start) : 0;
        IEnumerable<double> days = Enumerable.Range(0, ModelPoints + 1)
            .Select(index => double.Lerp(first, last, (double)index / ModelPoints))
            .Concat(events.SelectMany(term => (double[])[term.Day, term.Day + 0.01])).Order();
        var model = new LineSeries { Color = Blue, StrokeThickness = 1.2, MinimumSegmentLength = 0.5 };
        model.Points.AddRange(days.Select(day => new DataPoint(Year(day), fit.Model.Millimetres(day)[axis] - zero)));

        string mean = TextTable.Number(result.MeanResidualMillimetres, 2);
        var panel = new PlotModel
        {
            Title = SvgPlot.Label(
                Invariant($"{fit.Model.Code} {result.Axis.Word()}: residual mean {mean} mm, RMS {result.RmsMillimetres:F2} mm")),
            TitleFontSize = 14,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinPlotArea,
            PlotMargins = new OxyThickness(76, 4, 76, 24),
        };
        AddAxes(panel, zero, Math.Max(4 * result.RmsMillimetres, 0.1));
        panel.Series.Add(Dots(fit.Residuals.Values, axis, 0, Grey, ResidualAxis));
        panel.Series.Add(Dots(data.Without(fit.Rejected.Select(day => data.IndexOf(day.Epoch.DaysSince2000))), axis, zero, Red, null));
        panel.Series.Add(model);
        double labelled = double.NegativeInfinity;
        foreach (IGrouping<double, EventTerm> together in events.GroupBy(term => term.Day).OrderBy(group => group.Key))
        {
            bool hasRoom = (together.Key - labelled) / (last - first) * Width > LabelWidth;
            labelled = hasRoom ? together.Key : labelled;
            panel.Annotations.Add(Marker(together, hasRoom));
        }

        return panel;
    }

    // The residuals take the lowest third of the panel, so that they do not lie over the data.
    private static void AddAxes(PlotModel panel, double zero, double residualRange)
    {
        panel.Axes.Add(
            new LinearAxis { Position = AxisPosition.Bottom, StringFormat = "0.###", MinimumPadding = 0.01, MaximumPadding = 0.01 });
        panel.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Left,
            Title = zero == 0 ? "data and model, mm" : Invariant($"mm from {zero / 1000:F3} m"),
            AxisTitleDistance = 20,
            StartPosition = 0.3,
            IntervalLength = 35,
            MinimumPadding = 0.03,
            MaximumPadding = 0.03,
        });
        panel.Axes.Add(new LinearAxis
        {
            Key = ResidualAxis,
            Position = AxisPosition.Right,
            Title = "residual, mm",
            AxisTitleDistance = 20,
            EndPosition = 0.3,
            IntervalLength = 18,
            MinorTickSize = 0,
            MinimumRange = 2 * residualRange,
            ExtraGridlines = [0],
            ExtraGridlineColor = Grey,
        });
    }

    private static ScatterSeries Dots(SeriesValues values, int axis, double zero, OxyColor colour, string? axisKey)
    {
        var dots = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 1, MarkerFill = colour, YAxisKey = axisKey };
        dots.Points.AddRange(values.Days.Zip(values.Millimetres[axis], (day, value) => new ScatterPoint(Year(day), value - zero))
            .Where(point => double.IsFinite(point.Y)));
        return dots;
    }

    private static LineAnnotation Marker(IGrouping<double, EventTerm> events, bool isLabelled) => new()
    {
        Type = LineAnnotationType.Vertical,
        X = Year(events.Key),
        Color = Green,
        LineStyle = events.Any(term => term is StepTerm) ? LineStyle.Solid : LineStyle.Dash,
        StrokeThickness = 0.7,
        Text = isLabelled ? SvgPlot.Label(events.First().Name ?? events.First().Kind.Replace('_', ' ')) : null,
        TextColor = Green,
        FontSize = 11,
        TextPadding = 4,
        TextVerticalAlignment = VerticalAlignment.Top,
        TextMargin = 6,
        ClipByYAxis = false,
    };
}
