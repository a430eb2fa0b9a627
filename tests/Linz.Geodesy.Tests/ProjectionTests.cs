namespace Linz.Geodesy.Tests;

public class ProjectionTests
{
    public static TheoryData<string> Names => new(Projection.All.Select(projection => projection.Name));

    [Theory]
    [InlineData("forward", "in", "out")]
    [InlineData("inverse", "out", "in")]
    public void NZTM_matches_the_recorded_rows_in_its_area_of_use(string file, string geodetic, string projected)
    {
        var areaOfUse = GeographicBounds.FromDegrees(166.37, -47.33, 178.63, -34.1);
        double[] misses =
        [
            .. from row in CsvRow.ReadFile(TestData.Recorded($"transforms/proj_nztm_{file}.csv"))
               let place = row.Position($"{geodetic}_")
               where areaOfUse.Contains(place) || Projection.Nztm2000.Bounds.Contains(place)
               select Miss(Projection.Nztm2000, place, row[$"{projected}_easting"], row[$"{projected}_northing"]),
        ];
        Measured.AtMost(0.001, misses.Max(), Invariant($"{misses.Length} rows, mm"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_projection_matches_the_one_that_PROJ_has_for_its_EPSG_code(string name)
    {
        var projection = Projection.Parse(name);
        GeographicBounds area = projection.Bounds;
        GeodeticPosition[] places =
        [
            .. from y in (double[])[0.01, 0.5, 0.99]
               from x in (double[])[0.01, 0.4, 0.99]
               select GeodeticPosition.FromDegrees(
                   double.Lerp(area.SouthDegrees, area.NorthDegrees, y), double.Lerp(area.WestDegrees, area.EastDegrees, x)),
        ];
        string input = string.Concat(places.Select(place => Invariant($"{place.LatitudeDegrees} {place.LongitudeDegrees}\n")));
        string printed = Peer.Proj("cs2cs", input, "-d", "7", "EPSG:4167", Invariant($"EPSG:{projection.EpsgCode}"));
        double[][] rows = FortranCase.Numbers(printed.Trim().Replace('\t', ' ').Split('\n'));
        Measured.AtMost(0.001, places.Select((place, i) => Miss(projection, place, rows[i][1], rows[i][0])).Max(), "mm");
    }

    [Fact]
    public void There_are_28_circuits_and_each_is_known_by_title_and_code()
    {
        Assert.Equal(2 + 28, Projection.All.DistinctBy(projection => projection.EpsgCode).Count());
        Assert.All(Projection.All, projection => Assert.Same(projection, Projection.Parse(projection.Title)));
        Assert.Same(Projection.Nztm2000, Projection.Parse("EPSG:2193"));
    }

    [Fact]
    public void The_Chathams_and_swapped_coordinates_get_a_message()
    {
        Exception chathams =
            Assert.Throws<PointException>(() => Projection.Nztm2000.ToProjected(GeodeticPosition.FromDegrees(-43.95, -176.56)));
        Exception swapped =
            Assert.Throws<PointException>(() => Projection.Nztm2000.ToGeodetic(ProjectedPosition.FromMetres(5_427_000, 1_749_000)));
        Assert.Contains("the Chatham Islands use CITM2000", chathams.Message, StringComparison.Ordinal);
        Assert.Contains("look swapped", swapped.Message, StringComparison.Ordinal);
    }

    private static double Miss(Projection projection, GeodeticPosition place, double easting, double northing)
    {
        ProjectedPosition ours = projection.ToProjected(place);
        double back = projection.ToGeodetic(ProjectedPosition.FromMetres(easting, northing)).DisplacementTo(place).LengthMetres;
        return 1000 * Math.Max(back, double.Hypot(ours.EastingMetres - easting, ours.NorthingMetres - northing));
    }
}
