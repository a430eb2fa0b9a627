using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;
using static Linz.Geodesy.Formats.Grids.GeoTiffGrids;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Encodes a velocity grid as a Geodetic TIFF Grid: the east and north displacement of one year, in metres.</summary>
internal static class GeoTiffWriter
{
    private const string Bands = """
        <GDALMetadata>
          <Item name="TYPE">DEFORMATION_MODEL</Item>
          <Item name="DISPLACEMENT_TYPE">HORIZONTAL</Item>
          <Item name="UNCERTAINTY_TYPE">NONE</Item>
          <Item name="UNITTYPE" sample="0" role="unittype">metre</Item>
          <Item name="DESCRIPTION" sample="0" role="description">east_offset</Item>
          <Item name="UNITTYPE" sample="1" role="unittype">metre</Item>
          <Item name="DESCRIPTION" sample="1" role="description">north_offset</Item>
        </GDALMetadata>
        """;

    public static byte[] Write(VelocityGrid grid, ReferenceFrame frame)
    {
        var bytes = new MemoryStream();
        using (Tiff tiff = Tiff.ClientOpen("grid", "wl", bytes, new TiffStream()))
        {
            DescribeSamples(tiff, grid);
            DescribePlace(tiff, grid, frame);
            float[] line = new float[grid.Columns];
            for (short band = 0; band < 2; band++)
            {
                // The file's rows run from north to south.
                for (int row = 0; row < grid.Rows; row++)
                {
                    for (int column = 0; column < line.Length; column++)
                    {
                        line[column] = grid.Node(column, grid.Rows - 1 - row)[band];
                    }

                    Require(tiff.WriteScanline(MemoryMarshal.AsBytes(line.AsSpan()).ToArray(), row, band));
                }
            }

            Require(tiff.WriteDirectory());
        }

        return bytes.ToArray();
    }

    private static void DescribeSamples(Tiff tiff, VelocityGrid grid)
    {
        (TiffTag, object)[] tags =
        [
            (TiffTag.IMAGEWIDTH, grid.Columns), (TiffTag.IMAGELENGTH, grid.Rows), (TiffTag.ROWSPERSTRIP, Math.Min(grid.Rows, 256)),
            (TiffTag.SAMPLESPERPIXEL, 2), (TiffTag.BITSPERSAMPLE, 32), (TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP),
            (TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE), (TiffTag.PHOTOMETRIC, Photometric.MINISBLACK),
            (TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE),
        ];
        foreach ((TiffTag tag, object value) in tags)
        {
            Require(tiff.SetField(tag, value));
        }

        Require(tiff.SetField(TiffTag.EXTRASAMPLES, 1, new[] { (short)ExtraSample.UNSPECIFIED }));
    }

    private static void DescribePlace(Tiff tiff, VelocityGrid grid, ReferenceFrame frame)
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
        Require(tiff.SetField(GeoKeys, keys.Length, keys) && tiff.SetField(Metadata, Bands) && tiff.SetField(NoData, "nan"));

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
