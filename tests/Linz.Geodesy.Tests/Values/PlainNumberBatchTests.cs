using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats;

namespace Linz.Geodesy.Tests.Values;

public class PlainNumberBatchTests
{
    private static readonly Conversion ToNztm = Conversion.Between("NZGD2000", "NZTM2000");

    // PROJ puts -41.2889, 174.7772 at 1748813.839, 5427648.312.
    [Theory]
    [InlineData(AxisOrder.EastNorth, new[] { 174.7772, -41.2889 }, new[] { 1748813.839, 5427648.312 })]
    [InlineData(AxisOrder.NorthEast, new[] { -41.2889, 174.7772, 30 }, new[] { 5427648.312, 1748813.839, 30 })]
    [InlineData(AxisOrder.EastNorth, new[] { 174.7772, -41.2889, 30, 255 }, new[] { 1748813.839, 5427648.312, 30, 255 })]
    public void The_order_holds_for_both_sides(AxisOrder order, double[] point, double[] expected)
    {
        Assert.Equal(0, ToNztm.ApplyInPlace(point, point.Length, order, new PointStatus[1]));
        Assert.Equal(expected, point, (a, b) => Math.Abs(a - b) < 0.0006);
    }

    [Fact]
    public void A_batch_of_numbers_equals_single_calls_with_a_status_for_each()
    {
        const int Count = 1300, Bad = 700;
        var conversion = Conversion.Between(
            "ITRF2020", "NZTM2000", null, new() { Model = new SecularDeformationModel(BuiltinModel.Field) });
        double[] lat = [.. Enumerable.Range(0, Count).Select(i => i == Bad ? 41 : -41 - (i * 1e-3))];
        double[] lon = [.. lat.Select((_, i) => 172 - (i * 1e-3))], heights = [.. lat.Select((_, i) => (double)i)];
        Epoch[] epochs = [.. lat.Select((_, i) => Epoch.FromDecimalYear(2001 + (i / 100.0)))];
        double[] interleaved = [.. lat.SelectMany((_, i) => new[] { lon[i], lat[i], heights[i] })];
        ProjectedPosition[] expected =
        [
            .. lat.Select((_, i) => i == Bad
                ? ProjectedPosition.Undefined
                : conversion.ToProjected(GeodeticPosition.FromDegrees(lat[i], lon[i], i), epochs[i])),
        ];
        var statuses = new PointStatus[Count];
        Assert.Equal(1, conversion.ApplyInPlace(interleaved, 3, AxisOrder.EastNorth, statuses, epochs));
        Assert.Equal(1, conversion.ApplyInPlace(lat, lon, heights, AxisOrder.NorthEast, statuses, epochs));
        Assert.Equal(PointStatus.OutsideModel, statuses[Bad]);
        Assert.Equal(interleaved, lat.SelectMany((_, i) => new[] { lon[i], lat[i], heights[i] }));
        Assert.Equal(
            expected.SelectMany(point => new[] { point.EastingMetres, point.NorthingMetres, point.HeightMetres }),
            interleaved,
            (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-6);
    }

    // The North Island grid's origin is 300,000 and 400,000 yards.
    [Fact]
    public void A_grids_numbers_are_in_its_own_unit()
    {
        double[] point = [175.5, -39];
        Conversion.Between("NZGD1949", "NNAT").ApplyInPlace(point, 2, AxisOrder.EastNorth, new PointStatus[1]);
        Assert.Equal([300_000, 400_000], point, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void Wrong_arguments_are_refused_before_anything_changes()
    {
        double[] two = [174, -41];
        Assert.Throws<ArgumentOutOfRangeException>(() => ToNztm.ApplyInPlace(two, 2, default, new PointStatus[1]));
        Assert.Throws<ArgumentException>(() => ToNztm.ApplyInPlace(two, 3, AxisOrder.EastNorth, new PointStatus[1]));
        Assert.Throws<ArgumentException>(() => ToNztm.ApplyInPlace(two, two, [], AxisOrder.EastNorth, new PointStatus[2]));
        Assert.Throws<ArgumentException>(() => ToNztm.ApplyInPlace(two, 2, AxisOrder.EastNorth, new PointStatus[1], new Epoch[2]));
        Assert.Throws<ArgumentException>(
            () => Conversion.Between("NZGD2000", "NZGD2000_XYZ").ApplyInPlace(two, 2, AxisOrder.EastNorth, new PointStatus[1]));
        Assert.Equal([174, -41], two);
        Assert.Equal(0, ToNztm.ApplyInPlace([], 3, AxisOrder.EastNorth, []));
    }
}
