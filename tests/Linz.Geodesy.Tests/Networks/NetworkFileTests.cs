using System.Text;
using System.Text.RegularExpressions;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Networks;
using Linz.Geodesy.Networks.Formats;

namespace Linz.Geodesy.Tests.Networks;

public sealed class NetworkFileTests : IDisposable
{
    private const string Offsets = "code,date,east,north,up\nWGTN,1999-11-10,0.0027,-0.0007,0.0008\nŌtaki,2003-08-21,-0.0428,0.03,0\n";

    private readonly TempFolder _folder = new();

    public NetworkFileTests()
    {
        foreach (string path in Directory.GetFiles(TestData.Own("docs/samples/network/simulated-baselines")))
        {
            File.Copy(path, _folder[Path.GetFileName(path)]);
        }
    }

    public static TheoryData<string> Variants =>
        ["bom", "utf-16", "carriage returns", "semicolons", "tabs", "title and empty rows", "capitals"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_folder_saved_another_way_gives_the_same_adjustment(string variant)
    {
        string clean = Adjust().ToString();
        foreach (string path in Directory.GetFiles(_folder.Root))
        {
            byte[] varied = Vary(File.ReadAllText(path), variant);
            File.Delete(path);
            File.WriteAllBytes(variant == "capitals" ? _folder[Path.GetFileName(path).ToUpperInvariant()] : path, varied);
        }

        Assert.Equal(clean, Adjust().ToString());
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Offsets_saved_another_way_are_the_same(string variant)
    {
        StationOffset last = StationOffsetFile.Read(new MemoryStream(Vary(Offsets, variant)), "offsets")[1];
        Assert.Equal("Ōtaki", last.Code, ignoreCase: true);
        Assert.Equal((Epoch.FromDate(2003, 8, 21), LocalDisplacement.FromMetres(-0.0428, 0.03)), (last.Epoch, last.Displacement));
    }

    [Theory]
    [InlineData("bom")]
    [InlineData("utf-16")]
    [InlineData("carriage returns")]
    [InlineData("capitals")]
    public void Sinex_saved_another_way_is_the_same(string variant)
    {
        string path = TestData.Own("docs/samples/network/simulated-days/1995-051.snx");
        Assert.Equal(
            Table(SinexFile.Read(path)), Table(MarkFile.ReadSolution(new MemoryStream(Vary(File.ReadAllText(path), variant)), "day")));
    }

    [Fact]
    public void A_cross_covariance_is_transposed_with_its_rows()
    {
        const string header = "file,row_i,row_j,xx,xy,xz,yx,yy,yz,zx,zy,zz\n";
        _folder.Write("cross-covariance.csv", header + "baselines,2,1,0,3e-7,0,0,0,0,0,0,0");
        Func<int, int, int, int, double> first = NetworkFile.Read([_folder.Root]).Observations[0].Covariance;
        _folder.Write("cross-covariance.csv", header + "baselines.csv,1,2,0,0,0,3e-7,0,0,0,0,0");
        Assert.All([first, NetworkFile.Read([_folder.Root]).Observations[0].Covariance], covariance =>
            Assert.Equal((3e-7, 3e-7, 0), (covariance(1, 0, 0, 1), covariance(0, 1, 1, 0), covariance(1, 1, 0, 0))));
    }

    [Theory]
    [InlineData("baselines.csv", "WGTN,B28C", "WGTN,B28O", "baselines.csv, line 4: station 'B28O' is not in")]
    [InlineData("baselines.csv", "WGTN,B28C", "WGTN,wgtn", "line 4: the baseline runs from WGTN to itself")]
    [InlineData("baselines.csv", ",czz", ",other", "expected a header row with from, to, dx")]
    [InlineData("baselines.csv", "2000-01-01", "03/04/2000", "TextOptions.DateOrder")]
    [InlineData("baselines.csv", "(?<=01-02(,[^,]+){3}),", ",-", "baselines.csv, line 4: the covariance is not positive definite")]
    [InlineData("stations.csv", ",1\n", ",0\n", "no datum")]
    [InlineData("stations.csv", ",1\n", ",maybe\n", "line 2: found 'maybe' under fixed")]
    [InlineData("stations.csv", "WELL", "wgtn", "line 3: station wgtn is listed twice")]
    [InlineData("stations.csv", "WELL", "LONE", "line 3: station LONE is disconnected")]
    [InlineData("cross-covariance.csv", "baselines,2,", "baselines,11,", "line 2: found rows 11 and 1")]
    [InlineData("cross-covariance.csv", "baselines,4,3", "baselines,1,2", "line 3: rows 1 and 2 of baselines.csv already")]
    [InlineData("cross-covariance.csv", "baselines,2,", "points,2,", "line 2: found 'points'")]
    public void A_fault_in_a_folder_is_named(string file, string good, string bad, string cause)
    {
        _folder.Write(file, Regex.Replace(File.ReadAllText(_folder[file]), good, bad));
        Assert.Contains(cause, Assert.ThrowsAny<GeodesyException>(Adjust).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cluster_beyond_the_matrix_limit_is_refused()
    {
        IEnumerable<int> rows = Enumerable.Range(1, InputLimits.MatrixSize / 3);
        File.AppendAllLines(_folder["baselines.csv"], rows.Select(_ => "WGTN,WELL,,1,1,1,1,0,1,0,0,1"));
        File.AppendAllLines(_folder["cross-covariance.csv"], rows.Select(row => Invariant($"baselines,1,{row + 10},0,0,0,0,0,0,0,0,0")));
        Assert.Contains("the limit of 4,000", Assert.Throws<GeodesyFormatException>(Adjust).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("baselines.csv")]
    [InlineData("points.csv")]
    [InlineData("stations.csv")]
    [InlineData("cross-covariance.csv")]
    public void A_mutated_folder_gives_a_format_error_a_named_refusal_or_finite_coordinates(string file)
    {
        _folder.Write("points.csv", "code,x,y,z,cxx,cxy,cyy,cxz,cyz,czz\nWELL,-4780648.80,436507.20,-4185440.20,1e-2,0,1e-2,0,0,1e-2\n");
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(_folder[file]), stream =>
        {
            File.WriteAllBytes(_folder[file], ((MemoryStream)stream).ToArray());
            Network network = NetworkFile.Read([_folder.Root]);
            Exception? fault = Record.Exception(() => Assert.True(double.IsFinite(NetworkAdjustment.Adjust(network).SumOfSquares)));
            Assert.True(fault is null or EstimationException, $"{fault}");
        });
    }

    [Fact]
    public void Mutated_offsets_and_marks_give_only_format_errors()
    {
        Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(Offsets), stream => StationOffsetFile.Read(stream, "offsets"), 1500);
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(SolutionSample), stream => MarkFile.Read(stream, "marks"), 1500);
    }

    [Theory]
    [InlineData("code,date,east,north\nA,2001-01-01,0,0", "expected the columns east, north and up")]
    [InlineData("code,date,east,north,up\nA,2001-01-01,0,0,1\na,2001-01-01,0,0,1", "line 3: the offset of a at 2001-01-01 repeats")]
    [InlineData("code,date,east,north,up\nA,2001-01-01,0,250,1", "more than 100 m")]
    public void A_fault_in_offsets_is_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<GeodesyFormatException>(() => ReadOffsets(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Offsets_may_be_in_millimetres() =>
        Assert.Equal(0.004, ReadOffsets("Station,Date,East (mm),North (mm),Up (mm)\nA,2001-01-01,4,0,0")[0].Displacement.EastMetres, 1e-15);

    [Fact]
    public void A_table_of_stations_is_written_as_it_was_read_and_serves_as_site_velocities()
    {
        CoordinateSolution solution = MarkFile.ReadSolution(SolutionSample);
        Assert.Equal(File.ReadAllText(SolutionSample), Table(solution));
        Assert.Equal(-4371447.25, solution.MarkAt("1004", Epoch.FromDate(2004, 1, 1)).Position.XMetres);
        Assert.Equal(new VelocityUncertainty(0.5, 0.25, -0.125), SiteVelocityFile.Read(SolutionSample)[0].Uncertainty);
    }

    [Fact]
    public void A_folder_of_days_skips_other_files_and_refuses_a_day_twice()
    {
        string day = TestData.Own("docs/samples/network/simulated-days/1995-051.snx");
        Assert.Throws<GeodesyFormatException>(() => NetworkFile.ReadDays([_folder.Root]));
        File.Copy(day, _folder["A.SNX"]);
        _folder.Write("._A.SNX", "not a day");
        Assert.Single(NetworkFile.ReadDays([_folder.Root]));
        string message = Assert.Throws<GeodesyFormatException>(() => NetworkFile.ReadDays([_folder.Root, _folder["A.SNX"]])).Message;
        Assert.EndsWith("A.SNX: it is given twice.", message, StringComparison.Ordinal);
    }

    private static string SolutionSample => TestData.Own("tests/data/formats/network-stations-v1.csv");

    private static IReadOnlyList<StationOffset> ReadOffsets(string text) =>
        StationOffsetFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "offsets");

    private static string Table(CoordinateSolution solution)
    {
        using var stream = new MemoryStream();
        MarkFile.Write(stream, solution);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static byte[] Vary(string text, string variant) => variant == "utf-16"
        ? [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]
        : Encoding.UTF8.GetBytes(Retype(text, variant));

    private static string Retype(string text, string variant) => variant switch
    {
        "bom" => "\uFEFF" + text.ReplaceLineEndings("\r\n"),
        "carriage returns" => text.ReplaceLineEndings("\r"),
        "semicolons" => text.Replace(',', ';').Replace('.', ','),
        "tabs" => text.Replace(',', '\t'),
        "title and empty rows" => "Wellington survey\n\n" + text.ReplaceLineEndings("\n,,,\n"),
        _ => text.ToUpperInvariant(),
    };

    private AdjustmentResult Adjust() => NetworkAdjustment.Adjust(NetworkFile.Read([_folder.Root]));
}
