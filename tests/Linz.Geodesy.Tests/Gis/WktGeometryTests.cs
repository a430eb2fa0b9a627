using Linz.Geodesy.NetTopologySuite;
using NetTopologySuite.IO;

namespace Linz.Geodesy.Tests.Gis;

public class WktGeometryTests
{
    [Theory]
    [InlineData("point(1 2)", false)]
    [InlineData("POINT (1 2 3)", true)]
    [InlineData("POINTM (1 2 3)", false)]
    [InlineData("LINESTRING ZM (1 2 3 4,5e0 -6.5 7 8)", true)]
    [InlineData("MULTIPOINT (1 2, 3 4)", false)]
    [InlineData("MULTIPOINT Z ((1 2 3), EMPTY, (4 5 6))", true)]
    [InlineData("MULTIPOLYGON (((0 0,0 9,9 9,0 0),(1 2,1 3,2 3,1 2)),EMPTY)", false)]
    [InlineData("GEOMETRYCOLLECTION (POINT M (1 2 3), GEOMETRYCOLLECTION (LINESTRING (1 2,3 4), POLYGON EMPTY))", false)]
    [InlineData("POINT EMPTY", false)]
    public void A_geometry_is_read_as_NetTopologySuite_reads_it(string text, bool startsWithZ)
    {
        Assert.Equal(new WKTWriter(4).Write(new WKTReader().Read(text)), new WKTWriter(4).Write(WktGeometry.Read(text)));
        Assert.Equal(startsWithZ, WktGeometry.StartsWithZ(text));
    }

    [Theory]
    [InlineData("POINT (1 2) POINT (3 4)")]
    [InlineData("POINT (1 2, 3 4)")]
    [InlineData("POINT Z (1 2)")]
    [InlineData("POINT (1 2 3 4 5)")]
    [InlineData("LINESTRING (1 2, 3 4")]
    [InlineData("CIRCULARSTRING (1 2, 3 4, 5 2)")]
    public void Anything_else_is_refused(string text) => Assert.Throws<FormatException>(() => WktGeometry.Read(text));

    [Fact]
    public void A_line_of_megabytes_takes_a_few_times_its_own_size()
    {
        string line = string.Join(", ", Enumerable.Range(0, 200_000).Select(i => Invariant($"{172 + (i * 1e-6):F9} -42.000000000")));
        string table = $"id,wkt\n1,\"LINESTRING ({line})\"\n";
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(200_000, WktGeometry.Read(table.AsSpan(10..^2)).NumPoints);
        Measured.AtMost(4, (GC.GetAllocatedBytesForCurrentThread() - before) / (double)table.Length, "times the text");
        string written = ToolRun.WithInput(table, "transform", "-", "--from", "NZGD2000", "--to", "NZGD2000").Succeeded().Output;
        Assert.True(new WKTReader().Read(written.Split('"')[1]).EqualsExact(WktGeometry.Read($"LINESTRING ({line})"), 1e-10));
    }
}
