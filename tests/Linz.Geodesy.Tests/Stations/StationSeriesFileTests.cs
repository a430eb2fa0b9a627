using System.Text;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Stations;
using static Linz.Geodesy.Tests.Stations.ModelAssert;

namespace Linz.Geodesy.Tests.Stations;

public class StationSeriesFileTests
{
    // Each sample is made up, and moves 2 mm east, -3 north and 4 up from 1 March 2020 to the next day, with errors of 1, 2 and 3 mm.
    // On the equator at longitude zero, X is up, Y east and Z north.
    private static readonly Dictionary<string, string> Samples = new()
    {
        ["linz.csv"] = "name,epoch,x,y,z\nTEST,2020-03-02T12:00:00,6378137.004,0.002,-0.003\nTEST,2020-03-01T12:00:00,6378137.0,0.0,0.0\n",
        ["geodetic.csv"] =
            "Site,Date,Latitude,Longitude,Ell Hgt,sigma_e_mm,sigma_n_mm,sigma_u_mm\nTEST,2020-03-01T12:00,0.0,0.0,0.0,1,2,3\n"
            + "TEST,2020-03-02T12:00,-0.000000027131,0.000000017966,0.004,1,2,3\n",
        ["TEST.csv"] =
            "mjd,East (m),North (m),Up (m),se,sn,su\n58909.5,0.1,0.1,0.1,0.001,0.002,0.003\n58910.5,0.102,0.097,0.104,0.001,0.002,0.003\n",
        ["TEST_enu.csv"] = "date,e,n,u\n2020-03-01T12:00,0.0,0.0,0.0\n2020-03-02T12:00,0.002,-0.003,0.004\n",
        ["tilde.csv"] = "station,name,sensorCode,method,aspect,timestamp,value,error,valueUnit,errorUnit\n" + string.Concat(
            from axis in ((string Aspect, double Move, int Error)[])[("east", 0.002, 1), ("north", -0.003, 2), ("up", 0.004, 3)]
            from day in (int[])[0, 1]
            select Invariant($"TEST,displacement,nil,1d,{axis.Aspect},2020-03-0{day + 1}T12:00:00Z,{day * axis.Move},{axis.Error},m,mm\n")),
        ["16.tenv"] = "TEST 20MAR01 2020.1643 58909 2095 0 0.0 0.0 0.0 0.0 0.001 0.002 0.003 0 0 0\n"
            + "TEST 20MAR02 2020.1670 58910 2095 1 0.002 -0.003 0.004 0.0 0.001 0.002 0.003 0 0 0\n",
        ["17.tenv"] = "TEST 20MAR01 2020.1643 58909 2095 0 17.1 -1811.0 5794160.0 124.0 0.06 0.001 0.002 0.003 0 0 0\n"
            + "TEST 20MAR02 2020.1670 58910 2095 1 17.1 -1810.998 5794159.997 124.004 0.06 0.001 0.002 0.003 0 0 0\n",
        ["20.tenv3"] = "site YYMMMDD\nTEST 20MAR01 2020.1643 58909 2095 0 0.0 7 0.999 -9 -0.5 3 0.0 0.0 0.001 0.002 0.003 0 0 0\n"
            + "TEST 20MAR02 2020.1670 58910 2095 1 0.0 8 0.001 -9 -0.503 3 0.004 0.0 0.001 0.002 0.003 0 0 0\n",
        ["23.tenv3"] = "TEST 20MAR01 2020.1643 58909 2095 0 0.0 0 0.0 0 0.0 0 0.0 0.0 0.001 0.002 0.003 0 0 0 0.0 -360.0 0.0\n"
            + "TEST 20MAR02 2020.1670 58910 2095 1 0.0 0 0.002 0 -0.003 0 0.004 0.0 0.001 0.002 0.003 0 0 0 "
            + "-0.0000000271 -359.9999999820 0.004\n",
        ["a.txyz2"] = "TEST 20MAR01 2020.1643 0.6378137E+07 0.0 0.0 0.003 0.001 0.002 0 0 0 0.06\n"
            + "TEST 20MAR02 2020.1670 0.6378137004E+07 0.002 -0.003 0.003 0.001 0.002 0 0 0 0.06\n",
        ["a.pos"] = "PBO Station Position Time Series. Reference Frame : NAM14\n4-character ID: TEST\n*YYYYMMDD HHMMSS\n"
            + " 20200301 120000 58909.5 6378137.0 0.0 0.0 0.003 0.001 0.002 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 final\n"
            + " 20200302 120000 58910.5 6378137.004 0.002 -0.003 0.003 0.001 0.002 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 final\n",
        ["old.pos"] = "PBO Station Position Time Series\nFormat Version: 1.0.2\n4-character ID: TEST\nFirst Epoch   : 20200301 120000\n"
            + " 20200301 120000 58909.5 6378137.0 0.0 0.0 0.003 0.001 0.002 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 final\n"
            + " 20200302 120000 58910.5 6378137.004 0.002 -0.003 0.003 0.001 0.002 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 final\n",
        ["a.cwu.nam14.csv"] = "PBO Station Position Time Series\nReference Frame, NAM14\n4-character ID, TEST\nBegin Date, 2020-03-01\n"
            + "Date, North (mm), East (mm), Vertical (mm), "
            + "North Std Deviation (mm), East Std Deviation (mm), Vertical Std Deviation (mm), Quality,\n"
            + "2020-03-01T12:00,0.00, 0.00, 0.00, 2.0, 1.0, 3.0, final,\n2020-03-02T12:00,-3.00, 2.00, 4.00, 2.0, 1.0, 3.0, final,\n",
        ["TEST.series"] = "2020.16427 0.0 0.0 0.0 0.001 0.002 0.003 0 0 0 636336000.00 2020 3 1 12 0 0\n"
            + "2020.16701 0.002 -0.003 0.004 0.001 0.002 0.003 0 0 0 636422400.00 2020 3 2 12 0 0\n",
        ["TEST.neu"] = "2020.165300546448 0.0 0.0 0.0 0.002 0.001 0.003\n2020.168032786885 -0.003 0.002 0.004 0.002 0.001 0.003\n",
        ["TEST.raw.neu"] = "YYYY.DECM YYYY DOY N(m) E(m) U(m) sig_n(m) sig_e(m) sig_u(m)\n"
            + "2020.165300546448 2020 61 0.0 0.0 0.0 0.002 0.001 0.003\n"
            + "2020.168032786885 2020 62 -0.003 0.002 0.004 0.002 0.001 0.003\n",
        ["TEST.enu"] = "# made up\n58909.5 0.0 0.0 0.0 1 2 3\n58910.5 2 -3 4 1 2 3\n",
    };

