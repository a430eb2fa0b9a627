using System.IO.Compression;
using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Networks;

public class SinexFileTests
{
    // Made up. Estimate 4 is not a station's, and BBBB has two solutions with a gap between them.
    private const string Sample = """
        %=SNX 2.02 XXX 20:001:00000 XXX 99:001:00000 10:001:00000 P 00013 2 S E
        +SITE/ID
         AAAA  A 12345M001 P Somewhere              174  0  0.0 -41  0  0.0     0.0
        -SITE/ID
        +SOLUTION/EPOCHS
         AAAA  A    1 P 99:001:00000 10:001:00000 04:183:00000
         BBBB  A    1 P 99:001:00000 03:100:00000 01:050:00000
         BBBB  A    2 P 03:200:00000 10:001:00000 06:280:00000
        -SOLUTION/EPOCHS
        +SOLUTION/ESTIMATE
        *INDEX TYPE__ CODE PT SOLN _REF_EPOCH__ UNIT S __ESTIMATED VALUE____ _STD_DEV___
             1 STAX   AAAA  A 0001 99:032:43200 m    2 -.479400000000000E+07 .200000E-02
             2 STAY   AAAA  A 0001 99:032:43200 m    2 0.504000000000000D+06 .300000E-02
             3 STAZ   AAAA  A 0001 99:032:43200 m    2 -.416200000000000E+07 .000000E+00
             4 XPO    ---- --    1 99:032:43200 mas  2 0.100000000000000E+03 .000000E+00
             5 VELX   AAAA  A 0001 99:032:43200 m/y  2 -.200000000000000E-01 .000000E+00
             6 VELY   AAAA  A 0001 99:032:43200 m/y  2 0.100000000000000E-01 .000000E+00
             7 VELZ   AAAA  A 0001 99:032:43200 m/y  2 0.300000000000000E-01 .000000E+00
             8 STAX   BBBB  A    1 05:001:00000 m    2 -.460000000000000E+07 .000000E+00
             9 STAY   BBBB  A    1 05:001:00000 m    2 0.600000000000000E+06 .000000E+00
            10 STAZ   BBBB  A    1 05:001:00000 m    2 -.436000000000000E+07 .000000E+00
            11 STAX   BBBB  A    2 05:001:00000 m    2 -.460000100000000E+07 .000000E+00
            12 STAY   BBBB  A    2 05:001:00000 m    2 0.600000000000000E+06 .000000E+00
            13 STAZ   BBBB  A    2 05:001:00000 m    2 -.436000000000000E+07 .000000E+00
        -SOLUTION/ESTIMATE
        %ENDSNX

        """;

    private const string Lower = " 1 1 4e-6\n 2 1 3e-6 9e-6\n 8 1 1e-6\n 8 8 1e-6\n";

    [Fact]
    public void Reads_positions_velocities_and_epochs()
    {
        SiteSolution site = Read(Sample).Sites[0];
        Assert.Equal(GeocentricPosition.FromMetres(-4_794_000, 504_000, -4_162_000), site.Mark.Position);
        Assert.Equal(GeocentricVelocity.FromMetresPerYear(-0.02, 0.01, 0.03), site.Mark.Velocity);
        Assert.Equal(Epoch.FromDate(1999, 2, 1, 12), site.Mark.Epoch);
        Assert.Equal(0.003, site.Mark.PositionCovariance!.StandardError(1), 12);
        Assert.Equal(("12345M001", Epoch.FromDate(2010, 1, 1)), (site.DomesNumber, site.DataEnd));
    }

