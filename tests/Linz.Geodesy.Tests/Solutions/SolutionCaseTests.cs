using System.Text;
using System.Text.Json;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Solutions;

public sealed class SolutionCaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_mark_between_two_solutions_has_a_row_that_says_so()
    {
        ToolRun run =
            ToolRun.Of("transform", Case("between-solutions.snx"), "--from", "ITRF2014", "--to", "ITRF2020", "--epoch", "2016.868");
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(["AAAA", "BBBB"], run.Rows.Select(row => row.Text("code")));
        Assert.Equal(("ok", ""), (run.Rows[0].Text("status"), run.Rows[1].Text("x")));
        Assert.Contains("solutions applies", run.Rows[1].Text("status"));
        Assert.Equal(
            [CarryStatus.Ok, CarryStatus.NoSolution],
            SinexFile.Read(Case("between-solutions.snx")).CarryTo(Epoch.FromDecimalYear(2016.868)).Select(mark => mark.Status));
        Assert.Contains(
            "applies at", ToolRun.Of("compare", Case("between-solutions.snx"), Case("unflagged-known.csv"), "--epoch", "2016.868").Error);
    }

    [Fact]
    public void Every_code_of_ITRF2014_has_a_row()
    {
        string frame = TestData.External("frames/ITRF2014_GNSS.SSC.txt");
        Assert.Equal(1054, ToolRun.Of("transform", frame, "--from", "ITRF2014", "--to", "ITRF2020", "--epoch", "2016.87").Rows.Length);
    }

    [Fact]
    public void An_unflagged_row_is_no_result()
    {
        (string guesses, string known) = (Case("unflagged.CRD"), Case("unflagged-known.csv"));
        ToolRun fit = ToolRun.Of("helmert", "fit", guesses, known, "--estimate", "translation", "--json").Succeeded();
        Assert.Equal(0, fit.Json.GetProperty("tz_mm").GetDouble(), 1e-6);
        Assert.Contains("no flag: CCCC", fit.Error);
        Assert.Equal(2, ToolRun.Of("compare", guesses, known, "--json").Json.GetProperty("marks").GetInt32());
        Assert.Equal(["AAAA", "BBBB"], MarkFile.Read(guesses).Select(mark => mark.Code));
        Assert.Contains("first guess", ToolRun.Of("transform", guesses, "--from", "IGS20", "--to", "ITRF2014").Rows[2].Text("status"));
        ToolRun.Of("network", "adjust", Case("covariance.snx"), "--fix", "CCCC", "--reference", guesses).Refused("first guess");
    }

    // Each station has 2 mm of its own, so a difference has √8 mm.
    [Theory]
    [InlineData("covariance.snx")]
    [InlineData("normal-equations.snx")]
    public void Normal_equations_weigh_as_their_covariance_does(string name) =>
        Assert.Equal(Math.Sqrt(8), Adjust(Case(name))[0].GetProperty("sigma_mm")[0].GetDouble(), 1e-4);

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 4)]
    public void Equations_with_no_estimates_are_solved(double absoluteWeight, double varianceFactor)
    {
        string path = _folder.Write("day.snx", TwoStations(absoluteWeight, varianceFactor, aprioriError: 0));
        JsonElement stations = Adjust(path);
        Assert.Equal(100.03, stations[1].GetProperty("y").GetDouble() - stations[0].GetProperty("y").GetDouble(), 1e-6);
        Assert.Equal(Math.Sqrt(varianceFactor), stations[0].GetProperty("sigma_mm")[0].GetDouble(), 1e-4);
        Assert.Equal(absoluteWeight == 0, SinexFile.Read(path).Warnings.Any(warning => warning.Contains("no datum")));
    }

    // Priors of 1 mm at both ends give the difference a weight of 1/2 against the observation's 1, and so 2/3 of its correction.
    [Fact]
    public void Constraints_hold_the_marks_and_not_an_adjustment()
    {
        string path = _folder.Write("day.snx", TwoStations(0, 1, aprioriError: 0.001));
        IReadOnlyList<Mark> marks = MarkFile.Read(path);
        Assert.Equal(100.02, marks[1].Position.YMetres - marks[0].Position.YMetres, 1e-8);
        JsonElement stations = Adjust(path);
        Assert.Equal(100.03, stations[1].GetProperty("y").GetDouble() - stations[0].GetProperty("y").GetDouble(), 1e-6);
    }

    [Fact]
    public void Damaged_equations_give_only_format_errors()
    {
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(Case("normal-equations.snx")), stream => SinexFile.Read(stream, "day"), 1000);
        Mutation.AssertOnlyFormatErrors(Encoding.ASCII.GetBytes(TwoStations(0, 2, 0.1)), stream => SinexFile.Read(stream, "day"), 1000);
    }

    [Theory]
    [InlineData("BBBB", "0", "222000222")]
    [InlineData(null, "2", "222222222")]
    public void Our_SINEX_says_what_was_held(string? held, string header, string codes)
    {
        string[] fix = held is null ? [] : ["--fix", held];
        string[] lines = ToolRun.Of(["network", "adjust", Case("covariance.snx"), .. fix, "--sinex", "-"]).Succeeded().Output.Split('\n');
        Assert.Matches($@"^%=SNX 2\.02 --- \d\d:\d{{3}}:\d{{5}} --- 24:100:00000 24:100:86370 P 00009 {header} S$", lines[0]);
        foreach (string block in (string[])["+SOLUTION/ESTIMATE", "+SOLUTION/APRIORI"])
        {
            string[] rows = [.. lines.SkipWhile(line => line != block).Skip(1).TakeWhile(line => line[0] == ' ')];
            Assert.Equal(codes, string.Concat(rows.Select(row => row[45])));
            Assert.All(rows, row => Assert.Equal(80, row.Length));
        }
    }

    [Fact]
    public void A_summary_of_one_mark_has_no_NaN()
    {
        string one = _folder.Write("one.csv", "code,lat,lon,height\nA,-41,173,0\n");
        Assert.DoesNotContain("NaN", ToolRun.Of("compare", one, one).Succeeded().Output);
        string still = _folder.Write("still.csv", "code,lat,lon,ve,vn\nA,-41,173,0,0\nB,-45,170,0,0\n");
        Assert.DoesNotMatch("NaN|Infinity", ToolRun.Of("pole", "fit", still).Succeeded().Output);
        Assert.DoesNotMatch(
            "NaN|Infinity", ToolRun.Of("helmert", "fit", Case("covariance.snx"), Case("unflagged-known.csv"), "--estimate", "tx")
                .Succeeded().Output);
    }

    // On NZTM's central meridian the scale is 0.9996, and grid north is true north.
    [Theory]
    [InlineData(",height", ",0.5", "500.000")]
    [InlineData(",height", ",", "")]
    [InlineData("", "", "")]
    public void Compare_takes_easting_and_northing(string heading, string cell, string up)
    {
        ToolRun run = ToolRun.Of(
            "compare",
            _folder.Write("a.csv", $"Mark,Northing,Easting{heading}\nA,5400000.09996,1599999.80008{cell}\n"),
            _folder.Write("b.csv", "code,easting,northing,height\nA,1600000,5400000,0\n"),
            "-o",
            "-").Succeeded();
        Assert.Equal(("100.000", "-200.000", up), (run.Rows[0].Text("dn_mm"), run.Rows[0].Text("de_mm"), run.Rows[0].Text("du_mm")));
        Assert.Contains("read as NZTM2000. For another projection, give --projection", run.Error);
    }

    [Fact]
    public void A_fit_takes_a_stated_projection_and_needs_heights()
    {
        // The origin of the Wellington circuit is 41° 18′ 04″ S, 174° 46′ 35″ E.
        string grid = _folder.Write("a.csv", "code,easting,northing,height\nA,400000,800000,10\n");
        string known = _folder.Write("b.csv", "code,lat,lon,height\nA,-41.30111111111,174.77638888889,10\n");
        string[] fit = ["helmert", "fit", grid, known, "--estimate", "tz", "--projection", "WELLTM2000", "--json", "--strict"];
        Assert.Equal(0, ToolRun.Of(fit).Succeeded().Json.GetProperty("rms_mm").GetDouble(), 0.01);
        _folder.Write("a.csv", "code,easting,northing\nA,400000,800000\n");
        ToolRun.Of(fit).Refused("height");
    }

    [Fact]
    public void A_commented_header_says_where_the_errors_are()
    {
        JsonElement pole = ToolRun.Of("pole", "fit", Case("velocities-3d.dat"), "--weighted", "--json").Succeeded().Json;
        Assert.Equal(36.640, pole.GetProperty("lat").GetDouble(), 0.0005);
        Assert.Equal(7.151, pole.GetProperty("lon").GetDouble(), 0.0005);
    }

    [Theory]
    [InlineData("compare K K --epoch 2020", "--epoch")]
    [InlineData("compare K K --projection NZTM2000", "--projection")]
    [InlineData("compare K K --exclude ZZZZ", "--exclude")]
    [InlineData("compare K K -o - --json", "--json")]
    [InlineData("helmert fit K K --estimate tx --exclude ZZZZ", "--exclude")]
    [InlineData("pole fit V --exclude ZZZZ", "--exclude")]
    [InlineData("field fit V --cell 300 --smoothing 1 --error 1", "--error")]
    [InlineData("network adjust C --velocities --epoch 2020", "--epoch")]
    [InlineData("network adjust C --leave-out 2001,2002", "--leave-out")]
    [InlineData("network adjust C --split 2001,AAAA", "--split")]
    public void An_option_with_no_effect_is_named(string command, string option)
    {
        string[] args = Array.ConvertAll(
            command.Split(' '),
            word => word switch
            {
                "K" => Case("unflagged-known.csv"),
                "V" => Case("velocities-3d.dat"),
                "C" => Case("covariance.snx"),
                _ => word,
            });
        Assert.Contains($"warning: {option} had no effect", ToolRun.Of(args).Succeeded().Error);
    }

    private static string Case(string name) => TestData.Own($"tests/data/cases/solutions/{name}");

    private static JsonElement Adjust(string path) =>
        ToolRun.Of("network", "adjust", path, "--fix", "BBBB", "--json").Succeeded().Json.GetProperty("stations");

    // B minus A is observed, with a weight of 1/mm², to be 30 mm more in Y than the a priori 100 m. A's position has a weight of its own.
    private static string TwoStations(double absoluteWeight, double varianceFactor, double aprioriError)
    {
        double[] apriori = [6378137, 0, 0, 6378137, 100, 0], right = [0, -3e4, 0, 0, 3e4, 0];
        return Invariant($"%=SNX 2.02\n+SOLUTION/STATISTICS\n VARIANCE FACTOR {varianceFactor}\n-SOLUTION/STATISTICS\n")
            + Block("APRIORI", i => Invariant($"{Label(i)} {apriori[i]} {aprioriError}"))
            + Block("NORMAL_EQUATION_VECTOR", i => Invariant($"{Label(i)} {right[i]}"))
            + Block("NORMAL_EQUATION_MATRIX U", i => i < 3
                ? Invariant($"{i + 1} {i + 1} {1e6 + absoluteWeight}\n {i + 1} {i + 4} -1e6")
                : Invariant($"{i + 1} {i + 1} 1e6"))
            + "%ENDSNX\n";

        static string Label(int i) => Invariant($"{i + 1} STA{"XYZ"[i % 3]} {(i < 3 ? "AAAA" : "BBBB")} A 1 24:100:43200 m 2");

        static string Block(string title, Func<int, string> line) =>
            $"+SOLUTION/{title}\n{string.Concat(Enumerable.Range(0, 6).Select(i => $" {line(i)}\n"))}-SOLUTION/{title}\n";
    }
}
