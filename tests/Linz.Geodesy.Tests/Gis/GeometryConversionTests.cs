using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;
using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Implementation;
using NetTopologySuite.IO;

namespace Linz.Geodesy.Tests.Gis;

public class GeometryConversionTests
{
    private static readonly ConversionOptions Builtin = new() { Model = new SecularDeformationModel(BuiltinModel.Field) };
    private static readonly Conversion ToNztm = Conversion.Between("ITRF2020@2026.5", "NZTM2000", null, Builtin);

    [Theory]
    [InlineData("POINT (174 -41)")]
    [InlineData("POINT M (174 -41 7)")]
    [InlineData("LINESTRING ZM (174 -41 10 7, 175 -40 20 8)")]
    [InlineData("LINEARRING (174 -41, 175 -41, 175 -40, 174 -41)")]
    [InlineData("POLYGON Z ((174 -41 1, 175 -41 2, 175 -40 3, 174 -41 1), (174.7 -40.9 0, 174.9 -40.9 0, 174.9 -40.7 0, 174.7 -40.9 0))")]
    [InlineData("MULTIPOINT ((174 -41), (175 -40))")]
    [InlineData("MULTILINESTRING ((174 -41, 175 -40), (170 -45, 171 -44))")]
    [InlineData("MULTIPOLYGON (((174 -41, 175 -41, 175 -40, 174 -41)), EMPTY)")]
    [InlineData("GEOMETRYCOLLECTION (POINT Z (174 -41 9), POINT EMPTY, GEOMETRYCOLLECTION (LINESTRING (174 -41, 175 -40)))")]
    [InlineData("POLYGON EMPTY")]
    public void Every_kind_equals_its_points_converted_singly(string wkt)
    {
        CoordinateSequenceFactory[] storages =
        [
            CoordinateArraySequenceFactory.Instance, PackedCoordinateSequenceFactory.DoubleFactory,
            PackedCoordinateSequenceFactory.FloatFactory,
        ];
        foreach (CoordinateSequenceFactory storage in storages)
        {
            Geometry given = new WKTReader(new global::NetTopologySuite.NtsGeometryServices(storage)).Read(wkt);
            (string before, given.UserData) = (new WKTWriter(4).Write(given), "tag");
            Geometry result = ToNztm.Apply(given);
            Assert.Equal((before, given.GeometryType, 2193, "tag"),
                (new WKTWriter(4).Write(given), result.GeometryType, result.SRID, result.UserData));
            Assert.Equal(given.Coordinates.SelectMany(Expected), result.Coordinates.SelectMany(Numbers),
                (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-6);
        }

        static double[] Numbers(Coordinate vertex) => [vertex.X, vertex.Y, vertex.Z, vertex.M];

        static double[] Expected(Coordinate vertex) =>
            ToNztm.ToProjected(GeodeticPosition.FromDegrees(vertex.Y, vertex.X, double.IsNaN(vertex.Z) ? 0 : vertex.Z)) is var point
                ? [point.EastingMetres, point.NorthingMetres, double.IsNaN(vertex.Z) ? double.NaN : point.HeightMetres, vertex.M]
                : [];
    }

    [Fact]
    public void One_failing_vertex_fails_the_whole_and_is_named()
    {
        Geometry line = Read("LINESTRING (174 -41, 174 41, 175 -40)");
        var conversion = Conversion.Between("NZGD2000", "NZTM2000");
        Assert.False(conversion.TryApply(line, out Geometry? result, out PointStatus status));
        Assert.Equal((null, PointStatus.OutsideProjection), (result, status));
        Assert.Matches(@"vertex 2 \(174 41\).*lost its sign", Assert.Throws<PointException>(() => conversion.Apply(line)).Message);
        Assert.Equal(
            PointStatus.MissingEpoch, Assert.Throws<PointException>(() => Conversion.Between("ITRF2020", "ITRF96").Apply(line)).Status);
    }

    [Fact]
    public void The_SRID_is_checked_and_set()
    {
        Assert.Throws<ArgumentException>(() => ToNztm.Apply(Read("SRID=4167;POINT (174 -41)")));
        Assert.Equal(2193, ToNztm.Apply(Read("SRID=4326;POINT (174 -41)")).SRID);
        var back = Conversion.Between("NZTM2000", "NZGD2000");
        Assert.Equal(4167, back.Apply(Read("SRID=2193;POINT (1600000 5400000)")).SRID);
        Assert.Equal(4959, back.Apply(Read("POINT Z (1600000 5400000 3)")).SRID);
        Assert.True(
            back.Apply(new GeometryFactory(new PrecisionModel(1)).CreatePoint(new Coordinate(1.6e6, 5.4e6))).PrecisionModel.IsFloating);
    }

    [Fact]
    public void An_outline_across_180_degrees_stays_whole()
    {
        Geometry outline = Read("POLYGON ((179 -44, 184 -44, 184 -43, 179 -43, 179 -44))");
        var toShelf = Conversion.Between("NZGD2000", "NZCS2000");
        Assert.True(outline.EqualsExact(toShelf.Inverse().Apply(toShelf.Apply(outline)), 1e-9));
        var toItrf96 = Conversion.Between("ITRF2020@2020", "ITRF96");
        Assert.True(outline.EqualsExact(toItrf96.Apply(outline), 1e-5));
        Geometry halves = Read("MULTIPOLYGON (((179 -44, 180 -44, 180 -43, 179 -44)), ((-180 -44, -176 -44, -180 -43, -180 -44)))");
        Assert.True(halves.EqualsExact(toItrf96.Apply(halves), 1e-5));
    }

    [Fact]
    public void Neighbours_converted_apart_still_share_their_corner()
    {
        Coordinate[] boundary = [.. Enumerable.Range(0, 530).Select(i => new Coordinate(174 + (i * 1e-3), -41))];
        Coordinate[] together = ToNztm.Apply(new LineString(boundary)).Coordinates;
        Assert.All(boundary.Zip(together), pair => Assert.Equal(pair.Second, ToNztm.Apply(new Point(pair.First)).Coordinate));
    }

    [Fact]
    public void The_parts_of_a_large_collection_behave_as_those_converted_alone()
    {
        Geometry[] parcels = [.. Enumerable.Range(0, 5000).Select(i => Read(Invariant(
            $"POLYGON ZM ((174 -41 1 {i}, 175.{i:0000} -41 2 0, 175 -40 3 0, 174 -41 1 {i}))")))];
        GeometryCollection all = ToNztm.Apply(new GeometryCollection(parcels));
        var text = new WKTWriter(4);
        Assert.All([0, 1023, 1024, 4999], i =>
        {
            Geometry alone = ToNztm.Apply(parcels[i]);
            Assert.Equal((alone.Area, alone.EnvelopeInternal), (all[i].Area, all[i].EnvelopeInternal));
            Assert.Equal(text.Write(alone.Reverse()), text.Write(all[i].Reverse()));
            Assert.Equal(alone.Coordinates.Select(vertex => vertex.ToString()), all[i].Coordinates.Select(vertex => vertex.ToString()));
            Assert.True(ToNztm.Inverse().Apply(all[i]).EqualsExact(parcels[i], 1e-9));
        });
        ((Polygon)all[1]).Shell.CoordinateSequence.SetM(3, -5);
        Assert.Equal([-5, 2], new[] { all[1].Coordinates[3].M, all[2].Coordinates[0].M });
    }

    // The Lyttelton grid does not reach Auckland.
    [Fact]
    public void No_height_grid_fails_a_vertex_that_has_no_height()
    {
        IModelSource grids = ModelStore.FromEnvironment(_ => null).WithGridsIn(TestData.External("grids"));
        var conversion = Conversion.Between("NZGD2000+NZVD2016", "NZTM2000+LYTTHT1937", grids);
        Assert.True(conversion.TryApply(Read("POINT (174.76 -36.85)"), out Geometry? flat, out _) && double.IsNaN(flat.Coordinate.Z));
        Assert.False(conversion.TryApply(Read("POINT Z (174.76 -36.85 10)"), out Geometry? _, out _));
    }

    private static Geometry Read(string wkt) => new WKTReader().Read(wkt);
}