    private const string Mom = "# sampling period 1.0\n# offset 58910.5\n# exp 58910.5 10\n58909.5 0.010\n58910.5 0.012\n58911.5 0.011\n";

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_format_gives_the_same_movement_however_it_is_saved(string name)
    {
        IEnumerable<byte[]> variants = name.EndsWith(".csv", StringComparison.Ordinal)
            ? TextVariants.OfTable(Samples[name])
            : TextVariants.Encodings(Samples[name]);
        Assert.All(variants.Prepend(Encoding.UTF8.GetBytes(Samples[name])), bytes =>
        {
            StationSeries series = Assert.Single(StationSeriesFile.Read(new MemoryStream(bytes), name));
            StationObservation last = series.Observations.Last();
            Assert.Equal(("TEST", 2, Epoch.FromDate(2020, 3, 2, 12)), (series.Code, series.Count, last.Epoch));
            Assert.Equal(0, (series.Values.At(1) - series.Values.At(0) - new Vector3D(2, -3, 4)).Length, 0.01);
            double[] sigmas = name is "linz.csv" or "TEST_enu.csv" ? [double.NaN, double.NaN, double.NaN] : [1, 2, 3];
            Assert.Equal(sigmas, Enumerable.Range(0, 3).Select(axis => Math.Round(last.Sigma(axis), 6)));
        });
    }

