using System.Text;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Tables;

/// <summary>SNAP, RTKLIB, NMEA and PositioNZ-PP. Every sample is 41.2889° S, 174.7772° E, 30 m, whose X, Y and Z are PROJ's.</summary>
public sealed class SurveyFileTests
{
    private const string Snap = """
        Made-up marks
        NZGD2000
        options orthometric_heights deflections geoid_heights c=Order
        ! A comment
        W 41 17 20.04 S 174 46 37.92 E 17.2 1.0 2.0 12.8 5 Trig on the hill

        """;

    private const string SnapOnGrid = "Marks\nNZTM\noptions ellipsoidal_heights no_geoid\nW 1748813.839 5427648.312 30 Trig\n";

    private const string RtklibDegrees = """
        % program   : RTKPOST
        % (lat/lon/height=WGS84/ellipsoidal,Q=1:fix,2:float)
        %  GPST                  latitude(deg) longitude(deg)  height(m)   Q  ns
        2024/07/02 00:00:18.000  -41.288900000  174.777200000    30.0000   6   9

        """;

    private const string RtklibSexagesimal = """
        % (lat/lon/height=WGS84/ellipsoidal,Q=1:fix,2:float)
        %  UTC                    latitude(d'")   longitude(d'")  height(m)   Q  ns
        2024/07/02 00:00:00.000  -41 17 20.04000  174 46 37.92000    30.0000   6   9

        """;

    // GPS week 2321 began on 30 June 2024.
    private const string RtklibGeocentric = """
        % (x/y/z-ecef=WGS84,Q=1:fix,2:float)
        %  GPST ,x-ecef(m),y-ecef(m),z-ecef(m),Q,ns
        2321,172818.000,-4779577.0969,436893.3742,-4186604.1399,6,9

        """;

    private const string RtklibBaseline = """
        % ref pos   :-41.288900000  174.777200000    20.0000
        % (e/n/u-baseline=WGS84,Q=1:fix,2:float)
        %  JST                   e-baseline(m)  n-baseline(m)  u-baseline(m)   Q  ns
        2024/07/02 09:00:00.000         0.0000         0.0000        10.0000   1   9

        """;

    private const string Nmea = """
        $GNGGA,000000.00,4117.33400,S,17446.63200,E,1,12,0.8,17.200,M,12.800,M,,
        $GPGSV,1,1,00*79
        $GNRMC,235959.00,A,4117.33400,S,17446.63200,E,0.0,0.0,010724,,,A

        """;

    private const string PositioNz = """
        name,epoch,itrf2008_X,itrf2008_Y,itrf2008_Z
        W,2024-07-02,-4779577.0969,436893.3742,-4186604.1399

        """;

    [Theory]
    [InlineData(Snap, "--to NZGD2000_XYZ")]
    [InlineData(SnapOnGrid, "--to NZGD2000_XYZ")]
    [InlineData(RtklibDegrees, "--from ITRF2020 --to ITRF2020_XYZ")]
    [InlineData(RtklibSexagesimal, "--from ITRF2020 --to ITRF2020_XYZ")]
    [InlineData(RtklibGeocentric, "--from ITRF2020 --to ITRF2020_XYZ")]
    [InlineData(RtklibBaseline, "--from ITRF2020 --to ITRF2020_XYZ")]
    [InlineData(Nmea, "--from ITRF2020 --to ITRF2020_XYZ")]
    [InlineData(PositioNz, "--to ITRF2008_XYZ")]
    public void Each_form_gives_the_same_point_and_time(string file, string options)
    {
        CsvRow row = Assert.Single(Run(file, options).Succeeded().Rows);
        string prefix = row.Headings.Contains("x") ? "" : "itrf2008_";
        double[] found = [.. "xyz".Select(axis => row[prefix + (prefix == "" ? axis : char.ToUpperInvariant(axis))])];
        Assert.Equal([-4779577.0969, 436893.3742, -4186604.1399], found, (wanted, got) => Math.Abs(wanted - got) < 6e-4);
        if (!options.Contains("NZGD2000", StringComparison.Ordinal))
        {
            Assert.Equal(Epoch.Parse("2024-07-02T00:00:00Z").DecimalYear, Epoch.Parse(row.Text("epoch")).DecimalYear, 2e-8);
        }
    }

    [Theory]
    [InlineData(Snap, "ITRF2020", "NZGD2000")]
    [InlineData(SnapOnGrid, "WELLTM2000", "NZTM2000")]
    [InlineData(PositioNz, "ITRF2014", "ITRF2008")]
    [InlineData(SnapOnGrid, "NZTM+NZVD2016", "ellipsoidal")]
    public void A_source_that_contradicts_the_file_is_refused(string file, string source, string stated) =>
        Run(file, $"--from {source} --to {source}").Refused(stated);

    [Theory]
    [InlineData(",1,12,", ",0,12,", "no fix")]
    [InlineData("12.800,M,,", "12.800,M,,*00", "wrong checksum")]
    [InlineData("17.200,M,12.800,M,,", "17.2", "cut short")]
    public void A_bad_fix_is_a_failed_row(string good, string bad, string cause) =>
        Run(Nmea.Replace(good, bad, StringComparison.Ordinal), "--from NZGD2000 --to NZTM").Refused(cause);

    [Fact]
    public void Joined_solutions_of_two_kinds_are_refused() =>
        Run(RtklibDegrees + RtklibGeocentric, "--from NZGD2000 --to NZTM").Refused("one at a time");

    [Theory]
    [InlineData("test1e.crd", "NZGD2000", 150)]
    [InlineData("testgx8.crd", "ITRF2008", 150)]
    [InlineData("testsnx1.crd", "ITRF96", 59.083)]
    public void LINZs_own_files_are_read_whole(string name, string system, double firstHeight)
    {
        string path = TestData.External($"snap/{name}");
        CsvRow[] rows = ToolRun.Of("transform", path, "--to", system).Succeeded().Rows;
        Assert.Equal(File.ReadLines(path).Skip(3).Count(line => line.Trim() is [not '!', ..]), rows.Length);
        Assert.Equal(firstHeight, rows[0]["height"], 1e-5);
    }

    [Theory]
    [InlineData(Snap, "NZGD2000", "NZTM")]
    [InlineData(RtklibSexagesimal, "NZGD2000", "NZTM")]
    [InlineData(RtklibGeocentric, "NZGD2000", "NZTM")]
    [InlineData(RtklibBaseline, "NZGD2000", "NZTM")]
    [InlineData(Nmea, "NZGD2000", "NZTM")]
    [InlineData(PositioNz, "ITRF2008", "ITRF2020")]
    public void Damage_gives_only_format_errors(string file, string source, string target)
    {
        var operation = new ConversionOperation(CoordinateSystem.Parse(source), CoordinateSystem.Parse(target));
        Mutation.AssertOnlyFormatErrors(Encoding.ASCII.GetBytes(file), stream => operation.Run(stream, "file", Stream.Null));
    }

    private static ToolRun Run(string file, string options) => ToolRun.WithInput(file, ["transform", "-", .. options.Split(' ')]);
}
