using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BitMiracle.LibTiff.Classic;
using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Reads the displacement grids of a Geodetic TIFF Grid file.</summary>
internal static class GeoTiffGrids
{
    public const TiffTag PixelScale = TiffImage.PixelScale, TiePoint = TiffImage.TiePoint, GeoKeys = TiffImage.GeoKeys;
    public const TiffTag Metadata = TiffImage.Metadata, NoData = TiffImage.NoData;

    private static readonly string[] BandNames = ["east_offset", "north_offset", "vertical_offset"];

    /// <summary>Lists a file's grids, each child before its parent. Their values are decoded when first needed.</summary>
    public static DisplacementGrid[] Read(byte[] bytes, string name, bool horizontal, bool vertical, double nearLongitude) =>
        Array.ConvertAll(TiffImage.ReadAll(bytes, name, nearLongitude), image =>
        {
            int[] bands = [horizontal ? BandOf(image, 0) : -1, horizontal ? BandOf(image, 1) : -1, vertical ? BandOf(image, 2) : -1];
            return new DisplacementGrid(
                image.Bounds, image.Size.Columns, image.Size.Rows, () => image.Decode(tiff => Decode(image, tiff, bands)));
        });

    // A file that names no bands has them in the usual order, or has the vertical alone. PROJ reads it the same way.
    private static int BandOf(TiffImage image, int axis)
    {
        int band = image.NamesBands ? image.BandNamed(BandNames[axis]) : axis == 2 && image.Bands == 1 ? 0 : axis;
        return band < 0 || band >= image.Bands ? throw image.Error($"the model expects a band named {BandNames[axis]}, and there is none")
            : image.Item("UNITTYPE", band) is not (null or "metre")
                ? throw image.Error("found a unit other than the metre; expected metres")
            : band;
    }

    private static Vector128<float>[] Decode(TiffImage image, Tiff tiff, int[] bands)
    {
        ((int columns, int rows), (int width, int height)) = (image.Size, image.Tile);
        var nodes = new Vector128<float>[columns * rows];
        int across = ((columns - 1) / width) + 1;
        for (int axis = 0; axis < 3; axis++)
        {
            for (int tile = 0; bands[axis] >= 0 && tile < image.TileCount; tile++)
            {
                float[] values = image.ReadTile(tiff, bands[axis], tile);
                (int top, int left) = (tile / across * height, tile % across * width);
                for (int row = top; row < Math.Min(top + height, rows); row++)
                {
                    // The file's rows run from north to south.
                    Span<float> target = MemoryMarshal.Cast<Vector128<float>, float>(nodes.AsSpan((rows - 1 - row) * columns, columns));
                    for (int column = left; column < Math.Min(left + width, columns); column++)
                    {
                        target[(4 * column) + axis] = values[((row - top) * width) + column - left];
                    }
                }
            }
        }

        return nodes;
    }
}
