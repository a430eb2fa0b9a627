using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Tests.Conversions;

/// <summary>Conversions against PROJ, run here. Its own database chooses the operation wherever it has one.</summary>
public class ProjAgreementTests
{
    private const double LimitMillimetres = 0.1;

    // LINZ's parameters, as PROJ spells them.
    private const string Itrf2014To96 = "+proj=helmert +x=0.0064 +y=0.00399 +z=-0.01427 +s=0.00108901 +dx=0.00079 +dy=-0.0006 +dz=-0.00144 "
        + "+ds=-0.00007201 " + Rotations;

    private const string Itrf2020To96 = "+proj=helmert +x=0.005 +y=0.00459 +z=-0.01587 +s=0.00066901 +dx=0.00079 +dy=-0.0007 +dz=-0.00124 "
        + "+ds=-0.00007201 " + Rotations;

    private const string Rotations = "+rx=-0.00016508 +ry=0.00026897 +rz=0.00011984 +drx=-0.00001347 +dry=0.00001514 +drz=0.00001973 "
        + "+t_epoch=2000 +convention=position_vector";

    [Fact]
    public void Every_EPSG_code_has_EPSGs_form_ellipsoid_and_projection()
    {
        CoordinateSystem[] systems =
        [
            .. DatumCatalogue.All.SelectMany(datum => datum.Codes)
                .SelectMany(codes => new[] { codes.ThreeDimensional, codes.Geocentric, codes.TwoDimensional })
                .Concat(CoordinateSystem.All.Select(system => system.EpsgCode ?? 0))

                // IGS20's and IGb20's are newer than the database of the PROJ that the tests run.
                .Where(code => code is not (0 or (>= 10176 and <= 10785))).Distinct().Select(
                    code => CoordinateSystem.Parse($"EPSG:{code}")),
        ];
        double[] misses = [.. systems.AsParallel().Select(system =>
        {
            CoordinateSystem from = CoordinateSystem.Of(system.Datum), to = system.Form == CoordinateForm.Geodetic ? from : system;
            double[][] points = [.. Points.Within(system.Area?.Widen(-1) ?? new(160, -60, 190, -20), 5).Select(Points.Of)];
            string definition = Peer.Proj("projinfo", "", "-q", "-o", "PROJ", $"EPSG:{system.EpsgCode}").Trim();
            Assert.Contains(system.Form switch { CoordinateForm.Geodetic => "=longlat", CoordinateForm.Geocentric => "=geocent", _ =>
                "+proj" }, definition, StringComparison.Ordinal);

            // A geographic system is checked by its X, Y and Z, which shows its ellipsoid.
            string[] words = [.. definition.Replace("=longlat", "=cart", StringComparison.Ordinal).Split(' ').Where(
                word => word.Split('=')[0] is not ("+type" or "+towgs84" or "+nadgrids"))];
            double[][] expected = Points.Parse(Peer.Proj("cct", Points.Lines(points), ["-d", "6", "-t", "0", .. words]));
            return points.Zip(expected, (point, theirs) => system.Form == CoordinateForm.Geodetic
                ? 1000
                    * (system.Datum.Ellipsoid.ToGeocentric(new(point[1], point[0], point[2])).Vector - new Vector3D(
                        theirs[0], theirs[1], theirs[2])).Length
                : Points.Miss(to, theirs, Points.Convert(Conversion.Between(from, to), point), system.Projection is null)).Max();
        })];
        Measured.AtMost(0.001, misses.Max(), $"mm, over {systems.Length} codes");
    }

    [Theory]
    [InlineData("4167", "27200", 172, -44, 173, -43)]
    [InlineData("2193", "27213", 174.6, -41.4, 175.3, -41)]
    [InlineData("4167", "27291", 175, -40, 177, -38)]
    [InlineData("4167", "4272", 166.5, -47, 178.5, -34.5)]
    [InlineData("4167", "4673", -177, -44.4, -176, -43.6)]
    [InlineData("3793", "5519", -177, -44.4, -176, -43.6)]
    [InlineData("2193+7839", "2193+5759", 174.6, -37.1, 174.9, -36.8)]
    [InlineData("2193+7839", "2193+5760", 168.2, -46.5, 168.5, -46.3)]
    [InlineData("2193+7839", "2193+5761", 170.1, -45.9, 170.5, -45.6)]
    [InlineData("2193+7839", "2193+5762", 177.7, -38.7, 178, -38.4)]
    [InlineData("2193+7839", "2193+5763", 172, -43.8, 172.7, -43.3)]
    [InlineData("2193+7839", "2193+5764", 175.5, -38.5, 176.3, -37.7)]
    [InlineData("2193+7839", "2193+5765", 176.5, -39.8, 176.9, -39.4)]
    [InlineData("2193+7839", "2193+5766", 172.9, -41.6, 173.4, -41.2)]
    [InlineData("2193+7839", "2193+5767", 174, -35.9, 174.4, -35.5)]
    [InlineData("2193+7839", "2193+5769", 174, -39.4, 174.4, -39.1)]
    [InlineData("2193+7839", "2193+5770", 174.8, -41.3, 175.5, -41)]
    [InlineData("2193+7839", "2193+5772", 167.8, -47.1, 168.1, -46.8)]
    [InlineData("2193+7839", "2193+4458", 168, -46, 169, -45.5)]
    public void Changes_of_datum_agree_both_ways(string first, string second, double west, double south, double east, double north)
    {
        (CoordinateSystem from, CoordinateSystem to) = (CoordinateSystem.Parse(first), CoordinateSystem.Parse(second));
        var placing = Conversion.Between(CoordinateSystem.Of(ReferenceFrame.Nzgd2000), from.WithHeights(null));
        double[][] points =
            [.. Points.Within(new(west, south, east, north), 30).Select(point => Points.Convert(placing, Points.Of(point)))];
        var forward = Conversion.Between(from, to, SharedModels.Instance);
        double[][] there = Cs2cs(from, to, points), back = Cs2cs(to, from, there);
        Measured.AtMost(
            LimitMillimetres, points.Zip(there, (point, theirs) => Points.Miss(to, theirs, Points.Convert(forward, point))).Max(), "mm");
        Measured.AtMost(
            LimitMillimetres,
            there.Zip(back, (point, theirs) => Points.Miss(from, theirs, Points.Convert(forward.Inverse(), point))).Max(), "mm back");
    }

