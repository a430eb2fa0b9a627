using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>
/// Reads the displacement grids of a Geodetic TIFF Grid file. A feature that it does not implement is refused, never ignored.
/// </summary>
internal sealed partial class GeoTiffGrids
{
    public const TiffTag PixelScale = (TiffTag)33550, TiePoint = (TiffTag)33922, GeoKeys = (TiffTag)34735;
    public const TiffTag Metadata = (TiffTag)42112, NoData = (TiffTag)42113;

    private const int MostImages = 1000;

    private readonly byte[] _bytes;
    private readonly string _name;
    private readonly string?[] _wanted;
    private readonly double _nearLongitude;
    private long _nodes;

    private GeoTiffGrids(byte[] bytes, string name, string?[] wanted, double nearLongitude) =>
        (_bytes, _name, _wanted, _nearLongitude) = (bytes, name, wanted, nearLongitude);

    /// <summary>Lists a file's grids, each child before its parent. Their values are decoded when first needed.</summary>
    public static DisplacementGrid[] Read(byte[] bytes, string name, bool horizontal, bool vertical, double nearLongitude)
    {
        string?[] wanted = [horizontal ? "east_offset" : null, horizontal ? "north_offset" : null, vertical ? "vertical_offset" : null];
        return QuietTiff.Read(bytes, name, new GeoTiffGrids(bytes, name, wanted, nearLongitude).ReadImages);
    }

    private static byte[] Tag(Tiff tiff, TiffTag tag) => tiff.GetField(tag) is [_, var value] ? value.GetBytes() ?? [] : [];

