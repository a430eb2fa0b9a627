using System.Buffers.Binary;
using Linz.Geodesy.Files;
using Linz.Geodesy.NetTopologySuite;
using Linz.Geodesy.Tests.Gis;

namespace Linz.Geodesy.Tests.Files;

public sealed class ZippedShapefileTests : IDisposable
{
    private static readonly string[] ToNztm = ["transform", "-", "--to", "NZTM2000"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_delivery_gives_what_its_unpacked_shapefile_does()
    {
        string shapes = TestData.External("gis/nz_waca_adjustments.shp");
        byte[] zip = Samples.Zip(
        [
            .. ((string[])["SHP", "shx", "dbf", "prj"])
                .Select(part => ($"lds/waca.{part}", File.ReadAllBytes(Path.ChangeExtension(shapes, part.ToLowerInvariant())))),
            ("lds/waca.xml", [1]), ("licence.txt", [1]), ("__MACOSX/lds/._waca.shp", [1]),
        ]);
        ToolRun run = ToolRun.Start([.. ToNztm, "--strict"], zip).Succeeded();
        Assert.Equal(ToolRun.Of("transform", shapes, "--to", "NZTM2000").Succeeded().Output, run.Output);
        Assert.Contains("not 'lds/waca.xml', 'licence.txt'", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Several_shapefiles_are_layers_and_other_data_draw_a_warning()
    {
        byte[] zip = Samples.Zip([.. Parcels("north/parcels"), .. Parcels("south/parcels"), .. Parcels("../roads"), ("marks.csv", [1])]);
        ToolRun.Start(ToNztm, zip).Refused("found the layers 'north/parcels', 'south/parcels', 'roads'");
        Assert.Equal(3, ToolRun.Start([.. ToNztm, "--layer", "roads", "--strict"], zip).Succeeded().Rows.Length);
        ToolRun all = ToolRun.Start([.. ToNztm, "-o", _folder["all.gpkg"]], zip).Succeeded();
        Assert.Contains("warning: Only shapefiles are read from the zip, and not 'marks.csv'", all.Error, StringComparison.Ordinal);
        Assert.Equal(["north/parcels", "south/parcels", "roads"],
            Samples.Query(_folder["all.gpkg"], "SELECT table_name FROM gpkg_contents ORDER BY rowid"));
    }

    [Fact]
    public void A_changed_digit_or_a_size_beyond_the_limit_is_refused()
    {
        byte[] zip = Samples.Zip(Parcels("a"));
        byte[] changed = [.. zip], huge = [.. zip];
        changed[changed.AsSpan().IndexOf("0104"u8)]++;
        ToolRun.Start(ToNztm, changed).Refused("the checksum of 'a.dbf' is wrong");

        // The unpacked size is 24 bytes into a file's entry in the directory.
        BinaryPrimitives.WriteUInt32LittleEndian(huge.AsSpan(huge.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 3_000_000_000);
        ToolRun.Start(ToNztm, huge).Refused("it unpacks to more than the limit of 2,147,483,648 bytes");
    }

    [Fact]
    public void A_damaged_zip_gives_only_format_errors() =>
        Mutation.AssertOnlyFormatErrors(Samples.Zip(Parcels("a")), stream => new FileConversion(null, "NZTM2000").Run(stream, Stream.Null));

    private static IEnumerable<(string, byte[])> Parcels(string name) =>
        Layers.Convert(Layers.Parcels, FeatureFormat.Shapefile).Select(part => (name + part.Key, part.Value));
}
