using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Stations;
using static Linz.Geodesy.Tests.Stations.ModelAssert;

namespace Linz.Geodesy.Tests.Stations;

public class StationEventFileTests
{
    private const string Table = """
        code,date,type,days,end_date,name
        ,2016-11-13T11:02,earthquake,,,Kaikōura
        GISB,2014-10-06,Slow slip,22.5,,
        GISB,2010-02-28,slow_slip_ramp,,2010-05-10,
        WGTN,2005-03-22,,,,
        """;

    private const string Ngl = "TEST  99DEC31  1  Antenna_Type_Changed\nTEST  16NOV13  2  1288.2  410.0  7.8  us1000778i\n";

    private const string Sinex = """
        %=SNX 2.02
        +SOLUTION/DISCONTINUITY
        *CODE PT SOLN
         TEST  A    1 P 00:000:00000 10:032:03600 P - antenna change
         TEST  A    2 P 10:032:03600 00:000:00000 P -
         TEST  A    1 P 00:000:00000 12:001:00000 V - EQ M7.0
        -SOLUTION/DISCONTINUITY
        """;

    private const string Delta =
        "Make,Model,Serial,Mark,Start Date\nA,NEW,2,TEST,2010-02-01T01:00:00Z\nA,OLD,1,TEST,2001-01-01T00:00:00Z\n";

    [Fact]
    public void A_table_gives_its_terms_however_it_is_saved()
    {
        StationEvent[] expected =
        [
            new(null, new StepTerm(Epoch.FromDate(2016, 11, 13, 11, 2), StepCause.Tectonic) { Name = "Kaikōura" }),
            new("GISB", new SlowSlipTerm(Epoch.FromDate(2014, 10, 6), 22.5)),
            new("GISB", new RampTerm(Epoch.FromDate(2010, 2, 28), Epoch.FromDate(2010, 5, 10))),
            new("WGTN", new StepTerm(Epoch.FromDate(2005, 3, 22))),
        ];

        Assert.All(TextVariants.OfTable(Table), bytes => Assert.Equal(expected, StationEventFile.Read(new MemoryStream(bytes), "a")));
    }

    [Theory]
    [InlineData(Ngl, "equipment offset at 1999-12-31 (Antenna_Type_Changed); tectonic offset at 2016-11-13 (us1000778i)")]
    [InlineData(Sinex, "equipment offset at 2010-02-01T01:00:00Z (antenna change); velocity change at 2012-01-01 (EQ M7.0)")]
    [InlineData(Delta, "equipment offset at 2010-02-01T01:00:00Z (NEW)")]
    public void Published_lists_give_their_events(string text, string expected) => Assert.All(TextVariants.Encodings(text), bytes =>
        Assert.Equal(expected, string.Join("; ", StationEventFile.Read(new MemoryStream(bytes), "a").Select(entry => entry.Term))));

    [Theory]
    [InlineData("ngl-steps.txt")]
    [InlineData("igs-soln.snx")]
    [InlineData("delta-antennas.csv")]
    public void Each_real_list_has_the_antenna_change_that_the_report_gives_for_AUCK(string name) => Assert.Contains(
        StationEventFile.Read(TestData.External($"events/{name}")),
        entry => entry is { Code: "AUCK", Term: StepTerm { Cause: StepCause.Equipment } step } && (int)step.Date.ReportDay == 2134);

    [Theory]
    [InlineData("date,type\n2020-01-01,flood", "line 2: found the type 'flood'")]
    [InlineData("date,type\n2020-01-01,slow_slip_ramp", "a ramp needs an end_date")]
    [InlineData("date,type,days\n2020-01-01,slow_slip,-1", "a number of days above zero")]
    [InlineData("%=SNX 2.02\n+SITE/ID\n", "without a whole SOLUTION/DISCONTINUITY block")]
    public void A_damaged_list_is_refused_with_the_cause(string text, string cause) =>
        Refuses<GeodesyFormatException>(cause, () => StationEventFile.Read(Stream(text), "a"));

    [Fact]
    public void Mutated_lists_give_only_format_errors() => Assert.All([Table, Ngl, Sinex, Delta], text =>
        Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(text), stream => StationEventFile.Read(stream, "a")));
}