    [Theory]
    [InlineData(2009.0, 2026.0)]
    [InlineData(2024.5, 2010.5)]
    public void Epoch_to_epoch_is_PROJs_two_steps(double first, double second)
    {
        var conversion = Conversion.Between(Invariant($"ITRF2014@{first}"), Invariant($"ITRF2020@{second}"), SharedModels.Instance);
        double[][] points = [.. Points.OnLand(1000).Select(Points.Of)];
        double[][] marks = Cct(points, first, Helmert(Itrf2014To96), $"+inv {Model("20180701")}");
        Compare(conversion, points, Cct(marks, second, Model("20180701"), Helmert($"+inv {Itrf2020To96}")));
    }

    [Theory]
    [InlineData("20160701", "20180701", "")]
    [InlineData("20180701", "20000101", "")]
    [InlineData("20130801", "20171201", "@2017.5")]
    public void Version_to_version_is_PROJs_two_steps(string first, string second, string epoch)
    {
        var conversion = Conversion.Between($"NZGD2000_{first}{epoch}", $"NZGD2000_{second}", SharedModels.Instance);
        double[][] points = [.. Points.OnLand(1000).Select(Points.Of)];
        Compare(conversion, points, Cct(points, epoch is "" ? 2000 : 2017.5, Model(first), $"+inv {Model(second)}"));
    }

    [Theory]
    [InlineData("NZTM2000+LYTTHT1937", "+proj=tmerc +lon_0=173 +k=0.9996 +x_0=1600000 +y_0=10000000 +ellps=GRS80")]
    [InlineData("NZMG+LYTTHT1937", "+inv +proj=hgridshift +grids=nz_linz_nzgd2kgrid0005.tif +step +proj=nzmg +ellps=intl")]
    public void The_whole_way_from_an_observation_agrees(string target, string lastSteps)
    {
        var conversion = Conversion.Between("ITRF2020@2026.5", target, SharedModels.Instance);
        double[][] points = [.. Points.Within(new(171.5, -43.8, 172.7, -43.1), 300).Select(Points.Of)];
        Compare(conversion, points, Cct(
            points,
            2026.5,
            Helmert(Itrf2020To96),
            $"+inv {Model("20180701")}",
            "+proj=vgridshift +grids=nz_linz_nzgeoid2016.tif +multiplier=-1",
            "+proj=vgridshift +grids=nz_linz_lyttht1937-nzvd2016.tif +multiplier=1",
            lastSteps));
    }

    [Fact]
    public void Egm96_agrees_all_round_the_world()
    {
        double[][] points =
            [.. Points.Within(new(-180, -90, 180, 90), 300).Select(Points.Of), [179.9, -44, 0], [-179.9, -44, 0], [180, 10, 0], [0, 90, 0]];
        Compare(
            Conversion.Between("ITRF2020", "ITRF2020+EGM96", SharedModels.Instance),
            points,
            Cct(points, 2020, "+proj=vgridshift +grids=us_nga_egm96_15.tif +multiplier=-1"));
    }

    private static string Model(string version) => $"+proj=defmodel +model={OfficialModel.JsonPath(version)}";

    private static string Helmert(string step) => $"+proj=cart +ellps=GRS80 +step {step} +step +inv +proj=cart +ellps=GRS80";

    private static void Compare(Conversion conversion, double[][] points, double[][] expected) => Measured.AtMost(
        0.01,
        points.Zip(expected, (point, theirs) => Points.Miss(conversion.Target, theirs, Points.Convert(conversion, point))).Max(), "mm");

    // The model's grids are found in the working folder, and the others by their whole paths.
    private static double[][] Cct(double[][] points, double epoch, params string[] steps) => Points.Parse(Peer.ProjIn(
        TestData.External("nzgd2000/proj"),
        "cct",
        Points.Lines(points),
        [
            "-d", "12", "-t", Invariant($"{epoch}"),
            .. $"+proj=pipeline +step {string.Join(" +step ", steps)}".Split(' ')
                .Select(word => word.StartsWith("+grids=", StringComparison.Ordinal)
                    ? "+grids=" + TestData.External($"grids/{word[7..]}")
                    : word),
        ]));

    // EPSG puts latitude or northing first, in all of these systems but the oldest grids.
    private static double[][] Cs2cs(CoordinateSystem from, CoordinateSystem to, double[][] points)
    {
        string input = Points.Lines(points.Select(point => Ordered(from, point)));
        return [.. Points.Parse(Peer.ProjIn(TestData.External("grids"), "cs2cs", input, "-d", "12", Code(from), Code(to))).Select(
            point => Ordered(to, point))];

        static string Code(CoordinateSystem system) =>
            $"EPSG:{system.EpsgCode}" + (system.HeightDatum is { } height ? $"+{height.EpsgCode}" : "");

        static double[] Ordered(CoordinateSystem system, double[] point) => system.EpsgCode is 27200 or 27291
            ? point
            : [point[1], point[0], point[2]];
    }
}
