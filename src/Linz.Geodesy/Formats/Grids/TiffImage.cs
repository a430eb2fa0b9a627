using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>One grid of a file in PROJ's Geodetic TIFF profile: where it is, what its bands are called, and how to decode a tile.</summary>
/// <remarks>A strip is a tile as wide as the image. A feature of TIFF that is not implemented is refused, never ignored.</remarks>
internal sealed partial class TiffImage
{
    public const TiffTag PixelScale = (TiffTag)33550, TiePoint = (TiffTag)33922, GeoKeys = (TiffTag)34735;
    public const TiffTag Metadata = (TiffTag)42112, NoData = (TiffTag)42113;

    private const int MostImages = 1000, MostBands = 16;

    private readonly byte[] _file;
    private readonly short _index;
    private readonly Dictionary<string, string> _items = [];
    private readonly (SampleFormat Format, int Bits) _sample;
    private readonly bool _isTiled, _isInterleaved;
    private readonly double _noData;

    private TiffImage(Tiff tiff, byte[] file, string fileName, List<TiffImage> earlier, double nearLongitude)
    {
        (_file, FileName, _index, _isTiled) = (file, fileName, (short)earlier.Count, tiff.IsTiled());
        (Size, Bands) = ((Number(TiffTag.IMAGEWIDTH), Number(TiffTag.IMAGELENGTH)), Number(TiffTag.SAMPLESPERPIXEL));
        int rowsPerStrip = _isTiled ? 0 : Number(TiffTag.ROWSPERSTRIP);
        Tile = _isTiled ? (Number(TiffTag.TILEWIDTH), Number(TiffTag.TILELENGTH))
            : (Size.Columns, rowsPerStrip > 0 ? Math.Min(rowsPerStrip, Size.Rows) : Size.Rows);
        if (Size.Columns < 2 || Size.Rows < 2 || Bands is < 1 or > MostBands || Tile.Columns < 1 || Tile.Rows < 1
            || earlier.Sum(image => Nodes(image.Size)) + Nodes(Size) > InputLimits.GridNodes || Nodes(Tile) > InputLimits.GridNodes)
        {
            throw Error(
                Invariant($"found a grid of {Size.Columns} by {Size.Rows} nodes; the limit is {InputLimits.GridNodes:N0} in a file"));
        }

        foreach (Match item in MetadataItem().Matches(Encoding.UTF8.GetString(Tag(tiff, Metadata))))
        {
            _items[item.Groups["name"].Value + SampleNumber().Match(item.Groups["rest"].Value).Groups[1].Value] =
                item.Groups["value"].Value;
        }

        _sample = ((SampleFormat)Number(TiffTag.SAMPLEFORMAT), Number(TiffTag.BITSPERSAMPLE));
        if (_sample is not ((SampleFormat.IEEEFP, 32 or 64) or (SampleFormat.INT or SampleFormat.UINT, 16 or 32)))
        {
            throw Error("found samples of another type; expected floats, or integers of 16 or 32 bits");
        }

        _isInterleaved = Number(TiffTag.PLANARCONFIG) == (int)PlanarConfig.CONTIG;
        _noData = NumberText.TryParse(Encoding.ASCII.GetString(Tag(tiff, NoData)).TrimEnd('\0'), out double marker) ? marker : double.NaN;
        (Bounds, First) = (ReadBounds(tiff, nearLongitude), earlier.FirstOrDefault() ?? this);

        // With no parent named, a grid belongs to the latest one that holds it.
        Parent = earlier.FindLast(image => image.Own("grid_name") is { } name && name == Own("parent_grid_name"))
            ?? earlier.FindLast(image => image.Bounds.Widen(1e-10) is var wide && wide.Union(Bounds) == wide);

        int Number(TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();

        static long Nodes((int Columns, int Rows) size) => (long)size.Columns * size.Rows;
    }

    public string FileName { get; }

    public (int Columns, int Rows) Size { get; }

    public (int Columns, int Rows) Tile { get; }

    public int Bands { get; }

    /// <summary>The outermost nodes.</summary>
    public GeographicBounds Bounds { get; }

    public int TileCount => (((Size.Columns - 1) / Tile.Columns) + 1) * (((Size.Rows - 1) / Tile.Rows) + 1);

    /// <summary>Whether the bands have names, here or in the file's first image.</summary>
    public bool NamesBands => Enumerable.Range(0, Bands).Any(band => Item("DESCRIPTION", band) is not null);

    private TiffImage First { get; }

    private TiffImage? Parent { get; }

    /// <summary>Lists a file's grids, each child before its parent, with longitudes spelled near a given one.</summary>
    public static TiffImage[] ReadAll(byte[] file, string name, double nearLongitude) => QuietTiff.Read<TiffImage[]>(file, name, tiff =>
    {
        var images = new List<TiffImage>();
        do
        {
            const int Overview = 1;
            if (tiff.GetField(TiffTag.SUBFILETYPE) is [var kind] && (kind.ToInt() & Overview) != 0)
            {
                // Pictures of the grid at a lower resolution follow the grid itself, and hold nothing more.
                break;
            }

            images.Add(new TiffImage(tiff, file, name, images, nearLongitude));
        }
        while (!tiff.LastDirectory() && (images.Count < MostImages && tiff.ReadDirectory() ? true : throw QuietTiff.Damaged(name)));

        return images.Count == 0 ? throw QuietTiff.Damaged(name) : [.. ChildrenFirst(null, 0)];

        IEnumerable<TiffImage> ChildrenFirst(TiffImage? parent, int depth) => depth > InputLimits.Nesting
            ? throw new GeodesyFormatException(name, 0, "the grids are nested too deeply")
            : images.Where(image => image.Parent == parent).SelectMany(child => ChildrenFirst(child, depth + 1).Append(child));
    });

    /// <summary>An item of GDAL's metadata, for the image or for one band. Later images may leave theirs to the first.</summary>
    public string? Item(string name, int? band = null) => Own(Invariant($"{name}{band}")) ?? First.Own(Invariant($"{name}{band}"));

    /// <summary>The band with a name, or -1.</summary>
    public int BandNamed(string name) => Enumerable.Range(0, Bands).FirstOrDefault(band => Item("DESCRIPTION", band) == name, -1);

    /// <summary>Runs some decoding with the file open at this image.</summary>
    public T Decode<T>(Func<Tiff, T> decode) =>
        QuietTiff.Read(_file, FileName, tiff => tiff.SetDirectory(_index) ? decode(tiff) : throw QuietTiff.Damaged(FileName));

    /// <summary>One band of a tile, in rows from the north, with its scale and offset applied. A node with no value is NaN.</summary>
    public float[] ReadTile(Tiff tiff, int band, int tile)
    {
        (int stride, int first, int chunk) = _isInterleaved ? (Bands, band, tile) : (1, 0, (band * TileCount) + tile);
        int rows = _isTiled ? Tile.Rows : Math.Min(Tile.Rows, Size.Rows - (tile * Tile.Rows));
        byte[] bytes = new byte[checked(Tile.Columns * rows * stride * (_sample.Bits / 8))];
        if ((_isTiled ? tiff.ReadEncodedTile(chunk, bytes, 0, bytes.Length) : tiff.ReadEncodedStrip(chunk, bytes, 0, bytes.Length))
            != bytes.Length)
        {
            throw QuietTiff.Damaged(FileName);
        }

        return _sample switch
        {
            (SampleFormat.IEEEFP, 32) => Values<float>((float)_noData),
            (SampleFormat.IEEEFP, _) => Values<double>(_noData),
            (SampleFormat.INT, 16) => Values<short>(_noData),
            (SampleFormat.INT, _) => Values<int>(_noData),
            (_, 16) => Values<ushort>(_noData),
            _ => Values<uint>(_noData),
        };

        float[] Values<T>(double noData)
            where T : struct, System.Numerics.INumber<T>
        {
            (double scale, double offset) = (Factor("SCALE", band, 1), Factor("OFFSET", band, 0));
            ReadOnlySpan<T> samples = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
            float[] values = new float[Tile.Columns * rows];
            for (int i = 0; i < values.Length; i++)
            {
                double raw = double.CreateTruncating(samples[first + (i * stride)]);
                values[i] = raw == noData ? float.NaN : (float)((raw * scale) + offset);
            }

            return values;
        }
    }

    public GeodesyFormatException Error(string problem) => new(FileName, 0, problem);

    private static byte[] Tag(Tiff tiff, TiffTag tag) => tiff.GetField(tag) is [_, var value] ? value.GetBytes() ?? [] : [];

    // The key directory is rows of four shorts, the first being the key and the last its value.
    private static int? GeoKey(Tiff tiff, int key) =>
        MemoryMarshal.Cast<byte, ushort>(Tag(tiff, GeoKeys)).ToArray().Chunk(4).Skip(1).FirstOrDefault(row => row[0] == key)?[^1];

    [GeneratedRegex("""<Item\s+name="(?<name>[^"]*)"(?<rest>[^<>]*)>(?<value>[^<]*)<""")]
    private static partial Regex MetadataItem();

    [GeneratedRegex("sample=\"([0-9]+)\"")]
    private static partial Regex SampleNumber();

    private string? Own(string key) => _items.GetValueOrDefault(key);

    private double Factor(string name, int band, double usual) => Own(Invariant($"{name}{band}")) is not { } text ? usual
        : NumberText.TryParse(text, out double value) ? value
        : throw Error($"found {LineReader.Quote(text)} for a band's {name}; expected a number");

    private GeographicBounds ReadBounds(Tiff tiff, double nearLongitude)
    {
        const int ModelType = 1024, Geographic = 2, RasterType = 1025, PixelIsPoint = 2;
        ReadOnlySpan<double> scale = MemoryMarshal.Cast<byte, double>(Tag(tiff, PixelScale));
        ReadOnlySpan<double> tie = MemoryMarshal.Cast<byte, double>(Tag(tiff, TiePoint));
        if (scale.Length < 2 || tie.Length != 6 || GeoKey(tiff, ModelType) != Geographic
            || !(scale[0] is > 1e-9 and < 360 && scale[1] is > 1e-9 and < 180))
        {
            throw Error("found no regular spacing in latitude and longitude; expected a grid that is not projected or rotated");
        }

        double toNode = GeoKey(tiff, RasterType) == PixelIsPoint ? 0 : 0.5;
        (double west, double north) = (tie[3] + ((toNode - tie[0]) * scale[0]), tie[4] - ((toNode - tie[1]) * scale[1]));
        double width = (Size.Columns - 1) * scale[0];
        west = Angle.Wrap(west, nearLongitude - (width / 2));
        return Math.Abs(north) <= 91 && Math.Abs(west) <= 720
            ? new GeographicBounds(west, north - ((Size.Rows - 1) * scale[1]), west + width, north)
            : throw QuietTiff.Damaged(FileName);
    }
}
