using FsCheck.Fluent;

namespace Linz.Geodesy.Tests;

public class EllipsoidTests
{
    [Fact]
    public void The_axes_end_at_the_defining_radii()
    {
        Assert.InRange(
            (GeodeticPosition.FromDegrees(0, 90).ToGeocentric() - GeocentricPosition.FromMetres(0, 6_378_137, 0)).LengthMetres, 0, 1e-9);
        Assert.Equal(-6_356_752.3141, GeodeticPosition.FromDegrees(-90, 0).ToGeocentric().ZMetres, 1e-4);
    }

    [Fact]
    public void Round_trips_and_batches_agree_within_a_micrometre_anywhere() =>
        Seeded.ForAll(Seeded.Positions(-180, -90, 360, 90).ArrayOf(150), AssertBatchesAgree, runs: 50);

    [Fact]
    public void So_they_do_at_the_poles_the_antimeridian_and_in_orbit() => AssertBatchesAgree(
    [
        .. from latitude in (double[])[-90, -89.9999999, -45, 0, 60, 90]
           from longitude in (double[])[-180, -90, 0, 180, 360]
           from height in (double[])[-50_000, 0, 9000, 2e7]
           select GeodeticPosition.FromDegrees(latitude, longitude, height),
    ]);

    [Fact]
    public void The_conversions_undo_each_other_to_a_tenth_of_a_micrometre_from_the_mantle_to_orbit() => Seeded.ForAll(
        from place in Seeded.Positions(-180, -90, 180, 90)
        from height in Gen.Elements(-1e6, -1e4, 0, 1e4, 1e6, 4e7)
        select GeodeticPosition.FromDegrees(place.LatitudeDegrees, place.LongitudeDegrees, height).ToGeocentric(),
        point => Assert.InRange((point.ToGeodetic().ToGeocentric() - point).LengthMetres, 0, 1e-7),
        runs: 2000);

    [Fact]
    public void Local_axes_point_east_north_and_up() => Seeded.ForAll(Seeded.NewZealand, place =>
    {
        LocalDisplacement Step(double north, double east, double up) =>
            place.DisplacementTo(
                GeodeticPosition.FromDegrees(place.LatitudeDegrees + north, place.LongitudeDegrees + east, place.HeightMetres + up));

        Assert.Equal(1, Step(1e-5, 0, 0).NorthMetres / Step(1e-5, 0, 0).LengthMetres, 1e-9);
        Assert.Equal(1, Step(0, 1e-5, 0).EastMetres / Step(0, 1e-5, 0).LengthMetres, 1e-9);
        Assert.Equal(1, Step(0, 0, 1).UpMetres, 1e-8);
    });

    private static void AssertBatchesAgree(GeodeticPosition[] places)
    {
        (var geocentric, var back) = (new GeocentricPosition[places.Length], new GeodeticPosition[places.Length]);
        Ellipsoid.Grs80.ToGeocentric(places, geocentric);
        Ellipsoid.Grs80.ToGeodetic(geocentric, back);
        for (int i = 0; i < places.Length; i++)
        {
            Assert.InRange((geocentric[i] - places[i].ToGeocentric()).LengthMetres, 0, 1e-6);
            Assert.InRange(places[i].DisplacementTo(back[i]).LengthMetres, 0, 1e-6);
            Assert.InRange(places[i].DisplacementTo(geocentric[i].ToGeodetic()).LengthMetres, 0, 1e-6);
        }
    }
}
