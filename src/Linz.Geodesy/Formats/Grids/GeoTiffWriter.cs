using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using static Linz.Geodesy.Formats.Grids.GeoTiffGrids;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Encodes displacements in metres as a Geodetic TIFF Grid.</summary>
internal static class GeoTiffWriter
{
    private static readonly string[] BandNames = ["east_offset", "north_offset", "vertical_offset"];

    /// <summary>Encodes the east and north displacement of one year.</summary>
    public static byte[] Write(VelocityGrid grid, ReferenceFrame frame) => Write(
        [new GridImage(grid.Bounds, grid.Columns, grid.Rows, (x, y) => new Vector3D(grid.Node(x, y)[0], grid.Node(x, y)[1], 0))],
        hasVertical: false,
        frame);

    public static byte[] Write(IReadOnlyList<GridImage> grids, bool hasVertical, ReferenceFrame frame)
    {
        var bytes = new MemoryStream();
        int bands = hasVertical ? 3 : 2;
        using (Tiff tiff = Tiff.ClientOpen("grid", "wl", bytes, new TiffStream()))
        {
            foreach ((int index, GridImage grid) in grids.Index())
            {
                DescribeSamples(tiff, grid, bands);
                DescribePlace(tiff, grid, frame);
                Require(tiff.SetField(Metadata, Describe(bands, grids.Count > 1 ? index : null, grid.Parent)));
                WriteNodes(tiff, grid, bands);
                Require(tiff.WriteDirectory());
            }
        }

        return bytes.ToArray();
    }

    private static string Describe(int bands, int? index, int? parent) => string.Join('\n', (string[])
    [
        "<GDALMetadata>",
        Item("TYPE", "DEFORMATION_MODEL"),
        Item("DISPLACEMENT_TYPE", bands == 3 ? "3D" : "HORIZONTAL"),
        Item("UNCERTAINTY_TYPE", "NONE"),
        .. index is null ? [] : new[] { Item("grid_name", Invariant($"grid{index}")) },
        .. parent is null ? [] : new[] { Item("parent_grid_name", Invariant($"grid{parent}")) },
        .. Enumerable.Range(0, bands).SelectMany(band => new[]
        {
            Item("UNITTYPE", "metre", Invariant($" sample=\"{band}\" role=\"unittype\"")),
            Item("DESCRIPTION", BandNames[band], Invariant($" sample=\"{band}\" role=\"description\"")),
        }),
        "</GDALMetadata>",
    ]);

    private static string Item(string name, string value, string attributes = "") => $"  <Item name=\"{name}\"{attributes}>{value}</Item>";

    private static void WriteNodes(Tiff tiff, GridImage grid, int bands)
    {
        float[] line = new float[grid.Columns];
        for (short band = 0; band < bands; band++)
        {
            // The file's rows run from north to south.
            for (int row = 0; row < grid.Rows; row++)
            {
                for (int column = 0; column < line.Length; column++)
                {
                    line[column] = (float)grid.Metres(column, grid.Rows - 1 - row)[band];
                }

                Require(tiff.WriteScanline(MemoryMarshal.AsBytes(line.AsSpan()).ToArray(), row, band));
            }
        }
    }

    private static void DescribeSamples(Tiff tiff, GridImage grid, int bands)
    {
        (TiffTag, object)[] tags =
        [
            (TiffTag.IMAGEWIDTH, grid.Columns), (TiffTag.IMAGELENGTH, grid.Rows), (TiffTag.ROWSPERSTRIP, Math.Min(grid.Rows, 256)),
            (TiffTag.SAMPLESPERPIXEL, bands), (TiffTag.BITSPERSAMPLE, 32), (TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP),
            (TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE), (TiffTag.PHOTOMETRIC, Photometric.MINISBLACK),
            (TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE),
        ];
        foreach ((TiffTag tag, object value) in tags)
        {
            Require(tiff.SetField(tag, value));
        }

        Require(tiff.SetField(TiffTag.EXTRASAMPLES, bands - 1, Enumerable.Repeat((short)ExtraSample.UNSPECIFIED, bands - 1).ToArray()));
    }

    private static void DescribePlace(Tiff tiff, GridImage grid, ReferenceFrame frame)
    {
        TiffFieldInfo[] known =
        [
            Field(PixelScale, TiffType.DOUBLE), Field(TiePoint, TiffType.DOUBLE), Field(GeoKeys, TiffType.SHORT),
            Field(Metadata, TiffType.ASCII), Field(NoData, TiffType.ASCII),
        ];
        tiff.MergeFieldInfo(known, known.Length);

        // After the directory's version, its keys say that the model is geographic, that a pixel is a point, and which the frame is.
        GeographicBounds box = grid.Bounds;
        short[] keys = [1, 1, 1, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, (short)frame.EpsgCode];
        double[] scale =
            [(box.EastDegrees - box.WestDegrees) / (grid.Columns - 1), (box.NorthDegrees - box.SouthDegrees) / (grid.Rows - 1), 0];
        double[] tie = [0, 0, 0, box.WestDegrees, box.NorthDegrees, 0];
        Require(tiff.SetField(PixelScale, scale.Length, scale) && tiff.SetField(TiePoint, tie.Length, tie));
        Require(tiff.SetField(GeoKeys, keys.Length, keys) && tiff.SetField(NoData, "nan"));

        static TiffFieldInfo Field(TiffTag tag, TiffType type) =>
            new(tag, TiffFieldInfo.Variable, TiffFieldInfo.Variable, type, FieldBit.Custom, true, type != TiffType.ASCII, tag.ToString());
    }

    private static void Require(bool succeeded)
    {
        if (!succeeded)
        {
            throw new IOException("LibTiff could not encode the grid.");
        }
    }
}