    [Fact]
    public void Mutated_files_give_only_format_errors()
    {
        foreach ((string name, string text) in Samples.Append(new("A_e.mom", Mom)))
        {
            Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(text), stream => StationSeriesFile.Read(stream, name), rounds: 250);
        }
    }

    [Theory]
    [InlineData("Day;Ost [cm];Nord [cm];Hoch [cm];up\n2020-03-01;0,2;-0,3;0,4;9", "date=day,east=Ost [cm],north=Nord cm,up=Hoch [cm]", "")]
    [InlineData("date,x,y,z\n2020-03-01,2,-3,4", "east_mm=x,north_mm=y,up_mm=z", "")]
    [InlineData("# made up\n2020-03-01,-3,2,4,final", "date,north,east,up,-", "")]
    [InlineData("A 58909 0.002 -3 4", "code,mjd,east_m,north,up", "")]
    [InlineData("58909 4 -3 2", "", "2,1,0")]
    [InlineData("date,east_mm,north,Height (mm)\n2020-03-01,2,-3,4", "", "")]
    public void A_reader_can_be_told_the_columns_the_axes_and_the_unit(string text, string columns, string axes)
    {
        var reader = new StationSeriesReader
        {
            Unit = SeriesUnit.Millimetres,
            Text = columns is "" ? null : Named(columns),
            AxisOrder = [.. axes.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Enum.Parse<StationAxis>)],
        };

        StationSeries series = Assert.Single(reader.Read(Stream(text), "A.txt"));

        Assert.Equal(new StationObservation(Epoch.FromDate(2020, 3, 1), 2, -3, 4), Assert.Single(series.Observations));
        Mutation.AssertOnlyFormatErrors(Encoding.UTF8.GetBytes(text), stream => reader.Read(stream, "A.txt"), rounds: 250);
    }

    [Theory]
    [InlineData("date,e_mm,n_mm,Hoch\n2020-03-01,1,2,\n2020-03-02,1,2,3", "the column 'Hoch' of a.csv is not read")]
    [InlineData("date,e_mm,n_mm,u_mm,Up (ft),sats\n2020-03-01,1,2,3,4,5", "the column 'Up (ft)' of a.csv is not read")]
    [InlineData("58909 1 2\n58910 2 3", "the third column of a.csv is not read")]
    public void A_column_that_may_be_a_component_is_named(string text, string note) =>
        Assert.StartsWith(note, StationSeriesFile.Read(Stream(text), "a.csv")[0].Notes[^1], StringComparison.Ordinal);

    [Fact]
    public void Settings_that_a_file_has_no_use_for_are_named_and_wrong_ones_refused()
    {
        var reader = new StationSeriesReader { Unit = SeriesUnit.Metres, AxisOrder = [StationAxis.Up], Text = Named("up=x") };

        Assert.Equal(
            3, reader.Read(Stream(Samples["a.pos"]), "a.pos")[0].Notes.Count(note => note.Contains("no effect", StringComparison.Ordinal)));
        Refuses<GeodesyFormatException>("the headings in TextOptions.Columns", () => Read("up=x", "date,e_mm\n2020-03-01,1"));
        Refuses<GeodesyFormatException>("the role 'upp'", () => Read("upp=x", "date,e_mm,x\n2020-03-01,1,2"));
        Refuses<GeodesyFormatException>("the role 'dumm'", () => Read("date,up,du_mm", "2020-03-01,1,2"));
        Refuses<GeodesyFormatException>("is in mm, but", () => Read("up_m=Hoch mm", "date,Hoch mm\n2020-03-01,1"));
        Assert.Empty(Read("up=-", "date,e_mm,n_mm,Hoch\n2020-03-01,1,2,3")[0].Notes);
        Assert.Empty(Read("date,e_mm,-", "2020-03-01,1,2")[0].Notes);

        static IReadOnlyList<StationSeries> Read(string columns, string text) => StationSeriesFile.Read(Stream(text), "a", Named(columns));
    }

    // The counts of dates and the last rows are the files' own.
    [Theory]
    [InlineData("ALBH.pbo.nam08.csv", 7745, "2017-03-25", 139.81, 91.58, 22.48)]
    [InlineData("BJFS.ios_gamit_raw.neu", 8040, "2021-08-28", 696.32, -249.21, 29.24)]
    [InlineData("kunm.neu", 4887, "2013-01-31", 437.97, -252.80, 10.25)]
    [InlineData("QUEM.pos", 3748, "2018-07-29", -45.62, 127.35, -11.55)]
    [InlineData("RIOP.series", 5086, "2019-06-15", -22.575, 184.189, -29.186)]
    public void The_archives_own_files_are_read_whole(string name, int days, string lastDate, double east, double north, double up)
    {
        StationSeries series = Assert.Single(StationSeriesFile.Read(TestData.External($"hard-series/{name}")));

        Assert.Equal((name[..4], days), (series.Code, series.Count));
        Assert.StartsWith(lastDate, $"{series.Observations.Last().Epoch}", StringComparison.Ordinal);
        Assert.Equal(0, (series.Values.At(days - 1) - new Vector3D(east, north, up)).Length, 0.1);
        Assert.All(series.Values.Sigmas, sigmas => Assert.True(sigmas[0] > 0));
    }

    [Fact]
    public void A_mom_file_gives_its_axis_unit_and_events_and_a_step_includes_its_own_day()
    {
        StationSeries series = Assert.Single(StationSeriesFile.Read(Stream(Mom), "AUCK_2.mom"));

        Assert.Equal(("AUCK", StationAxis.Up), (series.Code, Assert.Single(series.Axes)));
        Assert.Equal([10, 12, 11], series.Values.Millimetres[2]);
        Assert.Equal([0, 1, 1], series.Values.Days.Select(day => series.Events[0].Basis(0, day)));
        Assert.Equal(1 - Math.Exp(-0.1), series.Events[1].Basis(0, series.Values.Days[2]), 1e-5);
        Assert.EndsWith("metres", Assert.Single(series.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Files_of_one_axis_are_joined_and_a_bad_file_does_not_stop_the_rest()
    {
        using var folder = new TempFolder();
        folder.Write("HOLD_e.csv", "date-time, e (mm), error (mm)\n2020-03-01T11:59:00.000Z,1.5,0.5\n2020-03-02T11:59:00.000Z,2.5,0.6\n");
        folder.Write("HOLD_u.csv", "date-time, u (mm), error (mm)\n2020-03-02T11:59:00.000Z,-7,3\n");
        folder.Write("notes.txt", "Nothing here.");

        StationSeriesSet set = StationSeriesFile.ReadAll([folder.Root, folder["absent.csv"]]);

        var expected = new StationObservation(Epoch.FromDate(2020, 3, 2, 11, 59), 2.5, null, -7)
        {
            EastSigmaMillimetres = 0.6,
            UpSigmaMillimetres = 3,
        };
        Assert.Equal(expected, Assert.Single(set.Series).Observations.Last());
        Assert.Equal([folder["notes.txt"], folder["absent.csv"]], set.Failures.Select(failure => failure.Code));
    }

    [Fact]
    public void What_is_written_is_read_back_and_a_code_is_not_a_formula()
    {
        StationSeries series = StationSeriesFile.Read(Stream(Samples["tilde.csv"]), "a")[0];
        using var stream = new MemoryStream();

        StationSeriesFile.Write(stream, series, series with { Code = "=1+1" });

        IReadOnlyList<StationSeries> read = StationSeriesFile.Read(new MemoryStream(stream.ToArray()), "a");
        Assert.Equal(series.Observations, read[0].Observations);
        Assert.Equal("'=1+1", read[1].Code);
    }

    [Theory]
    [InlineData("date,e_mm\n03/04/2020,1", "line 2: date '03/04/2020' could be day first or month first")]
    [InlineData("date,e\n2020-01-01,1\n2020-01-02,1.1", "could be metres or millimetres")]
    [InlineData("date,e_mm,n\n2020-01-01,1,1", "a unit in only some of the headings")]
    [InlineData("date,e,n\n2020-01-01,1750000,5430000", "line 2: east and north look like map coordinates")]
    [InlineData("date,e_mm,error\n2020-01-01,1,-1", "line 2: a standard error is negative")]
    [InlineData("date,x,y,z\n2020-01-01,1,2,3", "not geocentric metres")]
    [InlineData("date,lat,lon\n2020-01-01,1,2", "expected one named height")]
    [InlineData("date,e_mm\n", "no rows of data")]
    [InlineData("x\terror\tn\n1\t2\t3", "expected a header row with epoch")]
    [InlineData("2020.1 5 6 7", "expected a name ending in .neu or .enu")]
    [InlineData("2020.1 5\n2020.2 6", "line 1: found '2020.1'; expected a modified Julian date")]
    [InlineData("station,aspect,timestamp,value,valueUnit\nA,east,2020-01-01,1,ft", "valueUnit 'ft' is not m or mm")]
    [InlineData("TEST 20MAR01 2020.1643 58909 2095 0 0.0", "line 1: found 7 fields")]
    public void An_ambiguous_or_damaged_file_is_refused_with_the_cause(string text, string cause) =>
        Refuses<GeodesyFormatException>(cause, () => StationSeriesFile.Read(Stream(text), "a.csv"));

    [Fact]
    public void Rows_are_limited() => Refuses<GeodesyFormatException>(
        "line 2000001: there are more rows than the limit of 2,000,000",
        () => StationSeriesFile.Read(Stream(new StringBuilder().Insert(0, "50000 1\n", 2_000_005).ToString()), "a.mom"));

    [Theory]
    [InlineData("AREQ_xyz.csv", "AREQ.IGS08.txyz2", 7759, 0.02)]
    [InlineData("00NA.tenv", "00NA.tenv3", 3190, 0.02)]
    public void Two_real_layouts_of_the_same_solutions_agree(string one, string other, int days, double millimetres)
    {
        (SeriesValues first, SeriesValues second) = (Real(one).Values, Real(other).Values);

        Assert.Equal(days, first.Count);
        Assert.Equal(first.Days, second.Days);
        Measured.AtMost(
            millimetres, Enumerable.Range(0, days).Max(day => (first.At(day) - second.At(day)).Length), "largest difference, mm");
    }

    [Fact]
    public void Real_files_give_their_codes_frames_counts_and_errors()
    {
        StationSeries pos = Real("00NA.pos");

        // The file's own local errors, which the reader does not use: it rotates those of X, Y and Z.
        Assert.Equal(
            [0.62, 0.71, 3.16], Enumerable.Range(0, 3).Select(axis => pos.Values.Sigmas[axis][0]), (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Equal(("00NA", 2484, ReferenceFrame.Itrf2014), (pos.Code, pos.Count, pos.Frame));
        Assert.Equal(ReferenceFrame.Itrf2008, Real("AREQ.IGS08.txyz2").Frame);
        Assert.Equal(("VGT2", 7), (Real("VGT2_e.csv").Code, Real("VGT2_e.csv").Count));
        Assert.Equal((-11.65, 2), (Math.Round(Real("data_dobs.mom").Values.At(0).X, 6), Real("data_dobs.mom").Events.Count));
        Refuses<GeodesyFormatException>("expected a header row with epoch", () => Real("GISB-undated.csv"));
    }

    private static TextOptions Named(string columns) => new() { Columns = ColumnMap.Parse(columns) };

    private static StationSeries Real(string name) => Assert.Single(StationSeriesFile.Read(TestData.External($"series/{name}")));
}
