using System.Buffers.Binary;
using Linz.Geodesy.Formats;
using Linz.Geodesy.Formats.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>Reads a shapefile's attributes. Each value keeps its bytes, so that it can be written again exactly as it was.</summary>
internal sealed class DbfReader
{
    private readonly Stream _stream;
    private readonly string _name;
    private readonly int _recordBytes;
    private bool _isGuess;

    public DbfReader(Stream stream, string name, string? codePage)
    {
        (_stream, _name) = (stream, name);
        byte[] header = ShapefileReader.Take(stream, DbfField.EntryBytes, name);
        (Count, _recordBytes) =
            (BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(4)), BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(10)));
        Encoding = new DbfEncoding(codePage, header[29]);
        byte[] entries =
            ShapefileReader.Take(stream, BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(8)) - DbfField.EntryBytes, name);
        Fields = [.. entries.Chunk(DbfField.EntryBytes).TakeWhile(entry => entry.Length == DbfField.EntryBytes && entry[0] != '\r')
            .Select(ReadField)];
        if (1 + Fields.Sum(field => field.Declared!.Width) > _recordBytes)
        {
            throw new GeodesyFormatException(name, 0, "the fields are wider than a record, so the header is damaged");
        }
    }

    public long Count { get; }

    public Field[] Fields { get; }

    public DbfEncoding Encoding { get; }

    /// <summary>Whether any text so far has been taken for Windows-1252 without being declared so.</summary>
    public bool IsGuess => _isGuess;

    /// <summary>The next record's values, or null if it is marked as deleted.</summary>
    public FieldValue[]? Next()
    {
        byte[] record = ShapefileReader.Take(_stream, _recordBytes, _name);
        var values = new FieldValue[Fields.Length];
        for (int i = 0, at = 1; i < values.Length; at += Fields[i++].Declared!.Width)
        {
            ReadOnlyMemory<byte> cell = record.AsMemory(at, Fields[i].Declared!.Width);
            values[i] = Fields[i].Declared!.Read(Encoding.Decode(cell.Span, ref _isGuess)) with { Bytes = cell };
        }

        return record[0] == '*' ? null : values;
    }

    private Field ReadField(byte[] entry)
    {
        string name = Encoding.Decode(entry.AsSpan(0, 11), ref _isGuess).Split('\0')[0].TrimEnd();
        var declared = new DbfField(char.ToUpperInvariant((char)entry[11]), entry[16], entry[17]);
        return declared is { Type: 'C' or 'N' or 'F' or 'D' or 'L', Width: > 0 }
            ? new Field(name) { Declared = declared, Kind = declared.Kind }
            : throw new GeodesyFormatException(_name, 0, $"{LineReader.Quote(name)} has the type {LineReader.Quote($"{declared.Type}")} "
                + Invariant($"and width {declared.Width}; expected a shapefile's C, N, F, D or L"));
    }
}
