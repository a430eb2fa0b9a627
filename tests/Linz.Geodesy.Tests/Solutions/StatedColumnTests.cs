namespace Linz.Geodesy.Tests.Solutions;

public sealed class StatedColumnTests : IDisposable
{
    private const string Known = "code,lat,lon,height\nA,-41.5,173.25,10\nB,-42.5,172.25,20\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // Each table has the known marks a metre higher.
    [Theory]
    [InlineData("Pt,P,L,height,H2\nA,-41.5,173.25,0,11\nB,-42.5,172.25,0,21\n", "code=Pt,lat=P,lon=L,height=H2")]
    [InlineData("A,173.25,-41.5,x,11\nB,172.25,-42.5,y,21\n", "code,lon,lat,-,height")]
    [InlineData("code,x,y,z,P,L,h\nA,1,2,3,-41.5,173.25,11\nB,1,2,3,-42.5,172.25,21\n", "lat=P,lon=L")]
    public void The_map_goes_to_the_set_that_it_fits(string table, string columns)
    {
        string known = _folder.Write("known.csv", Known);
        Assert.Equal(1000, MeanUp(ToolRun.WithInput(table, "compare", "-", known, "--columns", columns, "--json", "--strict")), 1e-3);
        Assert.Equal(-1000, MeanUp(ToolRun.WithInput(table, "compare", known, "-", "--columns", columns, "--json")), 1e-3);
        ToolRun fit = ToolRun.WithInput(table, "helmert", "fit", known, "-", "--estimate", "scale", "--columns", columns, "--json");
        Assert.Equal(1e9 / 6.37e6, fit.Succeeded().Json.GetProperty("scale_ppb").GetDouble(), 0.2);
    }

    [Fact]
    public void Each_set_may_have_its_own_map_and_angles()
    {
        ToolRun run = ToolRun.Of(
            "compare",
            _folder.Write("a.txt", "A -41.3000 173.1500 11\n"),
            _folder.Write("b.txt", "10 173.25 -41.5 A\n"),
            "--columns=code,lat,lon,height",
            "--angles=dd.mmss",
            "--second-columns=height,lon,lat,code",
            "--json");
        Assert.Equal(1000, MeanUp(run), 1e-3);
        Assert.Equal(0, run.Json.GetProperty("rms_mm")[1].GetDouble(), 1e-3);
    }

    [Fact]
    public void A_map_that_fits_nothing_is_refused_and_a_bad_cell_under_it_is_not_passed_over()
    {
        string known = _folder.Write("known.csv", Known);
        ToolRun.Of("compare", known, known, "--columns", "height=H2").Refused("fits none of");
        ToolRun.Of("compare", known, known, "--columns", "code,lat,lon,height").Refused("fits none of");
        ToolRun.WithInput(
            "code,lat,lon,height,H2\nA,-41.5,173.25,10,oops\n", "compare", "-", known, "--columns", "height=H2").Refused("oops");
    }

    [Theory]
    [InlineData("", "code,lon,lat,ve_mm_yr,vn_mm_yr,se_mm_yr,sn_mm_yr")]
    [InlineData("n,a,b,c,d,e,f\n", "code=n,lon=a,lat=b,ve_mm_yr=c,vn_mm_yr=d,se_mm_yr=e,sn_mm_yr=f")]
    public void Velocities_take_either_form(string header, string columns)
    {
        string plain = TestData.Own("tests/data/cases/solutions/velocities-3d-plain.csv");
        string sites = _folder.Write("v.csv", header + string.Join('\n', File.ReadLines(plain).Skip(1)));
        ToolRun pole = ToolRun.Of("pole", "fit", sites, "--weighted", "--columns", columns, "--json").Succeeded();
        Assert.Equal(36.640, pole.Json.GetProperty("lat").GetDouble(), 0.0005);

        string[] field = ["--cell", "300", "--smoothing", "1", "--at", _folder.Write("at.csv", Known), "--predictions", "-"];
        Assert.Equal(
            ToolRun.Of(["field", "fit", plain, .. field]).Succeeded().Output,
            ToolRun.Of(["field", "fit", sites, .. field, "--columns", columns]).Succeeded().Output);
    }

    [Fact]
    public void A_network_gives_the_map_to_its_reference_or_to_a_table_in_its_folder()
    {
        const string Row = "A,B,0,0,100,1,0,1,0,0,1\n", Roles = "from,to,dx,dy,dz,cxx,cxy,cyy,cxz,cyz,czz";
        string[] adjust = ["network", "adjust", _folder["net"], "--fix", "A", "--reference", _folder["ref.csv"], "-o", "-", "--columns"];
        _folder.Write("net/baselines.csv", $"{Roles}\n{Row}");
        _folder.Write("ref.csv", "A,0,6378137,5\n");
        Assert.Equal(105, ToolRun.Of([.. adjust, "code,y,x,z"]).Succeeded().Rows[1]["z"], 1e-6);

        _folder.Write("net/baselines.csv", Row);
        _folder.Write("ref.csv", "code,x,y,z\nA,6378137,0,7\n");
        Assert.Equal(107, ToolRun.Of([.. adjust, Roles]).Succeeded().Rows[1]["z"], 1e-6);
    }

    private static double MeanUp(ToolRun run) => run.Succeeded().Json.GetProperty("mean_mm")[2].GetDouble();
}
