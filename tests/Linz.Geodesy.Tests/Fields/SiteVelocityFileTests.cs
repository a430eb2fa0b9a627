using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Fields;

public class SiteVelocityFileTests
{
    private const string Gmt = "174.75 -41.25 -25.5 32.25 0.5 0.75 0.25 Ōtaki\n183.5 -43.75 -41 33 1 2 0 0012 a source\n";
    private const string Csv =
        "code,lat,lon,ve_mm_yr,vn_mm_yr,se_mm_yr,sn_mm_yr,corr\n"
        + "Ōtaki,-41.25,174.75,-25.5,32.25,0.5,0.75,0.25\n0012,-43.75,183.5,-41,33,1,2,0\n";

    public static TheoryData<string, string> Variants => new()
    {
        { "GMT", Gmt },
        { "GMT with comments and segments", "# Velocities\n\n> segment\n" + Gmt.Replace("\n", "\n* note\n\n", StringComparison.Ordinal) },
        { "GMT under a comment with our headings", "# lon lat ve vn se sn corr site\n" + Gmt },
        { "GMT under a labelled comment", "# Columns: lon lat ve vn se sn corr site\n" + Gmt },
        { "GMT under its own headings", "Long Lat Evel Nvel Esig Nsig Corr Site\n" + Gmt },
        { "GMT with tabs and CRLF", Gmt.Replace(' ', '\t').Replace("\n", "\r\n", StringComparison.Ordinal) },
        { "GMT with commas and CR", Gmt.Replace(' ', ',').Replace('\n', '\r') },
        { "GMT with semicolons and decimal commas", Gmt.Replace(' ', ';').Replace('.', ',') },
        {
            "GMT's start, and then another order",
            "# lon\u00A0lat Ve (mm/yr) Vn (mm/yr) Vu sigN sigE sigU rho sta\n"
                + "174.75 -41.25 -25.5 32.25 9 0.75 0.5 0.1 0.25 Ōtaki\n183.5 -43.75 -41 33 9 2 1 0.1 0 0012\n"
        },
        { "x and y", "% y x vn ve sn se corr\n-41.25 174.75 32.25 -25.5 0.75 0.5 0.25 Ōtaki\n-43.75 183.5 33 -41 2 1 0 0012\n" },
        { "CSV", Csv },
        { "CSV with a title", "Site velocities\n\n" + Csv },
        { "CSV with semicolons and decimal commas", Csv.Replace(',', ';').Replace('.', ',') },
        { "other headings", "Site,Latitude,Long,VE (mm/yr),VN (mm/yr),SE (mm/yr),SN (mm/yr),Correlation" + Csv[Csv.IndexOf('\n')..] },
        {
            "a commented header in another order",
            "# lat lon ve_mm_yr vn_mm_yr se_mm_yr sn_mm_yr corr code\n"
                + "-41.25 174.75 -25.5 32.25 0.5 0.75 0.25 Ōtaki\n-43.75 183.5 -41 33 1 2 0 0012\n"
        },
        {
            "a real header in GMT's order and m/yr",
            "lon lat ve vn se sn corr code\n174.75 -41.25 -.0255 .03225 .0005 .00075 0.25 Ōtaki\n183.5 -43.75 -.041 .033 .001 .002 0 0012\n"
        },
    };

    [Theory]
    [MemberData(nameof(Variants))]
    public void Every_way_of_writing_a_table_gives_the_same_sites(string variant, string text)
    {
        foreach (Encoding encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            IReadOnlyList<SiteVelocity> sites =
                SiteVelocityFile.Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text)]), variant);

            Assert.Equal(["Ōtaki", "0012"], sites.Select(site => site.Code));
            (_, GeodeticPosition at, LocalVelocity velocity, VelocityUncertainty? errors) = sites[0];
            (double east, double north, double correlation) = errors!.Value;
            Assert.Equal(
                [-41.25, 174.75, -25.5, 32.25, 0.5, 0.75, 0.25],
                [at.LatitudeDegrees, at.LongitudeDegrees, velocity.Vector.X * 1000, velocity.Vector.Y * 1000, east, north, correlation],
                (a, b) => Math.Abs(a - b) < 1e-9);
        }
    }

    [Theory]
    [InlineData("-41.25 174.75 -25.5 32.25 0.5 0.75 0 A\n", "line 1: ")]
    [InlineData("# lat lon ve vn\n-41.25 174.75 -25.5 32.25\n", "headed ve_mm_yr")]
    [InlineData("# lon lat ve a b c d\n174.75 -41.25 -25.5 32.25 0.5 0.75 0\n", "one of them to be vn")]
    [InlineData("174.75 -41.25 -25.5 32.25 0.5 0.75 1004\n", "corr is not between -1 and 1")]
    [InlineData("174.75 -41.25 -25.5 32.25 0.1 0.1 0.5 0.75 0.01 1.2 0.1 2.0 WGTN_GPS\n", "expected GMT's seven numbers")]
    [InlineData(Gmt + "174.75 -41.25 -25.5 32.25 0.5\n", "line 3: found")]
    [InlineData(Gmt + "174.75 -41.25 fast 32.25 0.5 0.5 0\n", "line 3: ve 'fast'")]
    [InlineData("174.75 -41.25 -25.5 32.25 0.5 0.75 A\n" + Gmt, "line 1: found")]
    [InlineData("Lon Lat Nvel Evel Nsig Esig Corr Site\n174.75 -41.25 -25.5 32.25 0.5 0.75 0 A\n", "found no velocities")]
    public void A_table_that_is_not_in_GMTs_layout_is_refused(string text, string cause) => Assert.Contains(
        cause,
        Assert.Throws<GeodesyFormatException>(() => SiteVelocityFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "sites")).Message,
        StringComparison.Ordinal);

    [Fact]
    public void The_GSRM_table_is_read_whole()
    {
        string path = TestData.External("velocities/gsrm21-nz-AU.gmt");
        double[][] rows = FortranCase.Numbers(File.ReadLines(path).Select(line => line[..58]));

        Assert.Equal(rows.Select(row => (row[1], row[3], row[4])), SiteVelocityFile.Read(path).Select(site =>
            (site.Position.LatitudeDegrees, Math.Round(site.Velocity.Vector.Y * 1000, 6), site.Uncertainty!.Value.EastMillimetresPerYear)));
    }

    [Theory]
    [InlineData("# lon lat ve vn se sn corr\n" + Gmt + Gmt)]
    [InlineData(Csv)]
    public void Damage_gives_only_format_errors(string sample) =>
        Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(sample), stream => SiteVelocityFile.Read(stream, "sites"), rounds: 1000);
}
