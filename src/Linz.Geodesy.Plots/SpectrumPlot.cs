using Linz.Geodesy.Stations;
using Linz.Geodesy.Stations.Fitting;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Linz.Geodesy.Plots;

/// <summary>The spectrum of a station's residuals, with the fitted noise over it.</summary>
/// <remarks>Residuals above the noise make the errors too small. At long periods they lie below it, as the terms absorb some.</remarks>
public static class SpectrumPlot
{
    private const int Width = 860, PanelHeight = 300, BandsPerDecade = 6, LinePoints = 100;

    // Single frequencies scatter far below their mean, and an exact fit has no power at all.
    private const double DepthBelowMeans = 30, HeightAboveMeans = 10, LeastDensity = 1e-12;

    /// <summary>Draws a panel for each axis: the periodogram in grey, its means over bands in red, and the noise in blue.</summary>
    public static SvgPlot Draw(StationFit fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return SvgPlot.Stack(Width, PanelHeight, [.. fit.Axes.Select(axis => Panel(fit, axis))]);
    }

    private static PlotModel Panel(StationFit fit, AxisFit result)
    {
        var spectrum = new ResidualSpectrum(fit.QuietResiduals, result);
        ScatterPoint[] all = [.. spectrum.Periodogram.Select(at => new ScatterPoint(at.CyclesPerYear, Math.Max(at.Density, LeastDensity)))];
        ScatterPoint[] means =
        [
            .. all.GroupBy(point => Math.Floor(BandsPerDecade * Math.Log10(point.X)))
                .Select(band => new ScatterPoint(band.Average(point => point.X), band.Average(point => point.Y))),
        ];
        DataPoint[] fitted =
        [
            .. Enumerable.Range(0, LinePoints + 1).Select(index => all[0].X * Math.Pow(all[^1].X / all[0].X, (double)index / LinePoints))
                .Select(frequency => new DataPoint(frequency, Math.Max(spectrum.Fitted(frequency), LeastDensity))),
        ];
        double[] heights = [.. means.Select(point => point.Y), .. fitted.Select(point => point.Y)];
        var panel = new PlotModel
        {
            Title = SvgPlot.Label($"{fit.Model.Code} {result.Axis.Word()}: {result.Noise}"),
            TitleFontSize = 13,
            PlotMargins = new OxyThickness(76, 4, 16, 42),
        };
        panel.Axes.Add(Scale(AxisPosition.Bottom, "cycles a year", all[0].X / 1.2, all[^1].X * 1.2));
        panel.Axes.Add(Scale(AxisPosition.Left, "mm² per cycle a year", heights.Min() / DepthBelowMeans, heights.Max() * HeightAboveMeans));
        var line = new LineSeries { Color = StationPanel.Blue, StrokeThickness = 1.5, Title = "fitted noise" };
        line.Points.AddRange(fitted);
        ScatterSeries bands = StationPanel.Dots(means, StationPanel.Red, size: 3);
        bands.Title = "residuals";
        panel.Series.Add(StationPanel.Dots(all, StationPanel.Grey));
        panel.Series.Add(line);
        panel.Series.Add(bands);
        panel.Legends.Add(new Legend { LegendPosition = LegendPosition.TopRight, LegendOrientation = LegendOrientation.Horizontal });
        return panel;
    }

    private static LogarithmicAxis Scale(AxisPosition position, string title, double least, double most) => new()
    {
        Position = position,
        Title = title,
        Minimum = least,
        Maximum = most,
        StringFormat = "0.############",
        AxisTitleDistance = position == AxisPosition.Left ? 16 : 6,
    };
}