    private static int Number(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();

    // The key directory is rows of four shorts, the first being the key and the last its value.
    private static int? GeoKey(Tiff tiff, int key) =>
        MemoryMarshal.Cast<byte, ushort>(Tag(tiff, GeoKeys)).ToArray().Chunk(4).Skip(1).FirstOrDefault(row => row[0] == key)?[^1];

    [GeneratedRegex("""<Item\s+name="(?<name>[^"]*)"(?:\s+sample="(?<sample>[0-9]+)")?[^<>]*>(?<value>[^<]*)<""")]
    private static partial Regex MetadataItem();

    private DisplacementGrid[] ReadImages(Tiff tiff)
    {
        var images = new List<Image>();
        while (true)
        {
            images.Add(ReadImage(tiff, (short)images.Count, images));
            if (tiff.LastDirectory())
            {
                return [.. images.Where(image => image.Parent is null).SelectMany(image => ChildrenFirst(image, 0))];
            }

            if (images.Count == MostImages || !tiff.ReadDirectory())
            {
                throw QuietTiff.Damaged(_name);
            }
        }

        IEnumerable<DisplacementGrid> ChildrenFirst(Image parent, int depth) => depth > InputLimits.Nesting
            ? throw Unsupported("grids nested too deeply")
            : images.Where(image => ReferenceEquals(image.Parent, parent)).SelectMany(child => ChildrenFirst(child, depth + 1))
                .Append(parent.Grid);
    }

    private Image ReadImage(Tiff tiff, short index, List<Image> earlier)
    {
        (int columns, int rows, int samples) =
            (Number(tiff, TiffTag.IMAGEWIDTH), Number(tiff, TiffTag.IMAGELENGTH), Number(tiff, TiffTag.SAMPLESPERPIXEL));
        if (columns < 2 || rows < 2 || samples > 16 || (_nodes += (long)columns * rows) > InputLimits.GridNodes)
        {
            throw new GeodesyFormatException(
                _name, 0, Invariant($"found a grid of {columns} by {rows} nodes; the limit is {InputLimits.GridNodes:N0} in a file"));
        }

        var items = new Dictionary<string, string>();
        foreach (Match item in MetadataItem().Matches(Encoding.UTF8.GetString(Tag(tiff, Metadata))))
        {
            items[item.Groups["name"].Value + item.Groups["sample"].Value] = item.Groups["value"].Value;
        }

        if (tiff.IsTiled() || Number(tiff, TiffTag.BITSPERSAMPLE) != 32 || Number(tiff, TiffTag.SAMPLEFORMAT) != (int)SampleFormat.IEEEFP)
        {
            throw Unsupported("tiles, or samples that are not 32-bit floats");
        }

        if (items.Any(item => item.Key.StartsWith("SCALE", StringComparison.Ordinal)
            || item.Key.StartsWith("OFFSET", StringComparison.Ordinal)
            || (item.Key.StartsWith("UNITTYPE", StringComparison.Ordinal) && item.Value != "metre")))
        {
            throw Unsupported("scaled samples, or a unit other than the metre");
        }

        int[] bands = FindBands(items, samples, earlier.FirstOrDefault()?.Bands);
        GeographicBounds bounds = ReadBounds(tiff, columns, rows);
        var grid = new DisplacementGrid(bounds, columns, rows, () => QuietTiff.Read(_bytes, _name, again => Decode(again, index, bands)));

        // With no parent named, a grid belongs to the latest one that holds it.
        Image? parent = earlier.FindLast(image => image.Name is not null && image.Name == items.GetValueOrDefault("parent_grid_name"))
            ?? earlier.FindLast(image => image.Grid.Bounds.Union(bounds) == image.Grid.Bounds);
        return new Image(items.GetValueOrDefault("grid_name"), parent, bands, grid);
    }

    // Later images may leave their bands unnamed, and a file that names none has them in the usual order.
    private int[] FindBands(Dictionary<string, string> items, int samples, int[]? ofFirstImage)
    {
        string?[] names = [.. Enumerable.Range(0, samples).Select(band => items.GetValueOrDefault(Invariant($"DESCRIPTION{band}")))];
        bool named = names.Any(name => name is not null);
        string?[] order = named ? names : [.. _wanted.OfType<string>()];
        int[] bands = !named && ofFirstImage is not null
            ? ofFirstImage
            : Array.ConvertAll(_wanted, name => name is null ? -1 : Array.IndexOf(order, name));
        return _wanted.Where((name, axis) => name is not null && (bands[axis] < 0 || bands[axis] >= samples))
            .FirstOrDefault() is { } missing
            ? throw new GeodesyFormatException(_name, 0, $"the model expects a band named {missing}, and there is none")
            : bands;
    }

    private GeographicBounds ReadBounds(Tiff tiff, int columns, int rows)
    {
        const int ModelType = 1024, Geographic = 2, RasterType = 1025, PixelIsPoint = 2;
        ReadOnlySpan<double> scale = MemoryMarshal.Cast<byte, double>(Tag(tiff, PixelScale));
        ReadOnlySpan<double> tie = MemoryMarshal.Cast<byte, double>(Tag(tiff, TiePoint));
        if (scale.Length < 2 || tie.Length != 6 || GeoKey(tiff, ModelType) != Geographic
            || !(scale[0] is > 1e-9 and < 360 && scale[1] is > 1e-9 and < 180))
        {
            throw Unsupported("no regular spacing in latitude and longitude");
        }

        double toNode = GeoKey(tiff, RasterType) == PixelIsPoint ? 0 : 0.5;
        (double west, double north) = (tie[3] + ((toNode - tie[0]) * scale[0]), tie[4] - ((toNode - tie[1]) * scale[1]));
        double width = (columns - 1) * scale[0];
        west = Angle.Wrap(west, _nearLongitude - (width / 2));
        return Math.Abs(north) <= 91 && Math.Abs(west) <= 720
            ? new GeographicBounds(west, north - ((rows - 1) * scale[1]), west + width, north)
            : throw QuietTiff.Damaged(_name);
    }

    private Vector128<float>[] Decode(Tiff tiff, short index, int[] bands)
    {
        if (!tiff.SetDirectory(index))
        {
            throw QuietTiff.Damaged(_name);
        }

        (int columns, int rows) = (Number(tiff, TiffTag.IMAGEWIDTH), Number(tiff, TiffTag.IMAGELENGTH));
        bool interleaved = Number(tiff, TiffTag.PLANARCONFIG) == (int)PlanarConfig.CONTIG;
        int stride = interleaved ? Number(tiff, TiffTag.SAMPLESPERPIXEL) : 1;
        float noData = NumberText.TryParse(Encoding.ASCII.GetString(Tag(tiff, NoData)).TrimEnd('\0'), out double marker)
            ? (float)marker
            : float.NaN;
        var nodes = new Vector128<float>[columns * rows];
        byte[] line = new byte[columns * stride * sizeof(float)];
        for (int axis = 0; axis < 3; axis++)
        {
            for (int row = 0; bands[axis] >= 0 && row < rows; row++)
            {
                if (!tiff.ReadScanline(line, row, (short)(interleaved ? 0 : bands[axis])))
                {
                    throw QuietTiff.Damaged(_name);
                }

                // The file's rows run from north to south.
                Span<float> target = MemoryMarshal.Cast<Vector128<float>, float>(nodes.AsSpan((rows - 1 - row) * columns, columns));
                ReadOnlySpan<float> source = MemoryMarshal.Cast<byte, float>(line.AsSpan())[(interleaved ? bands[axis] : 0)..];
                for (int column = 0; column < columns; column++)
                {
                    target[(4 * column) + axis] = source[column * stride] == noData ? float.NaN : source[column * stride];
                }
            }
        }

        return nodes;
    }

    private GeodesyFormatException Unsupported(string found) =>
        new(_name, 0, $"found {found}; expected strips of 32-bit floats in metres on a latitude-longitude grid");

    private sealed record Image(string? Name, Image? Parent, int[] Bands, DisplacementGrid Grid);
}