    [Fact]
    public void Picks_the_solution_that_applies_and_none_in_the_gap()
    {
        CoordinateSolution solution = Read(Sample);
        Assert.Equal(-4_600_000, solution.MarkAt("bbbb", Epoch.FromDecimalYear(1990)).Position.XMetres);
        Assert.Equal(-4_600_001, solution.MarkAt("BBBB", Epoch.FromDecimalYear(2020)).Position.XMetres);
        Epoch gap = Epoch.FromDayOfYear(2003, 150);
        Assert.Equal(["AAAA"], solution.MarksAt(gap).Select(mark => mark.Code));
        Assert.Contains("no solution for BBBB", Assert.Throws<GeodesyException>(() => solution.MarkAt("BBBB", gap)).Message);
    }

    [Theory]
    [InlineData("L COVA", Lower)]
    [InlineData("U COVA", " 1 1 4e-6 3e-6 0\n 1 8 1e-6\n 2 2 9e-6\n 8 8 1e-6\n")]
    [InlineData("L CORR", " 1 1 2e-3\n 2 1 0.5 3e-3\n 8 1 0.5\n 8 8 1e-3\n")]
    public void Each_form_of_the_matrix_gives_the_covariance(string form, string elements)
    {
        CovarianceMatrix covariance = Read(WithMatrix(form, elements)).Covariance!;
        double[] found = [covariance[0, 0], covariance[0, 1], covariance[1, 1], covariance[6, 0], covariance[6, 6], covariance[6, 1]];
        Assert.Equal([4, 3, 9, 1, 1, 0], found.Select(value => Math.Round(value * 1e6, 9)));
    }

    [Fact]
    public void An_information_matrix_is_inverted_before_other_parameters_are_dropped()
    {
        // The inverse of [[2, 1], [1, 2]], for STAX and XPO, starts with 2/3.
        string elements = string.Concat(Enumerable.Range(1, 13).Select(i => $" {i} {i} 2\n")) + " 4 1 1\n";
        CovarianceMatrix covariance = Read(WithMatrix("L INFO", elements)).Covariance!;
        Assert.Equal(2.0 / 3, covariance[0, 0], 12);
        Assert.Equal(0.5, covariance[1, 1], 12);
    }

