using System.Globalization;
using System.Xml.Linq;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Plots;
using Linz.Geodesy.Plots.Maps;

namespace Linz.Geodesy.Tests.Fields;

public class FieldMapTests
{
    private const string Red = "rgb(200,50,43)", Black = "black", Ink = "rgb(32,32,32)";

    [Theory]
    [InlineData(-43.53, 172.63, true)]
    [InlineData(-38.14, 176.25, true)]
    [InlineData(-47.0, 167.9, true)]
    [InlineData(-44.03, -176.55, true)]
    [InlineData(-41.4, 174.5, false)]
    [InlineData(-40, 170, false)]
    public void The_coastline_tells_land_from_sea(double latitude, double longitude, bool land) =>
        Assert.Equal(land, Coastline.IsLand(GeodeticPosition.FromDegrees(latitude, longitude)));

    [Theory]
    [InlineData(166, -47, 179, -34)]
    [InlineData(-25, 63, -13, 67)]
    [InlineData(178, -20, -178, -15)]
    public void Arrows_point_the_right_way_and_match_the_scale(double west, double south, double east, double north)
    {
        var field =
            new FormulaField(_ => LocalVelocity.FromMillimetresPerYear(-15, 20), GeographicBounds.FromDegrees(west, south, east, north));

        var svg = XElement.Parse(FieldMap.Velocities(field).Svg);

        (double X, double Y)[] arrows = Shafts(svg, Red);
        double pixelsPerSpeed = Assert.Single(Shafts(svg, Black)).X / 20;
        Assert.Contains("20 mm/yr", Texts(svg));
        Assert.InRange(arrows.Length, 80, 1300);
        Assert.Equal(0, arrows.Max(arrow => double.Hypot((arrow.X / pixelsPerSpeed) + 15, (arrow.Y / pixelsPerSpeed) - 20)), 0.15);
    }

    [Fact]
    public void A_difference_is_taken_in_one_frame()
    {
        var svg = XElement.Parse(FieldMap.Difference(BuiltinModel.Field, BuiltinModel.Field.InFrame(ReferenceFrame.Itrf2014)).Svg);

        Assert.Contains("RMS per component at the arrows: 0.00 mm/yr", Texts(svg));
        Assert.Throws<GeodesyException>(() => FieldMap.Difference(BuiltinModel.Field, FieldSamples.Fault));
    }

    [Fact]
    public void A_strain_map_has_colour_and_bars_along_the_contraction()
    {
        var options = new MapOptions { Bounds = GeographicBounds.FromDegrees(10, -42, 13, -40) };

        var svg = XElement.Parse(FieldMap.Strain(FieldSamples.Fault, options).Svg);

        // Right-lateral shear on an east-west fault contracts from north-west to south-east.
        Assert.Contains("nanostrain/yr", Texts(svg));
        Assert.Single(svg.Descendants(), element => element.Name.LocalName == "image");
        Assert.Equal(-1, Shafts(svg, Ink, points: 2).Select(bar => bar.Y / bar.X).Order().ElementAt(100), 0.1);
    }

    [Fact]
    public void The_tool_draws_several_models_and_sites_and_keeps_a_title_as_text()
    {
        const string Title = "<script>alert(1)</script> & x^{2}";
        string other = TestData.Own("src/Linz.Geodesy/Store/builtin.gns");

        ToolRun run =
            ToolRun.Of("field", "plot", "--model", "builtin", "--with", other, "--sites", FieldSamples.ReportSites, "--title", Title);

        var svg = XElement.Parse(run.Succeeded().Output);
        Assert.Superset(new HashSet<string> { Title, "builtin", "builtin.gns", "Sites" }, Texts(svg));
        Assert.Equal(71, Shafts(svg, Ink).Length);
    }

    [Theory]
    [InlineData("nothing to draw", "--bounds", "0,0,5,5")]
    [InlineData("nothing to draw", "--bounds", "0,0,5,5", "--strain")]
    [InlineData("needs an area", "--bounds", "170,-40,170,-40")]
    [InlineData("SpacingKilometres must be between", "--arrow-spacing", "0.001")]
    [InlineData("only one of", "--strain", "--minus", "builtin")]
    [InlineData("--pole is for one model", "--pole", "0,0,0.1", "--minus", "builtin")]
    public void A_map_that_cannot_be_drawn_is_refused_with_the_cause(string cause, params string[] options) =>
        ToolRun.Of(["field", "plot", "--model", "builtin", .. options]).Refused(cause);

    private static HashSet<string> Texts(XElement svg) =>
        [.. svg.Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value.Replace("\u200B", "", StringComparison.Ordinal))];

    // The first stroke of each line of a colour, in pixels right and up. An arrow is a line of five points.
    private static (double X, double Y)[] Shafts(XElement svg, string colour, int points = 5) =>
    [
        .. svg.Descendants().Where(
            e => e.Name.LocalName == "polyline" && ((string)e.Attribute("style")!).Contains($"stroke:{colour}", StringComparison.Ordinal))
            .Select(e => Array.ConvertAll(e.Attribute("points")!.Value.Split(' ', ','), n => double.Parse(n, CultureInfo.InvariantCulture)))
            .Where(line => line.Length == 2 * points).Select(line => (line[2] - line[0], line[1] - line[3])),
    ];
}
