using System.Globalization;
using System.Text;

namespace Linz.Geodesy.NetTopologySuite;

/// <summary>
/// Gathers attributes in a temporary file, and writes the table once their types and widths are known. Nothing is cut short.
/// </summary>
internal sealed class DbfWriter : IDisposable
{
    private const int WidestField = 254, NameBytes = 10, MostDecimals = 30;

    /// <summary>Marks a cell that is copied byte for byte.</summary>
    private const ValueKind AsGiven = (ValueKind)byte.MaxValue;

    private readonly FileStream _spool = Spool.Create();
    private readonly BinaryWriter _cells;
    private readonly Column[] _columns;
    private readonly Encoding _encoding;
    private int _count;

    /// <param name="fields">The attributes. The last is the status, which is written only if it is asked for.</param>
    /// <param name="encoding">The encoding of values that bring no bytes of their own.</param>
    /// <param name="findsDates">Whether text that is always a date, as JSON has to write one, becomes a date.</param>
    public DbfWriter(IReadOnlyList<Field> fields, Encoding encoding, bool findsDates)
    {
        (_cells, _encoding, Names) = (new BinaryWriter(_spool), encoding, Field.UniqueNames(fields, Fit));
        _columns = [.. fields.Select(field => new Column(field, findsDates))];

        string Fit(string name, string suffix) => name is "" ? Fit("field", suffix)
            : encoding.GetByteCount(name + suffix) <= NameBytes ? name + suffix
            : Fit(name[..Math.Min(name.Length - (char.IsLowSurrogate(name[^1]) ? 2 : 1), NameBytes)].TrimEnd('\ud800', '\udbff'), suffix);
    }

    /// <summary>The fields' names, within the format's ten bytes.</summary>
    public string[] Names { get; }

    public void Add(FieldValue[] values, long feature)
    {
        _count++;
        foreach ((Column column, FieldValue value) in _columns.Zip(values))
        {
            ReadOnlySpan<byte> bytes = value.Bytes.IsEmpty ? _encoding.GetBytes(value.Text ?? "") : value.Bytes.Span;
            if (value.Bytes.IsEmpty && bytes.Length > WidestField)
            {
                throw new GeodesyException(
                    Invariant(
                        $"Feature {feature}'s '{column.Field.Name}' is {bytes.Length:N0} bytes long, and a shapefile holds {WidestField}. ")
                    + "Write GeoJSON or CSV instead.");
            }

            column.Take(value, bytes.Length);
            _cells.Write((byte)(!value.Bytes.IsEmpty ? AsGiven : value.Kind));
            _cells.Write((byte)bytes.Length);
            _cells.Write(bytes);
        }
    }

    public void WriteTo(Stream output, byte driver, bool withStatus)
    {
        // A table must have a field, so with no other the status is written.
        DbfField[] fields = [.. _columns.SkipLast(withStatus || _columns.Length == 1 ? 0 : 1).Select(column => column.Declare())];
        (int headerBytes, int recordBytes) = ((DbfField.EntryBytes * (fields.Length + 1)) + 1, 1 + fields.Sum(field => field.Width));
        if (Math.Max(headerBytes, recordBytes) > ushort.MaxValue)
        {
            throw new GeodesyException("The attributes are too many or too wide for a shapefile. Write GeoJSON or CSV instead.");
        }

        using var table = new BinaryWriter(output, Encoding.ASCII, leaveOpen: true);
        DateTime today = DateTime.UtcNow;
        table.Write([3, (byte)(today.Year - 1900), (byte)today.Month, (byte)today.Day]);
        table.Write(_count);
        table.Write((ushort)headerBytes);
        table.Write((ushort)recordBytes);
        table.Write([.. new byte[17], driver, 0, 0]);
        foreach ((DbfField field, string name) in fields.Zip(Names))
        {
            byte[] entry = new byte[DbfField.EntryBytes];
            _encoding.GetBytes(name, entry);
            (entry[11], entry[16], entry[17]) = ((byte)field.Type, (byte)field.Width, (byte)field.Decimals);
            table.Write(entry);
        }

        table.Write((byte)'\r');
        WriteRecords(table, fields, new byte[recordBytes]);
        table.Write((byte)0x1A);
    }

    public void Dispose()
    {
        _cells.Dispose();
        _spool.Dispose();
    }

    private void WriteRecords(BinaryWriter table, DbfField[] fields, byte[] record)
    {
        _spool.Position = 0;
        Span<byte> room = stackalloc byte[byte.MaxValue];
        for (int row = 0; row < _count; row++)
        {
            Array.Fill(record, (byte)' ');
            for (int i = 0, at = 1; i < _columns.Length; i++)
            {
                var kind = (ValueKind)_spool.ReadByte();
                Span<byte> cell = room[.._spool.ReadByte()];
                _spool.ReadExactly(cell);
                if (i < fields.Length)
                {
                    cell = fields[i].Type is 'D' or 'L' && kind != AsGiven
                        ? Encoding.ASCII.GetBytes(fields[i].Spell(kind, Encoding.ASCII.GetString(cell)))
                        : cell;
                    cell.CopyTo(record.AsSpan(at + (fields[i].IsNumber ? fields[i].Width - cell.Length : 0)));
                    at += fields[i].Width;
                }
            }

            table.Write(record);
        }
    }

    /// <summary>What a field's values have been, and so what it must be declared as.</summary>
    private sealed class Column(Field attribute, bool findsDates)
    {
        private ValueKind? _kind;
        private int _longest, _decimals, _whole;

        public Field Field => attribute;

        public void Take(FieldValue value, int bytes)
        {
            if (value.Text is not { } text || !value.Bytes.IsEmpty)
            {
                return;
            }

            ValueKind kind =
                value.Kind == ValueKind.Text && findsDates && DbfField.IsDate(text, "yyyy-MM-dd") ? ValueKind.Date : value.Kind;
            (_kind, _longest) = ((_kind ?? kind) == kind ? kind : ValueKind.Text, Math.Max(_longest, bytes));
            if (kind == ValueKind.Number)
            {
                string[] parts = text.Split('e', 'E'), digits = parts[0].Split('.');
                int power = parts is [_, var given] && short.TryParse(given, CultureInfo.InvariantCulture, out short read) ? read : 0;
                _decimals = Math.Max(
                    _decimals, Math.Clamp((digits is [_, var fraction] ? fraction.Length : 0) - power, parts.Length - 1, MostDecimals));
                _whole = Math.Max(_whole, digits[0].Length + Math.Max(power, 0));
            }
        }

        public DbfField Declare()
        {
            int decimals = Math.Max(_decimals, attribute.Declared?.Decimals ?? 0);
            int width =
                Math.Clamp(Math.Max(_longest, _kind == ValueKind.Number ? _whole + decimals + Math.Sign(decimals) : 0), 1, WidestField);
            return attribute.Declared is { } declared
                ? declared with { Width = Math.Max(declared.Width, width), Decimals = declared.IsNumber ? decimals : 0 }
                : (_kind ?? attribute.Kind) switch
                {
                    ValueKind.Number when _kind is null && !attribute.IsInteger => new('N', 24, 15),
                    ValueKind.Number => new('N', Math.Max(width, 9), decimals),
                    ValueKind.Date => new('D', 8),
                    ValueKind.Boolean => new('L', 1),
                    _ => new('C', Math.Max(width, 80)),
                };
        }
    }
}
