using System.Buffers.Binary;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Tests.Conversions;

namespace Linz.Geodesy.Tests.Formats;

/// <summary>GDAL writes each grid. The made-up ones are bilinear, so they interpolate to their formula.</summary>
public sealed class OffsetGridFileTests : IDisposable
{
    private const string AsProjDoes = "-co TILED=YES -co COMPRESS=DEFLATE -co PREDICTOR=3 -co INTERLEAVE=BAND -mo AREA_OR_POINT=Point";

    private static readonly GeographicBounds Small = new(170, -44, 171, -43);

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", 1e-5)]
    [InlineData("-co BLOCKYSIZE=7 -co COMPRESS=LZW", 1e-5)]
    [InlineData($"{AsProjDoes} -co BLOCKXSIZE=16 -co BLOCKYSIZE=32", 1e-5)]
    [InlineData("-co ENDIANNESS=BIG -co COMPRESS=DEFLATE", 1e-5)]
    [InlineData("-ot Float64", 1e-5)]
    [InlineData("-ot Int16 -scale 0 30 0 30000 -a_scale 0.001 -co PREDICTOR=2 -co COMPRESS=DEFLATE", 6e-4)]
    [InlineData("-of COG -co BLOCKSIZE=16", 1e-5)]
    [InlineData("-of GTX", 1e-5)]
    public void Each_encoding_gives_the_same_values(string options, double metres)
    {
        OffsetGrid grid = OffsetGridFile.Open(Translate(Gtx(Small), options));
        Assert.All(Points.Within(Small, 200), at => Assert.Equal(Formula(at), grid.At(at.LatitudeDegrees, at.LongitudeDegrees), metres));
        Assert.Equal(double.NaN, grid.At(-43.5, 171.001));
    }

    // The size, extent and encoding of nz_linz_nzgeoid2016.tif, which crosses 180°.
    [Fact]
    public void A_grid_like_the_2016_geoid_opens_and_only_the_tiles_in_use_are_decoded()
    {
        var extent = new GeographicBounds(160, -60, 190, -25);
        OffsetGrid grid = OffsetGridFile.Open(Translate(
            Gtx(extent), $"{AsProjDoes} -mo TYPE=VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL -mo target_crs_epsg_code=7839"));
        var conversion = Conversion.Between("NZGD2000", "NZGD2000+NZVD2016", null, new() { Geoid = grid });
        Assert.Empty(conversion.Warnings);
        Assert.All(
            (GeodeticPosition[])[GeodeticPosition.FromDegrees(-41.29, 174.78, 50), GeodeticPosition.FromDegrees(-43.95, -176.56, 50)],
            at => Assert.Equal(50 - Formula(at), conversion.ToGeodetic(at).HeightMetres, 1e-5));
        Assert.Equal((2, 72), grid.Layers[0].Tiles);
    }

    [Theory]
    [InlineData("nz_linz_nzgd2kgrid0005.tif", "-of NTv2", 2)]
    [InlineData("nz_linz_nzgd2kgrid0005.tif", "-of NTv2 -co ENDIANNESS=BE", 2)]
    [InlineData("nz_linz_lyttht1937-nzvd2016.tif", "-of GTX", 1)]
    [InlineData("us_nga_egm96_15.tif", "-of GTX", 1)]
    public void The_older_formats_hold_the_same_grids(string name, string options, int bands)
    {
        // GDAL copies the longitude's shifts as they are, and NTv2 counts them westwards.
        string path = TestData.External($"grids/{name}");
        (OffsetGrid first, OffsetGrid second) = (OffsetGridFile.Open(path), OffsetGridFile.Open(Translate(path, options)));
        foreach ((GeodeticPosition at, int band) in Points.Within(first.Bounds, 400).Select((at, index) => (at, index % bands)))
        {
            double wanted = first.At(at.LatitudeDegrees, at.LongitudeDegrees, band);
            Assert.Equal(band == 1 ? -wanted : wanted, second.At(at.LatitudeDegrees, at.LongitudeDegrees, band), bands == 2 ? 1e-12 : 1e-7);
        }
    }

    [Fact]
    public void A_point_beside_a_missing_node_fails()
    {
        byte[] bytes = File.ReadAllBytes(Gtx(Small));
        BinaryPrimitives.WriteSingleBigEndian(bytes.AsSpan(40), -88.8888f);
        var conversion = Conversion.Between(
            "NZGD2000", "NZGD2000+EGM96", null, new() { Geoid = OffsetGridFile.Open(new MemoryStream(bytes), "g") });
        Assert.Contains("no value here", conversion.Explain(GeodeticPosition.FromDegrees(-43.99, 170.01)), StringComparison.Ordinal);
        Assert.Equal("ok", conversion.Explain(GeodeticPosition.FromDegrees(-43.98, 170.02)));
    }

    [Theory]
    [InlineData("-of GTX")]
    [InlineData("-of NTv2 -b 1 -b 1 -b 1 -b 1")]
    [InlineData($"{AsProjDoes} -co BLOCKXSIZE=16 -co BLOCKYSIZE=16")]
    public void Damage_gives_only_format_errors(string options) => Mutation.AssertOnlyFormatErrors(
        File.ReadAllBytes(Translate(Gtx(new(170, -44, 170.3, -43.7)), options)), stream => OffsetGridFile.Open(stream, "grid").LoadAll());

    private static double Formula(GeodeticPosition at) => Formula(at.LatitudeDegrees, Angle.Wrap(at.LongitudeDegrees, 180));

    private static double Formula(double latitude, double longitude) => 15 + ((latitude + 43) * (longitude - 165) / 20);

    // A GTX file with a node every minute.
    private string Gtx(GeographicBounds area)
    {
        int rows = (int)Math.Round((area.NorthDegrees - area.SouthDegrees) * 60) + 1;
        int columns = (int)Math.Round((area.EastDegrees - area.WestDegrees) * 60) + 1;
        byte[] bytes = new byte[40 + (4 * rows * columns)];
        foreach ((int index, double value) in ((double[])[area.SouthDegrees, area.WestDegrees, 1 / 60.0, 1 / 60.0]).Index())
        {
            BinaryPrimitives.WriteDoubleBigEndian(bytes.AsSpan(8 * index), value);
        }

        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(32), rows);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(36), columns);
        for (int node = 0; node < rows * columns; node++)
        {
            double value = Formula(area.SouthDegrees + (node / columns / 60.0), area.WestDegrees + (node % columns / 60.0));
            BinaryPrimitives.WriteSingleBigEndian(bytes.AsSpan(40 + (4 * node)), (float)value);
        }

        File.WriteAllBytes(_folder["made-up.gtx"], bytes);
        return _folder["made-up.gtx"];
    }

    private string Translate(string path, string options)
    {
        string format = options.Contains("-of", StringComparison.Ordinal) ? options : $"-of GTiff {options}";
        string output = _folder[options.Contains("GTX", StringComparison.Ordinal) ? "out.gtx" : "out.grid"];
        Peer.Gdal(_folder.Root, "gdal_translate", [.. format.Split(' ', StringSplitOptions.RemoveEmptyEntries), "-q", path, output]);
        return output;
    }
}
