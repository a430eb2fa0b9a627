using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Solutions;

public sealed class PostSeismicTests : IDisposable
{
    // On the equator at longitude 0, east is Y, north is Z and up is X.
    private const string Frame = """
        ITRF2014 STATION POSITIONS AT EPOCH 2010.0 AND VELOCITIES
        DOMES NB. SITE NAME TECH. ID. X/Vx Y/Vy Z/Vz Sigmas SOLN DATA_START DATA_END
        10001M001 Nowhere GNSS AAAA 6378137.0000 0.0000 0.0000 0.001 0.001 0.001
        10001M001 0.00000 0.01000 0.00000 .0001 .0001 .0001

        """;

    private const string Table = """
         AAAA  A 10001M001 08:001:00000 E 3   10.00  1.0000   20.00  2.0000     GPS
                                        N 4  -30.00  4.0000    5.00  0.5000
                                        U 1    7.00  8.0000

        """;

    private const string Sinex = """
        %=SNX 2.02 TST 21:001:00000 TST 94:001:00000 21:001:00000 P 10 2 S
        +SITE/ID
         AAAA  A 10001M001 P
        -SITE/ID
        +SOLUTION/ESTIMATE
         1 ALOG_E AAAA  A ---- 08:001:00000 m 2  0.010 0.001
         2 TLOG_E AAAA  A ---- 08:001:00000 m 2  1.0 0.1
         3 AEXP_E AAAA  A ---- 08:001:00000 m 2  0.020 0.001
         4 TEXP_E AAAA  A ---- 08:001:00000 m 2  2.0 0.1
         5 AEXP_N AAAA  A ---- 08:001:00000 m 2 -0.030 0.001
         6 TEXP_N AAAA  A ---- 08:001:00000 m 2  4.0 0.1
         7 AEXP_N AAAA  A ---- 08:001:00000 m 2  0.005 0.001
         8 TEXP_N AAAA  A ---- 08:001:00000 m 2  0.5 0.1
         9 ALOG_H AAAA  A ---- 08:001:00000 m 2  0.007 0.001
        10 TLOG_H AAAA  A ---- 08:001:00000 m 2  8.0 0.1
        -SOLUTION/ESTIMATE
        %ENDSNX
        """;

