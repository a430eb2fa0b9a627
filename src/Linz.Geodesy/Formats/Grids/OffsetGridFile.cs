using System.Globalization;
using Linz.Geodesy.Formats.Grids;

namespace Linz.Geodesy.Formats;

/// <summary>
/// Opens a geoid or another grid of offsets: a GeoTIFF in PROJ's profile, NTv2 (<c>.gsb</c>) or GTX, recognised by content.
/// </summary>
public static class OffsetGridFile
{
    /// <summary>Opens a file.</summary>
    /// <exception cref="GeodesyFormatException">It is none of these, or is damaged.</exception>
    public static OffsetGrid Open(string path)
    {
        using FileStream file = Directory.Exists(path)
            ? throw new GeodesyFormatException(path, 0, "found a folder; expected a grid's file")
            : File.OpenRead(path);
        return Open(file, path);
    }

    /// <summary>Opens a stream, which is read to its end and left open. The name is for messages.</summary>
    /// <exception cref="GeodesyFormatException">It is none of these, or is damaged.</exception>
    public static OffsetGrid Open(Stream stream, string name) => Open(ModelFolder.ReadAll(stream, name), name);

    internal static OffsetGrid Open(byte[] bytes, string name) => bytes switch
    {
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => ReadTiff(bytes, name),
        _ when bytes.AsSpan().StartsWith("NUM_OREC"u8) => Ntv2Grid.Read(bytes, name),
        _ => GtxGrid.Read(bytes, name),
    };

    private static OffsetGrid ReadTiff(byte[] bytes, string name)
    {
        TiffImage[] images = TiffImage.ReadAll(bytes, name, nearLongitude: 90);
        TiffImage main = images[^1];
        OffsetKind kind = main.Item("TYPE") switch
        {
            "HORIZONTAL_OFFSET" => OffsetKind.Horizontal,
            "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL" => OffsetKind.Geoid,
            "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL" => OffsetKind.HeightOffset,
            null => main.Bands == 1 ? OffsetKind.Vertical : OffsetKind.Horizontal,
            var other => throw main.Error($"found a grid of the type {other}; expected a geoid, or vertical or horizontal offsets"),
        };
        return new OffsetGrid(name, kind, Array.ConvertAll(images, image => Layer(image, kind)))
        {
            TargetCode = int.TryParse(main.Item("target_crs_epsg_code"), CultureInfo.InvariantCulture, out int code) ? code : null,
        };
    }

    private static GridLayer Layer(TiffImage image, OffsetKind kind)
    {
        (int Band, double Unit)[] bands = kind == OffsetKind.Horizontal
            ? [Angular(image, Find(image, 0, "latitude_offset"), "north", "south"),
                Angular(image, Find(image, 1, "longitude_offset"), "east", "west")]
            : [Linear(image, Find(image, 0, "geoid_undulation", "vertical_offset"))];
        return new GridLayer(image.Bounds, image.Size, image.Tile, [.. bands.Select(band => band.Unit)], (band, tile) =>
            image.Decode(tiff => image.ReadTile(tiff, bands[band].Band, tile)));
    }

    private static int Find(TiffImage image, int usual, params string[] names) =>
        (image.NamesBands ? names.Max(image.BandNamed) : usual) is >= 0 and var band && band < image.Bands
            ? band
            : throw image.Error($"found no band named {string.Join(" or ", names)}; expected one");

    private static (int, double) Linear(TiffImage image, int band) => image.Item("UNITTYPE", band) is null or "metre"
        ? (band, 1)
        : throw image.Error($"found the unit '{image.Item("UNITTYPE", band)}'; expected metre");

    private static (int, double) Angular(TiffImage image, int band, string forwards, string backwards)
    {
        double degrees = image.Item("UNITTYPE", band) switch
        {
            null or "arc-second" => 1 / 3600.0,
            "degree" => 1,
            "radian" => Angle.DegreesPerRadian,
            var other => throw image.Error($"found the unit '{other}'; expected arc-second, degree or radian"),
        };
        string positive = image.Item("positive_value", band) ?? forwards;
        return positive == forwards || positive == backwards
            ? (band, positive == forwards ? degrees : -degrees)
            : throw image.Error($"found offsets that are positive {positive}; expected {forwards} or {backwards}");
    }
}