    [Fact]
    public void What_is_written_has_the_fixed_columns_and_reads_back()
    {
        CoordinateSolution first = Read(WithMatrix("L COVA", Lower));
        using var stream = new MemoryStream();
        SinexFile.Write(stream, first);
        string text = Encoding.ASCII.GetString(stream.ToArray());
        Assert.Contains("\n     4 VELX   AAAA  A    1 99:032:43200 m/y  2 -2.00000000000000E-02 0.00000E+00\n", text);
        Assert.Contains("\n     2     1  3.00000000000000E-06  9.00000000000000E-06\n", text);
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));

        CoordinateSolution second = Read(text);
        Assert.Equal(first.Sites.Select(WithoutCovariance), second.Sites.Select(WithoutCovariance));
        Assert.Equal(Elements(first.Covariance!), Elements(second.Covariance!));

        static SiteSolution WithoutCovariance(SiteSolution site) =>
            site with { Mark = site.Mark with { PositionCovariance = null, VelocityCovariance = null } };
    }

    [Fact]
    public void A_long_code_is_refused_and_not_shortened()
    {
        var solution = CoordinateSolution.FromMarks("test", [Read(Sample).Marks[0] with { Code = "AAAA1" }]);
        Assert.Contains("AAAA1", Assert.Throws<GeodesyException>(() => SinexFile.Write(Stream.Null, solution)).Message);
    }

    [Fact]
    public void Gzip_is_recognised_as_marks()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write(Encoding.ASCII.GetBytes(Sample));
        }

        Assert.Equal(["AAAA", "BBBB", "BBBB"], MarkFile.Read(new MemoryStream(packed.ToArray()), "day").Select(mark => mark.Code));
    }

    [Fact]
    public void A_file_cut_anywhere_is_refused_with_its_line()
    {
        string whole = WithMatrix("L COVA", Lower).TrimEnd();
        for (int length = 5; length < whole.Length; length++)
        {
            Assert.True(Assert.Throws<GeodesyFormatException>(() => Read(whole[..length])).LineNumber > 0);
        }

        Assert.Contains("line 28: the file is cut short", Assert.Throws<GeodesyFormatException>(
            () => Read(whole[..whole.IndexOf("e-6 9", StringComparison.Ordinal)])).Message);
    }

    [Theory]
    [InlineData("STAY   BBBB  A    2", "TROTOT BBBB  A    2", "BBBB (solution 2) has no STAY")]
    [InlineData("m/y ", "mm/y", "line 16: found 'mm/y'; expected the unit m/y")]
    [InlineData("-.479400000000000E+07", "-.479400000000000E+04", "position of AAAA")]
    [InlineData(" 2 1 3e-6 9e-6\n", "", "no variance for STAY of AAAA")]
    [InlineData(" 8 1 1e-6", " 1 8 1e-6", "not in the lower triangle")]
    [InlineData(" 8 1 1e-6", " 14 1 1e-6", "no such estimate")]
    [InlineData(" 8 1 1e-6", " 99999 1 1e-6", "limit of 12,000")]
    [InlineData("L COVA", "L INFO", "not positive definite")]
    public void Damage_is_named(string good, string bad, string cause)
    {
        string text = WithMatrix("L COVA", Lower).Replace(good, bad, StringComparison.Ordinal);
        Assert.Contains(cause, Assert.Throws<GeodesyFormatException>(() => Read(text)).Message);
    }

    [Theory]
    [InlineData("L COVA")]
    [InlineData("L CORR")]
    public void Mutations_give_only_format_errors(string form) =>
        Mutation.AssertOnlyFormatErrors(Encoding.ASCII.GetBytes(WithMatrix(form, Lower)), stream => SinexFile.Read(stream, "day"), 1500);

    [Fact]
    public void The_lower_and_upper_forms_of_a_real_solution_are_equal()
    {
        CovarianceMatrix lower = SinexFile.Read(TestData.External("sinex/gns-2001-333-L.snx")).Covariance!;
        Assert.Equal(60, lower.Size);
        Assert.Equal(Elements(lower), Elements(SinexFile.Read(TestData.External("sinex/gns-2001-333-U.snx")).Covariance!));
    }

    [Theory]
    [InlineData("sinex")]
    [InlineData("frames")]
    [InlineData("bernese")]
    public void Every_real_file_gives_all_its_stations(string folder)
    {
        string[] files = Directory.GetFiles(TestData.External(folder), "*", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        foreach (string file in files)
        {
            string[] lines = File.ReadAllLines(file);
            int expected = folder switch
            {
                "sinex" => lines.SkipWhile(line => line.TrimEnd() != "+SOLUTION/ESTIMATE").TakeWhile(line => line[0] != '-')
                    .Count(line => line.Contains(" STAX ", StringComparison.Ordinal)),
                "frames" => lines.Count(line => line.Length > 0 && char.IsDigit(line[0])) / 2,
                _ => lines.Length - 6,
            };
            IReadOnlyList<Mark> marks = MarkFile.ReadSolution(file).Marks;
            Assert.Equal(expected, marks.Count);
            Assert.All(marks, mark => Assert.True(mark.Epoch is not null && mark.Code.Length == 4, mark.Code));
        }
    }

    private static IEnumerable<double> Elements(CovarianceMatrix matrix) =>
        Enumerable.Range(0, matrix.Size * matrix.Size).Select(i => matrix[i / matrix.Size, i % matrix.Size]);

    private static string WithMatrix(string form, string elements) => Sample.Replace(
        "%ENDSNX", $"+SOLUTION/MATRIX_ESTIMATE {form}\n{elements}-SOLUTION/MATRIX_ESTIMATE {form}\n%ENDSNX", StringComparison.Ordinal);

    private static CoordinateSolution Read(string text) => SinexFile.Read(new MemoryStream(Encoding.ASCII.GetBytes(text)), "day");
}