    // From 2008 to 2012 is four years of 365.25 days exactly.
    private static readonly double East = (0.010 * Math.Log(5)) + (0.020 * (1 - Math.Exp(-2)));
    private static readonly double North = (-0.030 * (1 - Math.Exp(-1))) + (0.005 * (1 - Math.Exp(-8)));
    private static readonly double Up = 0.007 * Math.Log(1.5);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Table)]
    [InlineData(Sinex)]
    public void Both_forms_add_their_terms_to_a_carried_mark(string terms)
    {
        ToolRun run = Transform(_folder.Write("frame.ssc", Frame), "2012", "--post-seismic", _folder.Write("psd", terms), "--strict");
        CsvRow row = Assert.Single(run.Succeeded().Rows);
        Assert.Equal([6378137 + Up, 0.02 + East, North], [row["x"], row["y"], row["z"]], (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Fact]
    public void The_terms_are_zero_until_the_earthquake_and_count_at_the_solutions_own_epoch()
    {
        CoordinateSolution solution =
            MarkFile.ReadSolution(Bytes(Frame), "frame").WithPostSeismic(PostSeismicFile.Read(Bytes(Table), "psd"));
        Assert.Equal(0, solution.CarryTo(Epoch.FromDecimalYear(2007))[0].Mark!.Position.ZMetres);
        Mark carried = solution.CarryTo(Epoch.FromDecimalYear(2010))[0].Mark!;
        Assert.Equal(6378137 + (0.007 * Math.Log(1 + (731 / 365.25 / 8))), carried.Position.XMetres, 1e-8);
        Assert.Equal(carried.Position, carried.PositionAt(Epoch.FromDecimalYear(2010)));
    }

    [Theory]
    [InlineData("ITRF2014", "", "without the post-seismic terms of ITRF2014")]
    [InlineData("ITRF2020", "", "Give them with --post-seismic")]
    [InlineData("ITRF2014", "ITRF2020-psd.dat", "seems to be for ITRF2020")]
    [InlineData("ITRF2014", "10001M002", "other DOMES numbers")]
    [InlineData("ITRF2014", "BBBB", "--post-seismic had no effect")]
    public void Missing_or_misplaced_terms_draw_a_warning(string frame, string fault, string warning)
    {
        string terms = fault.Length == 4 ? Table.Replace("AAAA", fault) : fault.Length == 9 ? Table.Replace("10001M001", fault) : Table;
        string[] options = fault == "" ? [] : ["--post-seismic", _folder.Write(fault, terms)];
        string path = _folder.Write("frame.ssc", Frame.Replace("ITRF2014", frame));
        Assert.Contains(warning, Transform(path, "2012", options).Succeeded().Error);
        Transform(path, "2012", [.. options, "--strict"]).Refused(warning);
    }

    [Fact]
    public void An_older_frame_needs_no_terms() =>
        Transform(_folder.Write("frame.ssc", Frame.Replace("ITRF2014", "ITRF2008")), "2012", "--strict").Succeeded();

    [Fact]
    public void A_comparison_and_an_adjustment_carry_the_terms_too()
    {
        (string frame, string terms) = (_folder.Write("frame.ssc", Frame), _folder.Write("psd", Table));
        string seen = _folder.Write("seen.csv", Invariant($"code,x,y,z,epoch\nAAAA,{6378137 + Up},{0.02 + East},{North},2012\n"));
        ToolRun.Of("compare", seen, frame, "--strict").Refused("--post-seismic");
        Assert.All(
            ToolRun.Of("compare", seen, frame, "--post-seismic", terms, "--strict", "--json").Succeeded().Json.GetProperty("rms_mm")
                .EnumerateArray(),
            millimetres => Assert.Equal(0, millimetres.GetDouble(), 1e-4));

        _folder.Write("net/baselines.csv", "from,to,dx,dy,dz,cxx,cxy,cyy,cxz,cyz,czz,epoch\nAAAA,BBBB,0,0,100,1,0,1,0,0,1,2012\n");
        ToolRun run =
            ToolRun.Of("network", "adjust", _folder["net"], "--fix", "AAAA", "--reference", frame, "--post-seismic", terms, "-o", "-");
        Assert.Equal(100 + North, run.Succeeded().Rows[1]["z"], 1e-6);
    }

    [Fact]
    public void The_published_files_are_read_whole_and_move_Macquarie_Island()
    {
        PostSeismicModel table = PostSeismicFile.Read(TestData.External("psd/ITRF2014-psd-gnss.dat"));
        Assert.Equal(-27.7, table.Find("MAC1")!.DisplacementAt(Epoch.FromDecimalYear(2013)).NorthMillimetres, 0.05);

        // The header counts 580 estimates, and a term is two.
        PostSeismicModel sinex = PostSeismicFile.Read(TestData.External("psd/ITRF2020-psd-gnss.snx"));
        Assert.Equal(("ITRF2020", 290), (sinex.FrameName, sinex.Sites.Sum(site => site.Terms.Count)));
    }

    [Theory]
    [InlineData(Table)]
    [InlineData(Sinex)]
    public void Damage_gives_only_format_errors(string terms) =>
        Mutation.AssertOnlyFormatErrors(Encoding.ASCII.GetBytes(terms), stream => PostSeismicFile.Read(stream, "psd"));

    [Theory]
    [InlineData(" AAAA A 10001M001 08:001:00000 E 0\n N 0\n", "cut short")]
    [InlineData(" AAAA A 10001M001 08:001:00000 E 3 1 1 GPS\n N 0\n U 0\n", "4 numbers for model 3")]
    [InlineData(" AAAA A 10001M001 08:001:00000 E 1 1 0\n N 0\n U 0\n", "positive time constant")]
    [InlineData(Table + Table, "given twice")]
    [InlineData("", "no post-seismic terms")]
    public void A_fault_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<GeodesyFormatException>(() => PostSeismicFile.Read(Bytes(text), "psd")).Message);

    private static MemoryStream Bytes(string text) => new(Encoding.ASCII.GetBytes(text));

    private static ToolRun Transform(string path, string epoch, params string[] options)
    {
        string frame = File.ReadLines(path).First().Split(' ').First(word => word.StartsWith("ITRF", StringComparison.Ordinal));
        return ToolRun.Of(["transform", path, "--from", frame, "--to", frame, "--epoch", epoch, .. options]);
    }
}
