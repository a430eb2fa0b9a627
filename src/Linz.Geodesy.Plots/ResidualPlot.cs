using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Linz.Geodesy.Plots;

/// <summary>Plots the residuals of a network solution against time, as in Figure 4 of the 2008 GNS report.</summary>
public static class ResidualPlot
{
    private const int Width = 1000, RowHeight = 160;
    private const double ColumnStep = 0.345, ColumnWidth = 0.31;

    private static readonly (string Name, OxyColor Colour)[] Components =
        [("east", OxyColor.Parse("#0072B2")), ("north", OxyColor.Parse("#D55E00")), ("up", OxyColor.Parse("#007A5A"))];

    /// <summary>Draws a row for each station, from south to north, with one standard error either side of each residual.</summary>
    /// <param name="residuals">A baseline's is shown at its far end. If any has no epoch, all are shown in their order instead.</param>
    /// <param name="stations">The stations to show. Those with no residuals are left out.</param>
    /// <exception cref="ArgumentException">None of the stations has a residual.</exception>
    public static SvgPlot Draw(IEnumerable<ObservationResidual> residuals, IEnumerable<Mark> stations)
    {
        ObservationResidual[] all = [.. residuals];
        bool dated = all.All(residual => residual.Epoch is not null);
        (double X, ObservationResidual Value)[] points =
            [.. all.Select((value, i) => (dated ? value.Epoch!.Value.DecimalYear : i + 1, value))];
        ILookup<string, (double X, ObservationResidual Value)> byCode = points.ToLookup(point => point.Value.Code, Mark.CodeComparer);
        string[] codes =
        [
            .. stations.OrderBy(mark => mark.Position.ToGeodetic().LatitudeDegrees).Select(mark => mark.Code)
                .Distinct(Mark.CodeComparer).Where(byCode.Contains),
        ];
        if (codes.Length == 0)
        {
            throw new ArgumentException("None of the stations has a residual to plot.", nameof(stations));
        }

        (double first, double last) = (points.Min(point => point.X), points.Max(point => point.X));
        double margin = Math.Max(0.04 * (last - first), dated ? 0.003 : 0.5);
        return SvgPlot.Stack(Width, RowHeight, [.. codes.Select(code => Row(code, [.. byCode[code]], first - margin, last + margin))]);
    }

    private static PlotModel Row(string code, (double X, ObservationResidual Value)[] points, double left, double right)
    {
        var row = new PlotModel { PlotMargins = new OxyThickness(52, 22, 8, 24), PlotAreaBorderThickness = new OxyThickness(0) };
        double reach = Math.Max(1, 1100 * points.Max(point => Enumerable.Range(0, 3).Max(axis =>
            Math.Abs(point.Value.Residual.Vector[axis]) + point.Value.StandardError.Vector[axis])));
        row.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Left,
            Title = "mm",
            AxisTitleDistance = 12,
            Minimum = -reach,
            Maximum = reach,
            IntervalLength = 20,
            MinorTickSize = 0,
            AxislineStyle = LineStyle.Solid,
        });
        foreach ((int axis, (string name, OxyColor colour)) in Components.Index())
        {
            double rms = 1000 * Math.Sqrt(points.Average(point => Math.Pow(point.Value.Residual.Vector[axis], 2)));
            row.Axes.Add(new LinearAxis
            {
                Key = name,
                StringFormat = "0.####",
                Position = AxisPosition.Bottom,
                Minimum = left,
                Maximum = right,
                StartPosition = axis * ColumnStep,
                EndPosition = (axis * ColumnStep) + ColumnWidth,
                MinorTickSize = 0,
                AxislineStyle = LineStyle.Solid,
            });

            // An axis with nothing but a title puts a heading over the column.
            row.Axes.Add(new LinearAxis
            {
                Position = AxisPosition.Top,
                Title = Invariant($"{SvgPlot.Label(code)} {name}, RMS {rms:F1} mm"),
                StartPosition = axis * ColumnStep,
                EndPosition = (axis * ColumnStep) + ColumnWidth,
                TickStyle = TickStyle.None,
                LabelFormatter = _ => "",
                AxisTickToLabelDistance = 0,
                AxisTitleDistance = 8,
            });
            var series = new ScatterErrorSeries
            {
                XAxisKey = name,
                MarkerType = MarkerType.Circle,
                MarkerSize = 2,
                MarkerFill = colour,
                ErrorBarColor = OxyColor.FromAColor(90, colour),
                ErrorBarStopWidth = 0,
            };

            // OxyPlot takes the length of the whole bar.
            series.Points.AddRange(points.Select(point => new ScatterErrorPoint(
                point.X, point.Value.Residual.Vector[axis] * 1000, 0, point.Value.StandardError.Vector[axis] * 2000)));
            row.Series.Add(series);
            row.Annotations.Add(new LineAnnotation { XAxisKey = name, Type = LineAnnotationType.Horizontal, Color = OxyColors.Gray });
        }

        return row;
    }
}
