using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Networks;

/// <summary>The samples are made up.</summary>
public class SscAndCrdFileTests
{
    private const string Ssc = """
                      TEST STATION POSITIONS AT EPOCH 2010.0 AND VELOCITIES

        DOMES NB. SITE NAME        TECH. ID.        X/Vx       Y/Vy         Z/Vz         Sigmas      SOLN  DATA_START   DATA_END
        ------------------------------------------------------------------------------------------------------------------------
        11111M001 Mt Test No. 2    GNSS AAAA -4794000.100   504000.200 -4162000.300 0.001 0.002 0.003  1 00:000:00000 03:113:43200
        11111M001                                  -.0200       0.0100       0.0300 .0001 .0002 .0003
        11111M001 Mt Test No. 2    GNSS AAAA -4794000.400   504000.200 -4162000.300 0.001 0.002 0.003  2 03:113:43200 00:000:00000
        11111M001                                  -.0200       0.0100       0.0300 .0001 .0002 .0003
        22222M001 ELSEWHERE         GPS 1234 -4600000.000   600000.000 -4360000.000  .001  .002  .003
        22222M001                                  -.0200        .0100        .0300 .0001 .0002 .0003
        22222M001 ELSEWHERE         GPS 1234 -4600000.500   600000.000 -4360000.000  .001  .002  .003 BETWEEN 97:100-98:100
        22222M001                                  -.0200        .0100        .0300 .0001 .0002 .0003
        33333M001 TWINS             GPS CCCC -4600100.000   600000.000 -4360000.000  .001  .002  .003
        33333M001                                  -.0200        .0100        .0300 .0001 .0002 .0003
        33333M002 TWINS             GPS CCCC -4600200.000   600000.000 -4360000.000  .001  .002  .003
        33333M002                                  -.0200        .0100        .0300 .0001 .0002 .0003

        """;

    private const string Crd = """
        A test                                                           01-JAN-20 00:00
        --------------------------------------------------------------------------------
        LOCAL GEODETIC DATUM: IGS14             EPOCH: 2019-06-30 12:00:00

        NUM  STATION NAME           X (M)          Y (M)          Z (M)     FLAG

          1  AAAA 11111M001   -4794000.10000   504000.20000 -4162000.30000    A
          2  1234             -4600000.00000   600000.00000 -4360000.12345

        """;

    [Fact]
    public void An_ssc_table_gives_positions_velocities_and_errors()
    {
        Mark mark = Read(Ssc).Marks[0];
        Assert.Equal(("AAAA", GeocentricPosition.FromMetres(-4794000.1, 504000.2, -4162000.3)), (mark.Code, mark.Position));
        Assert.Equal((Epoch.FromDecimalYear(2010), GeocentricVelocity.FromMetresPerYear(-0.02, 0.01, 0.03)), (mark.Epoch, mark.Velocity));
        Assert.Equal(0.002, mark.PositionCovariance!.StandardError(1), 12);
        Assert.Equal(0.0003, mark.VelocityCovariance!.StandardError(2), 12);
    }

    [Theory]
    [InlineData("AAAA", "2003-04-23T11:59:59", -4794000.1)]
    [InlineData("AAAA", "2003-04-23T12:00:00", -4794000.4)]
    [InlineData("1234", "1998-01-01", -4600000.5)]
    [InlineData("1234", "1999-01-01", -4600000.0)]
    public void The_solution_that_applies_is_picked(string code, string epoch, double x) =>
        Assert.Equal(x, Read(Ssc).MarkAt(code, Epoch.Parse(epoch)).Position.XMetres);

    [Fact]
    public void Two_monuments_with_one_code_are_not_chosen_between()
    {
        Assert.Equal(["AAAA", "1234"], Read(Ssc).MarksAt(Epoch.Year2000).Select(mark => mark.Code));
        Assert.Contains("2 solutions for CCCC", Assert.Throws<GeodesyException>(() => Read(Ssc).MarkAt("CCCC", Epoch.Year2000)).Message);
    }

    [Fact]
    public void A_crd_file_gives_codes_epoch_and_flags()
    {
        IReadOnlyList<SiteSolution> sites = Read(Crd).Sites;
        Assert.Equal([("AAAA", "11111M001", true), ("1234", null, false)], sites.Select(
            site => (site.Mark.Code, site.DomesNumber, site.IsEstimated)));
        Assert.Equal(GeocentricPosition.FromMetres(-4600000, 600000, -4360000.12345), sites[1].Mark.Position);
        Assert.Equal(Epoch.FromDate(2019, 6, 30, 12), sites[1].Mark.Epoch);
    }

    [Theory]
    [InlineData(Ssc, 95, "before the velocity of CCCC")]
    [InlineData(Crd, 4, "line 8: the file is cut short")]
    public void A_file_cut_short_is_refused(string text, int lost, string cause) =>
        Assert.Contains(cause, Assert.Throws<GeodesyFormatException>(() => Read(text[..^lost])).Message);

    [Fact]
    public void Mutations_give_only_format_errors()
    {
        Mutation.AssertOnlyFormatErrors(Encoding.ASCII.GetBytes(Ssc), stream => SscFile.Read(stream, "frame"), 1000);
        Mutation.AssertOnlyFormatErrors(Encoding.ASCII.GetBytes(Crd), stream => CrdFile.Read(stream, "day"), 1000);
    }

    private static CoordinateSolution Read(string text) => MarkFile.ReadSolution(new MemoryStream(Encoding.ASCII.GetBytes(text)), "test");
}
