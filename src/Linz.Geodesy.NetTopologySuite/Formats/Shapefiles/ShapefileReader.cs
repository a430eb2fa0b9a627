using System.Buffers.Binary;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Tables;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads a shapefile a record at a time, with the index, attributes, system and encoding that lie beside it.</summary>
internal sealed class ShapefileReader : FeatureReader
{
    private readonly Stream _shapes;
    private readonly Stream? _index, _table;
    private readonly DbfReader? _attributes;
    private readonly long _length, _indexed;
    private long _position = ShapeType.HeaderBytes;

    public ShapefileReader(FeatureInput input)
        : base(input.Name)
    {
        if (Name.EndsWith(".shx", StringComparison.OrdinalIgnoreCase))
        {
            throw new GeodesyFormatException(Name, 0, "found a shapefile's index; expected its .shp");
        }

        _shapes = new BufferedStream(input.Stream);
        try
        {
            (_length, Type) = Header(_shapes, Name);
            HasHeights = Type.HasZ;
            Stated = Text(".prj") is { } prj ? SystemWktReader.Read(prj, "the .prj") : null;
            _index = input.OpenPart(".shx");
            _indexed = _index is null ? -1 : (Header(_index, PartName(".shx")).Length - ShapeType.HeaderBytes) / 8;
            _table = input.OpenPart(".dbf");
            _attributes = _table is null ? null : new DbfReader(_table, PartName(".dbf"), Text(".cpg"));
            Fields.AddRange(_attributes?.Fields ?? []);
            if (_attributes is null)
            {
                Remarks.Warn(RemarkCodes.AttributesMissing, "There is no .dbf beside the shapes, so the features have no attributes.");
            }
            else if (_attributes.Encoding is { CodePage: { } page, Declared: null })
            {
                Remarks.Warn(
                    RemarkCodes.EncodingAssumed,
                    $"The .cpg's {LineReader.Quote(page)} is no known encoding, so text is read as UTF-8 or Windows-1252.");
            }
        }
        catch
        {
            Dispose();
            throw;
        }

        string? Text(string extension)
        {
            using Stream? part = input.OpenPart(extension);
            using LineReader? lines = part is null ? null : LineReader.Open(part, PartName(extension));
            return lines?.ReadToEnd().Trim('\0', ' ', '\t', '\n') is { Length: > 0 } text ? text : null;
        }
    }

    public override string Format => "a shapefile";

    public override string NoSystem => SourceSystem.Expected("the file has no .prj to say what system it is in");

    public ShapeType Type { get; }

    public DbfEncoding? Encoding => _attributes?.Encoding;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.Length >= 4 && BinaryPrimitives.ReadInt32BigEndian(head) == ShapeType.FileCode;

    /// <summary>Reads so many bytes, taking memory only as they arrive.</summary>
    public static byte[] Take(Stream stream, long count, string name)
    {
        byte[] bytes = count is >= 0 and <= FeatureBytes
            ? new byte[Math.Min(count, 1 << 16)]
            : throw new GeodesyFormatException(
                name, 0, Invariant($"found a length of {count:N0} bytes; expected at most {FeatureBytes:N0}"));
        for (int have = 0; have < count; Array.Resize(ref bytes, (int)Math.Min(count, 4L * have)))
        {
            have += stream.ReadAtLeast(bytes.AsSpan(have), bytes.Length - have, throwOnEndOfStream: false);
            if (have < bytes.Length)
            {
                throw new GeodesyFormatException(name, 0, "the file ends too soon, so it is cut short or damaged");
            }
        }

        return bytes;
    }

    public override IEnumerable<Feature> Read()
    {
        (long count, long deleted) = (0, 0);
        while (_index is null ? _position < _length : count < _indexed)
        {
            byte[] shape = NextShape(++count);
            if (count > _attributes?.Count)
            {
                throw Unmatched("more");
            }

            if ((_attributes is null ? [] : _attributes.Next()) is { } values)
            {
                yield return new Feature(count, 0, values).WithGeometry(() => ShapeReader.Read(shape));
            }
            else
            {
                deleted++;
            }
        }

        if (count < _attributes?.Count)
        {
            throw Unmatched(Invariant($"{count:N0}"));
        }

        if (deleted > 0)
        {
            Remarks.Note(RemarkCodes.RecordsSkipped, Invariant($"{deleted:N0} of the records are marked as deleted, and are left out."));
        }

        if (_attributes is { IsGuess: true })
        {
            Remarks.Note(
                RemarkCodes.EncodingAssumed,
                "The attributes are not UTF-8, and were read as Windows-1252. If names look wrong, name their encoding in a .cpg file.");
        }

        GeodesyFormatException Unmatched(string shapes) => new(
            Name, 0,
            Invariant($"the .dbf has {_attributes!.Count:N0} records, but there are {shapes} shapes. The parts are not of one shapefile"));
    }

    public override void Dispose()
    {
        _index?.Dispose();
        _table?.Dispose();
        base.Dispose();
    }

    // Lengths are in words of two bytes.
    private static long Bytes(byte[] numbers, int at) => 2L * BinaryPrimitives.ReadUInt32BigEndian(numbers.AsSpan(at));

    private static (long Length, ShapeType Type) Header(Stream stream, string name)
    {
        byte[] header = Take(stream, ShapeType.HeaderBytes, name);
        var type = new ShapeType(BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(32)));
        return Recognises(header) && type.IsKnown && Bytes(header, 24) >= ShapeType.HeaderBytes
            ? (Bytes(header, 24), type)
            : throw new GeodesyFormatException(
                name, 0,
                $"found {(type.Code == 31 ? "multipatches" : "a damaged header")}; expected a shapefile of points, lines or polygons");
    }

    private string PartName(string extension) => Path.ChangeExtension(Name, extension);

    // An editor may leave a changed shape at the end of the file, and its old self in place, so the index has the last word.
    private byte[] NextShape(long number)
    {
        long start = _index is null ? _position : Bytes(Take(_index, 8, PartName(".shx")), 0);
        if (start != _position)
        {
            _shapes.Position = _shapes.CanSeek && start >= ShapeType.HeaderBytes && start < _shapes.Length
                ? start
                : throw new GeodesyFormatException(
                    Name, 0, Invariant($"the .shx puts shape {number:N0} where there is none, so a part is damaged"));
        }

        byte[] shape = Take(_shapes, Bytes(Take(_shapes, 8, Name), 4), Name);
        _position = start + 8 + shape.Length;
        return shape;
    }
}
