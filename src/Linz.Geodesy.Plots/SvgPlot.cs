using System.Text;
using System.Xml;
using System.Xml.Linq;
using OxyPlot;

namespace Linz.Geodesy.Plots;

/// <summary>A finished plot.</summary>
public sealed class SvgPlot
{
    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    private SvgPlot(string svg) => Svg = svg;

    /// <summary>The plot as an SVG document, which can also be placed in HTML as it is.</summary>
    public string Svg { get; }

    /// <summary>Writes the document as UTF-8 and leaves the stream open.</summary>
    public void WriteTo(Stream stream) => stream.Write(Encoding.UTF8.GetBytes(Svg));

    /// <summary>Draws panels of one size, each below the last.</summary>
    internal static SvgPlot Stack(int width, int panelHeight, params IReadOnlyList<PlotModel> panels)
    {
        int height = panelHeight * panels.Count;
        var document = new XElement(
            Namespace + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", Invariant($"0 0 {width} {height}")),
            new XElement(
                Namespace + "rect", new XAttribute("width", width), new XAttribute("height", height), new XAttribute("fill", "white")));
        for (int index = 0; index < panels.Count; index++)
        {
            panels[index].Culture = System.Globalization.CultureInfo.InvariantCulture;
            panels[index].DefaultFont = "sans-serif";
            // Many viewers ignore dominant-baseline, so text is placed without it.
            var panel = XElement.Parse(
                SvgExporter.ExportToString(panels[index], width, panelHeight, isDocument: false, useVerticalTextAlignmentWorkaround: true));
            JoinDots(panel);

            // OxyPlot catches a fault and draws its stack trace in place of the plot.
            if (panels[index].GetLastPlotException() is { } fault)
            {
                throw new GeodesyException($"The plot could not be drawn: {fault.Message}", fault);
            }

            // OxyPlot numbers each panel's clip paths from 1, and ids must be unique in the document.
            foreach (XAttribute attribute in panel.Descendants().Attributes().Where(a => a.Name == "id" || a.Name == "clip-path"))
            {
                attribute.Value =
                    attribute.Value.Replace("clipPath", Invariant($"clip{width}x{height}-{index}-"), StringComparison.Ordinal);
            }

            document.Add(
                new XElement(
                    Namespace + "g", new XAttribute("transform", Invariant($"translate(0 {index * panelHeight})")), panel.Nodes()));
        }

        return new SvgPlot(document.ToString(SaveOptions.DisableFormatting) + "\n");
    }

    /// <summary>
    /// Users' text made safe for a title or label: no characters that XML forbids, and none of OxyPlot's ^{ and _{ markup.
    /// </summary>
    internal static string Label(string text) => string.Concat(text.Where(XmlConvert.IsXmlChar))
        .Replace("^{", "^\u200B{", StringComparison.Ordinal)
        .Replace("_{", "_\u200B{", StringComparison.Ordinal);

    // OxyPlot spends 130 bytes on each dot of a scatter, which is megabytes for a daily series. A round-ended stroke takes a tenth.
    private static void JoinDots(XElement panel)
    {
        const string Fill = "fill:", NoOutline = ";stroke:none;";
        var scatters = panel.Descendants(Namespace + "ellipse")
            .GroupBy(dot => (dot.Parent, Style: (string)dot.Attribute("style")!, Radius: (double)dot.Attribute("rx")!))
            .Where(dots => dots.Count() > 100 && dots.Key.Style.EndsWith(NoOutline, StringComparison.Ordinal));
        foreach (var dots in scatters.ToList())
        {
            string colour = dots.Key.Style[Fill.Length..^NoOutline.Length];
            IEnumerable<string> strokes =
                dots.Select(dot => Invariant($"M{(double)dot.Attribute("cx")!:F1} {(double)dot.Attribute("cy")!:F1}h0"));
            dots.First().AddBeforeSelf(new XElement(
                Namespace + "path",
                new XAttribute("d", string.Concat(strokes.Distinct())),
                new XAttribute("style", Invariant($"stroke:{colour};stroke-width:{2 * dots.Key.Radius};stroke-linecap:round"))));
            dots.Key.Parent!.ReplaceNodes([.. dots.Key.Parent.Nodes().Except(dots)]);
        }
    }
}
