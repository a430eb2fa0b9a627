using Linz.Geodesy.Stations;

namespace Linz.Geodesy.Plots;

/// <summary>The plot of the report's Appendix C: data in red, the model in blue, and the residual in grey against the right axis.</summary>
/// <remarks>
/// Rejected days are black crosses, at the edge of the panel if they lie beyond it. Noisy spells are shaded orange, and excluded periods
/// grey.
/// </remarks>
public static class StationPlot
{
    private const int PanelHeight = 300;

    /// <summary>Draws a panel for each axis, with events marked and the mean and RMS of the residual in its title.</summary>
    public static SvgPlot Draw(StationFit fit) => Draw(fit, isDetrended: false);

    /// <summary>Draws the same with the present velocity taken out, which would otherwise hide all but the largest events.</summary>
    public static SvgPlot DrawDetrended(StationFit fit) => Draw(fit, isDetrended: true);

    private static SvgPlot Draw(StationFit fit, bool isDetrended)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return SvgPlot.Stack(
            StationPanel.Width, PanelHeight, [.. fit.Axes.Select(axis => new StationPanel(fit, axis, isDetrended).Draw())]);
    }
}
