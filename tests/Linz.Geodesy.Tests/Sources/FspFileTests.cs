using System.Text;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Sources;

public class FspFileTests
{
    private const string TwoSegments = """
        % Event : Made up	1/2/2020 [nobody]
        % Mech : STRK = 10  DIP = 20  RAKE = 30  Htop = 0 km
        % Invs : Dx = 4 km  Dz = 2 km
        % Invs : Ntw = 1  Nsg = 2
        % X,Y,Z coordinates in km; SLIP in m
        % Coordinates are given for top-center of each subfault or segment: |'|
        % SEGMENT # 1: STRIKE = 90 deg  DIP = 60 deg
        % Dx = nan km  Dz = 6 km
        % coordinates of top-center:
        % LAT = -41, LON = 175
        % Nsbfs = 1 subfaults
        % LAT LON X==EW Y==NS Z SLIP
        -41.0 175.0 99 99 1.0 2.5
        % SEGMENT # 2: STRIKE = 0 deg  DIP = 45 deg
        % Nsbfs = 2 subfaults
          LAT LON Z SLIP RAKE DIP
        -41.2 179.999 0.0 1.5 170 30
        -41.3 175.0 3.0 0.5 -90 90
        """;

    [Theory]
    [InlineData("cook-strait-2013", 1625)]
    [InlineData("darfield-2010", 887)]
    [InlineData("dusky-sound-2009", 425)]
    [InlineData("east-cape-2021", 140)]
    [InlineData("hikurangi-patches", 244)]
    [InlineData("kaikoura-2016-holden", 3375)]
    [InlineData("kaikoura-2016-usgs", 796)]
    public void Every_published_file_opens_and_survives_being_written(string name, int patches)
    {
        SlipModel model = FspFile.Read(RealSites.Fault(name));
        Assert.Equal(patches, model.Patches.Count);
        AssertSame(model, Rewritten(model));
    }

    [Theory]
    [InlineData("darfield-2010", "2010-09-04", 3)]
    [InlineData("dusky-sound-2009", "2009-07-15", 4)]
    public void A_slip_model_gives_the_official_models_jump(string name, string date, double percent)
    {
        SlipModel model = FspFile.Read(RealSites.Fault(name));
        double[] misses =
        [
            .. from site in RealSites.Jump(Epoch.Parse(date))
               where site.Displacement.LengthMetres > 0.01
               let miss = 100 * (model.DisplacementAt(site.Position) - site.Displacement).LengthMetres / site.Displacement.LengthMetres
               orderby miss
               select miss,
        ];
        Measured.AtMost(percent, misses[misses.Length / 2], $"Median miss in percent at {misses.Length} sites");
    }

    [Fact]
    public void A_column_beats_the_segment_which_beats_the_file()
    {
        SlipModel model = Read(TwoSegments);
        Assert.Equal("Made up", model.Name);
        Assert.Equal(
            [(90, 60, 30, 2.5, 4, 6), (0, 30, 170, 1.5, 4, 2), (0, 90, -90, 0.5, 4, 2)],
            model.Patches.Select(p => (p.StrikeDegrees, p.DipDegrees, p.RakeDegrees, p.SlipMetres, p.LengthKilometres, p.WidthKilometres)));
        AssertSame(model, Rewritten(model));
    }

    [Fact]
    public void A_row_is_at_the_top_centre_unless_the_header_says_the_centre()
    {
        // Striking east and dipping 60°, a patch 6 km wide has its centre 1.5 km south of its top edge and 2.598 km below it.
        RectangularFault top = Read(TwoSegments).Patches[0];
        Assert.Equal(-41 - (1.5 / 111.19493), top.Centre.LatitudeDegrees, 1e-8);
        Assert.Equal(3.598076, top.DepthKilometres, 1e-6);
        RectangularFault centre =
            Read(Changed("for top-center", "for center").Replace(" 1.0 2.5", " 5 2.5").Replace(" 0.0 1.5", " 5 1.5")).Patches[0];
        Assert.Equal((-41, 175, 5), (centre.Centre.LatitudeDegrees, centre.Centre.LongitudeDegrees, centre.DepthKilometres));
    }

    [Fact]
    public void A_plane_that_leans_past_the_vertical_moves_the_ground_as_its_neighbour_does()
    {
        var site = GeodeticPosition.FromDegrees(-41.25, 175.05);
        LocalDisplacement Moved(string dip) => Read(Changed("-90 90", $"40 {dip}")).Patches[2].DisplacementAt(site);
        Assert.True((Moved("90.01") - Moved("89.99")).LengthMetres < 0.002 * Moved("90").LengthMetres);
    }

    [Fact]
    public void Slip_in_centimetres_is_scaled() => Assert.Equal(0.025, Read(Changed("SLIP in m", "SLIP in cm")).Patches[0].SlipMetres, 12);

    [Theory]
    [InlineData(" 0.0 1.5", " -0.5 1.5", "line 17: patch 2 is not below the ground")]
    [InlineData("for top-center", "for center", "line 13: patch 1 is not below the ground")]
    [InlineData("for top-center", "for top-left", "top-left")]
    [InlineData("\n-41.3 175.0 3.0 0.5 -90 90", "", "found 1 patches in segment 2; expected 2")]
    [InlineData("Nsg = 2", "Nsg = 3", "found 2 segments; expected 3")]
    [InlineData("Dx = 4 km", "Dx = nan km", "DX is not a column")]
    [InlineData(" 1.0 2.5", " 1.0 nan", "a number for SLIP")]
    [InlineData(" 1.0 2.5", " 1.0 999", "which no fault does")]
    [InlineData(" 1.0 2.5", " 1.0", "6 numbers")]
    [InlineData("-41.0 175.0", "175.0 -41.0", "swapped")]
    public void A_bad_file_is_refused_with_its_cause(string from, string to, string cause) =>
        Assert.Contains(cause, Assert.Throws<GeodesyFormatException>(() => Read(Changed(from, to))).Message, StringComparison.Ordinal);

    [Fact]
    public void Damage_gives_only_format_errors() =>
        Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(TwoSegments), stream => FspFile.Read(stream, "x.fsp"), rounds: 2000);

    private static string Changed(string from, string to) =>
        TwoSegments.ReplaceLineEndings("\n").Replace(from, to, StringComparison.Ordinal);

    private static SlipModel Read(string text) => FspFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "x.fsp");

    private static SlipModel Rewritten(SlipModel model)
    {
        var bytes = new MemoryStream();
        FspFile.Write(bytes, model);
        return Read(Encoding.UTF8.GetString(bytes.ToArray()));
    }

    private static void AssertSame(SlipModel expected, SlipModel actual)
    {
        Assert.Equal((expected.Name, expected.Patches.Count), (actual.Name, actual.Patches.Count));
        Assert.All(expected.Patches.Zip(actual.Patches), pair =>
        {
            Assert.True(pair.First.Centre.DisplacementTo(pair.Second.Centre).LengthMetres < 0.02);
            Assert.Equal(Numbers(pair.First), Numbers(pair.Second), (one, other) => Math.Abs(one - other) < 1e-4);
        });

        static double[] Numbers(RectangularFault p) =>
            [p.DepthKilometres, p.StrikeDegrees, p.DipDegrees, p.RakeDegrees, p.SlipMetres, p.LengthKilometres, p.WidthKilometres];
    }
}
