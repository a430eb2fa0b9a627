using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Tests.Gis;

namespace Linz.Geodesy.Tests.Files;

/// <summary>No height changes its meaning, and no attribute keeps an old coordinate, in silence.</summary>
public class LeftBehindTests
{
    private const string Point = """{"type":"Point","coordinates":[174.7772,-41.2889,10]}""";

    [Theory]
    [InlineData("NZTM2000", true)]
    [InlineData("EPSG:4167", true)]
    [InlineData("NZGD2000_20160701", true)]
    [InlineData("NZTM2000+ELLIPSOID", false)]
    [InlineData("NZTM2000+NZVD2016", false)]
    [InlineData("EPSG:4959", false)]
    public void Leaving_a_height_datum_for_a_map_draws_a_warning_unless_it_is_said_to_be_meant(string target, bool warns) => Assert.All(
        (string[])["lat,lon,height\n-41.2889,174.7772,10\n", Layers.Collection((Point, ""))],
        file => Assert.Equal(warns ? [RemarkCodes.HeightDatumLeft] : [], Run(file, "NZGD2000+NZVD2016", target).Remarks.Codes()));

    [Theory]
    [InlineData("easting,northing,height\n1748800,5427900,10\n", "NZTM2000+NZVD2016", true)]
    [InlineData("WKT\nPOINT Z (174.7 -41.2 10)\n", "NZGD2000+NZVD2016", true)]
    [InlineData("lat,lon,height\n-41.2,174.7,10\n", "NZGD2000+NZVD2016", false)]
    public void The_bare_datum_means_ellipsoidal_heights_only_beside_a_tables_latitudes(string file, string from, bool warns) =>
        Assert.Equal(warns, Run(file, from, "NZGD2000").Remarks.Codes().Contains(RemarkCodes.HeightDatumLeft));

    [Fact]
    public void A_level_that_names_its_datum_moves_with_its_point()
    {
        string file = Layers.Collection(("""{"type":"Point","coordinates":[173.68,-42.4,10]}""", "\"height_nzvd2016\":10"));
        using var output = new MemoryStream();
        Samples.Between("NZGD2000+NZVD2016", "NZGD2000_20160701+NZVD2016").Run(new MemoryStream(Encoding.UTF8.GetBytes(file)), output);
        JsonElement feature = JsonElement.Parse(output.ToArray()).Features()[0];
        Assert.NotEqual(10, feature.Numbers()[2], 0.001);
        Assert.Equal(feature.Numbers()[2], feature.Attribute("height_nzvd2016").GetDouble(), 1e-5);
    }

    [Fact]
    public void Dates_that_a_given_epoch_overrides_are_noted() => Assert.Contains(
        "their dates are not read",
        ToolRun.Start(["transform", "-", "--from", "ITRF2020", "--to", "ITRF96", "--epoch", "2024.5"],
            "lat,lon,date\n-41,174,2015-07-02\n"u8.ToArray()).Error,
        StringComparison.Ordinal);

    [Fact]
    public void Ellipsoidal_heights_are_said_to_be_assumed_unless_the_source_says_so()
    {
        string file = Layers.Collection((Point, ""));
        Assert.Equal([RemarkCodes.HeightsAssumed], Run(file, "NZGD2000", "NZTM2000+NZVD2016").Remarks.Codes());
        Assert.Empty(Run(file, "NZGD2000+ELLIPSOID", "NZTM2000+NZVD2016").Remarks);
        Assert.Equal("NZTM2000+ELLIPSOID@2020.5", CoordinateSystem.Parse("nztm/ellipsoid@2020.5").ToString());
        Assert.Throws<GeodesyFormatException>(
            () => Run("Marks\nNZGD2000/NZVD2016\noptions degrees\nA -41 174 1\n", "NZGD2000+ELLIPSOID", "NZTM"));
    }

    [Theory]
    [InlineData("NZGD2000+WELLHT1953", "NZTM2000+NZVD2016", "\"height\":10,\"RL\":8.5,\"depth\":1.5", "'height', 'RL'")]
    [InlineData("ITRF2020@2026", "NZTM2000", "\"elevation\":10,\"height\":2.5", "'elevation'")]
    [InlineData("NZGD2000", "NZTM2000", "\"WKT\":\"POINT (174.7772 -41.2889)\",\"shape\":\"round\",\"height\":10", "'WKT'")]
    [InlineData("ITRF2020@2026", "NZTM2000", "\"POINT_X\":174.7772,\"n\":174,\"ycoord\":\"-41.2889\"", "'POINT_X', 'ycoord'")]
    public void An_attribute_that_is_left_behind_is_named(string from, string to, string attributes, string named) =>
        Assert.EndsWith($": {named}.", Run(Layers.Collection((Point, attributes)), from, to).Warnings.Single(), StringComparison.Ordinal);

    [Fact]
    public void The_height_beside_a_flat_point_is_named_and_that_of_a_tree_is_not()
    {
        const string Flat = """{"type":"Point","coordinates":[174.7772,-41.2889]}""";
        TableSummary mark = Run(Layers.Collection((Flat, "\"lat\":-41.2889,\"lon\":174.7772,\"height\":30")), "ITRF2014@2015", "NZTM");
        Assert.EndsWith(": 'height'.", mark.Warnings.Single(), StringComparison.Ordinal);
        Assert.Empty(Run(Layers.Collection((Flat, "\"height\":30,\"girth\":174.7772")), "ITRF2014@2015", "NZTM").Warnings);
    }

    [Theory]
    [InlineData("lat,lon,height\n-41.2,174.7,10\n-41.2,174.7,\n", "1 of the rows lack a height")]
    [InlineData("WKT\nPOINT Z (174.7 -41.2 10)\nPOINT (174.7 -41.2)\n", "1 of the features lack a Z")]
    public void Positions_with_no_height_are_counted(string file, string count)
    {
        Remark remark = Run(file, "NZGD2000+ELLIPSOID", "NZTM2000+NZVD2016").Remarks.Single();
        Assert.Equal(RemarkCodes.HeightsMissing, remark.Code);
        Assert.StartsWith(count, remark.Text, StringComparison.Ordinal);
    }

    private static TableSummary Run(string file, string from, string to) =>
        Samples.Between(from, to).Run(new MemoryStream(Encoding.UTF8.GetBytes(file)), Stream.Null);
}
