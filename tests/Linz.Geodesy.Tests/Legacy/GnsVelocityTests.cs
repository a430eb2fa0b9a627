using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Linz.Geodesy.Legacy;

namespace Linz.Geodesy.Tests.Legacy;

public sealed partial class GnsVelocityTests : IDisposable
{
    private const string Pole = "-30.243 221.785 0.09735";

    private static readonly FortranCase Plain = new("synthetic/plain");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(FortranCase.All), MemberType = typeof(FortranCase))]
    public void The_command_writes_the_recorded_text_and_the_comparison_agrees(string name)
    {
        var recorded = new FortranCase(name);
        Run(recorded.ModelPath, Path.Combine(recorded.Folder, "lat_long.dat"), recorded.Answers).Succeeded();
        AssertSameText(
            Path.Combine(recorded.Folder, "velocity.out"), _folder["velocity.out"], 0.001 / FortranCase.MillimetresPerYearPerUnit);
        Assert.True(
            ToolRun.Of("gns-compare", recorded.Folder, "--model", recorded.ModelPath, "--json").Succeeded().Json.GetProperty("agrees")
                .GetBoolean());
    }

    [Fact]
    public void LINZs_check_files_are_reproduced()
    {
        string model = TestData.External("gns/solution.gns");
        Run(model, TestData.External("gns/lat_long.dat"), $"Y\r\n{Pole}\r\n").Succeeded();
        AssertSameText(TestData.External("gns/test_gnsvel.out"), _folder["velocity.out"], 0.001 / FortranCase.MillimetresPerYearPerUnit);

        ToolRun.Of(
            ["gns-velocity", "--early-layout", model, TestData.External("gns/lat_long_linz.dat"), _folder["out"], .. Pole.Split(' ')])
            .Succeeded();
        AssertSameText(TestData.External("gns/test_gnsvellinz.out"), _folder["out"], 0.00101);
    }

    [Theory]
    [InlineData("lat_long.dat", "", "points.out", Pole, 0.00101)]
    [InlineData("lat_long.dat", "csv:", "points.csv", Pole, 1.01e-6)]
    [InlineData("grid:171:-44:174.5:-41.5:8:6", "csv:", "grid.csv", "0 0 0 NA", 1.01e-6)]
    public void LINZs_variant_writes_the_recorded_text(string points, string prefix, string expected, string rest, double lastDigit)
    {
        string folder = TestData.Own("legacy-fortran-reference/synthetic/linz-variant");
        points = points.Contains(':') ? points : Path.Combine(folder, points);
        ToolRun run = ToolRun.Of(
            ["gns-velocity", Path.Combine(folder, "solution.gns"), points, prefix + _folder["out"], .. rest.Split(' ')]).Succeeded();
        AssertSameText(Path.Combine(folder, expected), _folder["out"], lastDigit);
        Assert.Contains("points out of range", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_dialogue_is_the_originals()
    {
        ToolRun run = Run(Plain.ModelPath, _folder.Write("points", "1\n1 -10 190.5\n"), "maybe\nY\n0 0\n0\n").Succeeded();
        Assert.Equal(
            [
                " Have not found lat,long =  -10.000000000000000        190.50000000000000     ",
                "    No variances and covariances",
                " Do you want to continue (Y/N)?",
                " Do you want to continue (Y/N)?",
                " Enter the latitude and longitude (in degrees) of the Euler",
                "  pole for the frame of reference and the rotation rate to",
                "   be removed",
                "",
            ],
            run.Output.Split(Environment.NewLine));
    }

    [Theory]
    [InlineData("1\n1 -42.3 173.7\n", "N\n", 0, "")]
    [InlineData("1\n1 -42.3 173.7\n2 -42.4 173.7\n", "Y\n", 2, "expected the pole's latitude")]
    [InlineData("1\n1 -42.3 173.7\n", "Y\n-30,243 221,785 0,09735\n", 2, "decimal points")]
    [InlineData("1\n2 -42.3 173.7\n", "Y\n0 0 0\n", 2, "A POINT HAS THE WRONG INDEX")]
    [InlineData("2\n1 -42.3 173.7\n", "Y\n0 0 0\n", 2, "cut short")]
    [InlineData("1\n1 -42,3 173,7\n", "Y\n0 0 0\n", 2, "decimal commas")]
    public void Declining_or_a_fatal_error_leaves_an_earlier_output(string points, string answers, int exitCode, string cause)
    {
        _folder.Write("velocity.out", "earlier");
        ToolRun run = Run(Plain.ModelPath, _folder.Write("points", points), answers);
        Assert.Equal((exitCode, "earlier"), (run.ExitCode, File.ReadAllText(_folder["velocity.out"])));
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Over_streams_a_longitude_past_180_is_found_and_a_large_index_is_a_number()
    {
        string points =
            "10000\n" + string.Concat(Enumerable.Range(1, 10_000).Select(i => Invariant($"{i} -36.7 {(i % 2 == 0 ? 180.3 : -179.7)}\n")));
        using var output = new MemoryStream();
        using FileStream model = File.OpenRead(new FortranCase("synthetic/antimeridian").ModelPath);
        GnsVelocitySummary? summary =
            GnsVelocity.Run(model, Bytes(points + "extra\n"), output, new StringReader("y\n3*0\n"), TextWriter.Null);
        string[] rows = Encoding.UTF8.GetString(output.ToArray()).TrimEnd().Split(Environment.NewLine);
        Assert.Equal(new GnsVelocitySummary(10_000, 0, 1), summary);
        Assert.Equal("10000" + rows[2][5..], rows[^1]);
    }

    [Fact]
    public void The_comparison_finds_a_changed_value_a_missing_row_and_rows_indexed_by_stars()
    {
        Run(Plain.ModelPath, Path.Combine(Plain.Folder, "lat_long.dat"), "N\n");
        string[] lines = File.ReadAllLines(Path.Combine(Plain.Folder, "velocity.out"));
        lines[2] = lines[2].Replace("-0.39282111E-01", "-0.39382111E-01", StringComparison.Ordinal);
        File.WriteAllLines(_folder["velocity.out"], [.. lines[..3], .. lines[4..].Select(line => " ****" + line[5..])]);
        ToolRun.Of("gns-compare", _folder.Root).Refused("--pole");

        var run = ToolRun.Of("gns-compare", _folder.Root, "--pole", "0,0,0", "--json");
        Assert.Equal((1, 1), (run.ExitCode, run.Json.GetProperty("largest_at").GetInt32()));
        Assert.Equal(1e-4 * FortranCase.MillimetresPerYearPerUnit, run.Json.GetProperty("largest_mm_yr").GetDouble(), 0.001);
        Assert.Equal(2, Assert.Single(run.Json.GetProperty("only_port").EnumerateArray()).GetInt32());
    }

    [Fact]
    public void Mutated_files_give_only_format_errors()
    {
        string folder = new FortranCase("synthetic/covariance").Folder;
        Mutation.AssertOnlyFormatErrors(
            File.ReadAllBytes(Plain.ModelPath), model => Port(model, Bytes("1\n1 -42.3 173.7\n"), "Y\n0 0 0\n"));
        Mutation.AssertOnlyFormatErrors(
            File.ReadAllBytes($"{folder}/solution.gns"), model => Port(model, Bytes("1\n1 -40 174\n"), "Y\n0 0 0\n"), 100);
        Mutation.AssertOnlyFormatErrors("2\n1 -42.3 173.7\n2 -42.7 172.6\n"u8.ToArray(), points => Port(Model(), points, "Y\n0 0 0\n"));
        Mutation.AssertOnlyFormatErrors(
            Encoding.UTF8.GetBytes($"Y\n{Pole}\n"), answers => Port(Model(), Bytes("0\n"), new StreamReader(answers).ReadToEnd()));
        File.Copy(Path.Combine(Plain.Folder, "lat_long.dat"), _folder["lat_long.dat"]);
        Mutation.AssertOnlyFormatErrors(File.ReadAllBytes(Path.Combine(Plain.Folder, "velocity.out")), recorded =>
        {
            File.WriteAllBytes(_folder["velocity.out"], ((MemoryStream)recorded).ToArray());
            GnsComparison.Run(_folder.Root, Plain.Field, Plain.Pole);
        });

        static MemoryStream Model() => new(File.ReadAllBytes(Plain.ModelPath));

        static void Port(Stream model, Stream points, string answers) =>
            GnsVelocity.Run(model, points, Stream.Null, new StringReader(answers), TextWriter.Null);
    }

    private static MemoryStream Bytes(string text) => new(Encoding.UTF8.GetBytes(text));

    // The same characters in the same columns, apart from digits worth less than the tolerance.
    private static void AssertSameText(string expectedPath, string actualPath, double tolerance)
    {
        (string[] expected, string[] actual) = (File.ReadAllLines(expectedPath), File.ReadAllLines(actualPath));
        Assert.Equal(expected.Select(line => Digit().Replace(line, "9")), actual.Select(line => Digit().Replace(line, "9")));

        // The original prints the position that its search reached, 1e-8 rad away, so a latitude's or longitude's last digit can differ
        // too.
        Assert.Equal(Numbers(expected), Numbers(actual), (a, b) => Math.Abs(a - b) <= Math.Max(tolerance, Math.Abs(a) > 10 ? 1.01e-5 : 0));

        static double[] Numbers(string[] lines) =>
            [.. Number().Matches(string.Join('\n', lines)).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
    }

    [GeneratedRegex("[0-9]")]
    private static partial Regex Digit();

    [GeneratedRegex("-?[0-9][0-9.E+-]*")]
    private static partial Regex Number();

    private ToolRun Run(string model, string points, string answers)
    {
        File.WriteAllBytes(_folder["solution.gns"], File.ReadAllBytes(model));
        File.WriteAllBytes(_folder["lat_long.dat"], File.ReadAllBytes(points));
        return ToolRun.Start(["gns-velocity"], Encoding.UTF8.GetBytes(answers), _folder.Root);
    }
}
